"""Solving many equations into JSON Lines, in a way that survives failures and being killed."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from symkb.errors import CheckFailed, InputError, OutOfTime
from symkb.keywords import with_checked_keywords
from symkb.results.answer import Answer
from symkb.results.setting import JSON_FORMAT
from symkb.running.deadline import refuse_bad_timeout
from symkb.running.isolation import run_apart, where_forks_are_cheap
from symkb.running.jobs import run_jobs
from symkb.running.journal import open_journal
from symkb.tasks.problem import (
    Options,
    Ranks,
    assignment_texts,
    conventions_of,
    explicit_degree,
    given_blocks,
    parameter_names,
    rank_bounds,
    refuse_bad_counts,
    refuse_options_of_other_search,
    refuse_unknown_options,
)
from symkb.tasks.solve.commands import solve
from symkb.tasks.solve.inquiry import refuse_rank_with_order

if TYPE_CHECKING:
    from concurrent.futures import Executor


@with_checked_keywords
def scan(
    lines: str | Iterable[str],
    rank: Ranks | None = None,
    *,
    order: int | None = None,
    out: str | Path | None = None,
    timeout: float | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Iterator[dict[str, Any]]:
    """Solve one system for each line, and yield a record for each, in order. Nothing runs until it is iterated.

    Args:
        lines: Text or its lines. Blank lines, and lines that start with `#`, are passed over.
        rank: As for `solve`, as are `order`, `jobs`, `executor` and the options.
        out: A JSON Lines file to append the records to. Systems that it already holds are not solved again.
        timeout: The seconds that one system may take.
    """
    refuse_bad_timeout(timeout)
    refuse_unknown_options("scan()", options)
    # A slip in the options would fail every line, and the journal would then be held to it.
    refuse_rank_with_order(rank, order)
    request = _request(rank, order, options)
    refuse_options_of_other_search(options, by_rank=rank is not None)
    refuse_bad_counts(
        order=order, explicit=explicit_degree(options), shifts=request["shifts"], degree=request["degree"]
    )
    systems = _systems(lines)
    with ExitStack() as stack:
        journal = None if out is None else stack.enter_context(open_journal(Path(out)))
        pending = _not_yet_done(systems, journal.records if journal else [], request, out)
        solver = partial(solve, rank=rank, order=order, **options)
        job = partial(_record, solver=solver, request=request, timeout=timeout)
        records = partial(run_jobs, job, pending, jobs=jobs, executor=executor)
        for record in where_forks_are_cheap(records) if executor is None and len(pending) > 1 else records():
            if journal:
                journal.append(record)
            yield record


def _systems(lines: str | Iterable[str]) -> list[tuple[int, str]]:
    """Each line that is neither blank nor a comment, after its number."""
    systems = []
    for number, line in enumerate(lines.split("\n") if isinstance(lines, str) else lines, 1):
        if not isinstance(line, str):
            raise InputError(f"a scan takes lines of text, and line {number} is of type {type(line).__name__}")
        if (text := line.strip()) and not text.startswith("#"):
            systems.append((number, text))
    if not systems:
        raise InputError("there is no equation to scan; write one system on each line, with ; between its equations")
    return systems


def _request(rank: Ranks | None, order: int | None, options: Options) -> dict[str, Any]:
    """What was asked, in one spelling, so that a resumed scan can be held to it."""
    blocks = [str(block).strip() for block in given_blocks(options)]
    conventions = conventions_of(options)
    return {
        **({"order": order, "blocks": blocks} if rank is None else {"rank": _spelled(rank)}),
        "weights": [text.strip() for text in assignment_texts(options.get("weights", ()))],
        "weighted": parameter_names(options.get("weighted", ())),
        "values": [text.strip() for text in assignment_texts(options.get("values", ()))],
        "explicit": options.get("explicit", 0),
        "shifts": options.get("shifts"),
        "degree": options.get("degree"),
        "allow_zero": options.get("allow_zero", False),
        # Left out unless they are given, as in the journals of releases that lack these options.
        **({"subscripts": conventions.subscripts} if conventions.subscripts else {}),
        **({"time": conventions.time} if conventions.time != "t" else {}),
    }


def _spelled(rank: Ranks) -> str:
    start, end = rank_bounds(rank)
    return str(end) if start == end else f"{'' if start is None else start}..{end}"


def _not_yet_done(
    systems: list[tuple[int, str]], done: Iterable[Mapping[str, Any]], request: Mapping[str, Any], out: object
) -> list[tuple[int, str]]:
    """Systems are matched by their text, so that lines may be added or moved between runs."""
    held: Counter[str] = Counter()
    for record in done:
        if record["request"] != request:
            raise InputError(
                f"{out} holds a scan with other options ({json.dumps(record['request'])}); "
                "repeat those to resume it, or choose another file"
            )
        held[record["input"]] += 1
    pending = []
    for number, text in systems:
        held[text] -= 1
        if held[text] < 0:
            pending.append((number, text))
    return pending


def _record(
    system: tuple[int, str],
    *,
    solver: Callable[[str], Answer],
    request: Mapping[str, Any],
    timeout: float | None,
) -> dict[str, Any]:
    number, text = system
    outcome = _outcome(solver, text, timeout)
    return {"format": JSON_FORMAT, "line": number, "input": text, "request": request, **outcome}


def _outcome(solver: Callable[[str], Answer], equations: str, timeout: float | None) -> dict[str, Any]:
    """The status "ok" with an answer, or "error" or "timeout" with a message."""
    try:
        # Apart even without a timeout, so that a line that exhausts the memory dies alone.
        (answer,) = run_apart(partial(_solved, solver, equations), timeout=timeout)
    except OutOfTime as error:
        return {"status": "timeout", "error": str(error)}
    except (InputError, CheckFailed) as error:
        return {"status": "error", "error": str(error)}
    except MemoryError:
        return {"status": "error", "error": "out of memory"}
    except Exception as error:
        # A defect that one line meets must not cost the other lines.
        return {"status": "error", "error": f"a defect in symkb: {error!r}"}
    return {"status": "ok", "answer": answer}


def _solved(solver: Callable[[str], Answer], equations: str) -> Iterator[dict[str, Any]]:
    yield solver(equations).to_json()
