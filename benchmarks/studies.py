"""`symkb study` on the equation of every entry, as a user would type it, in this checkout and in another beside it."""

import json
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import product

from benchmarks.checkouts import Checkout
from symkb.catalog.store import published_record
from symkb.declaration.loading import EntryFile, catalog_files

_AT_A_TIME = 2
_IDENTIFIED, _RUNS_OF_IDENTIFY = "u_t = u_3x + u*u_x", 7


@dataclass(frozen=True)
class StudyRun:
    """One study. For each kind of operator: whether it was found, or None if the entry has none."""

    entry: str
    seconds: float
    finished: bool
    recursion: bool | None
    hamiltonian: bool | None


@dataclass(frozen=True)
class Sweep:
    """All studies of one checkout, and the best wall time of `symkb identify` there."""

    runs: Sequence[StudyRun]
    identify: float


def sweeps(checkouts: Sequence[Checkout], only: str = "") -> list[Sweep]:
    """For the entries with `only` in their id. The checkouts take turns, so that both meet the same load."""
    jobs = list(product((file for file in catalog_files() if only in file.entry.id), checkouts))
    with ThreadPoolExecutor(_AT_A_TIME) as pool:
        runs = list(pool.map(lambda job: _study(*job), jobs))
    return [
        Sweep(
            runs[place :: len(checkouts)],
            min(checkout.wall_time("identify", _IDENTIFIED)[0] for _ in range(_RUNS_OF_IDENTIFY)),
        )
        for place, checkout in enumerate(checkouts)
    ]


def _study(file: EntryFile, checkout: Checkout) -> StudyRun:
    seconds, printed = checkout.wall_time("study", file.entry.equation, "--format", "json")
    findings, record = json.loads(printed)["findings"], published_record(file).to_json()

    def found(part: str, known: str) -> bool | None:
        answer = findings[part]["answer"] or {}
        return bool(answer.get("operators") or answer.get("ratios")) if record.get(known) else None

    finished = all(finding["status"] != "timeout" for finding in findings.values())
    run = StudyRun(
        file.entry.id, seconds, finished, found("recursion", "operators"), found("hamiltonian", "hamiltonian")
    )
    print(checkout.folder.name, run, file=sys.stderr)
    return run
