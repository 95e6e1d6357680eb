"""Running each contender in a fresh process, for its time and peak memory."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from benchmarks.cases import CASES, Case

Value = TypeVar("Value")

_FEWEST, _MOST, _SECONDS = 3, 10, 10


def repeated(measure: Callable[[], Value]) -> list[Value]:
    """Several measurements, since on a shared machine only the best of several is reproducible."""
    start = time.monotonic()
    values = [measure() for _ in range(_FEWEST)]
    while len(values) < _MOST and time.monotonic() - start < _SECONDS:
        values.append(measure())
    return values


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: bytes


@dataclass(frozen=True)
class Measurement:
    case: Case
    unknowns: int
    in_process: float
    command: Run
    baseline: Run | None
    yardstick: float | None
    entries: int | None


def run_python(*words: str, output: int = subprocess.DEVNULL) -> Run:
    """Wall-clock time and peak resident memory of one Python process.

    A child's peak is at least this process's, so large output must not be read here. Bytecode is cached,
    as it is in an installed copy.
    """
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *words], stdout=output, stderr=subprocess.DEVNULL, env=environment) as child:
        printed = child.stdout.read() if child.stdout else b""
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"this failed: python {' '.join(words)}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(time.perf_counter() - start, megabytes, printed)


def best(*words: str) -> Run:
    return min(repeated(lambda: run_python(*words)), key=lambda run: run.seconds)


def contend(name: str, case: Case) -> tuple[Run, dict[str, float]]:
    run = run_python("-m", "benchmarks.contenders", name, str(CASES.index(case)), output=subprocess.PIPE)
    report = json.loads(run.output)
    return Run(report["seconds"], run.megabytes, b""), report


def measure(case: Case) -> Measurement:
    own = contend("in_process", case)[1]
    command = best("-m", "symkb", "solve", case.equations, "--rank", case.rank, "--format", "json")
    check = contend("yardstick", case)[1] if case.yardstick else None
    return Measurement(
        case,
        unknowns=int(own["unknowns"]),
        in_process=own["seconds"],
        command=command,
        baseline=contend("baseline", case)[0] if case.baseline else None,
        yardstick=check["seconds"] if check else None,
        entries=int(check["entries"]) if check else None,
    )
