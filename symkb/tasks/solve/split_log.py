"""Keeping what the case splits of a search had decided when its process was killed.

The search writes each decision to a log. To make results of them, it is run once more, and each split is then read
from the log instead of being computed. So no search needs a way of its own to stop halfway.
"""

from __future__ import annotations

import pickle
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256
from typing import TYPE_CHECKING, TypeVar

from symkb.search.branches.conditions import Conditions
from symkb.search.branches.splitting import Split, Splitting, conducted_by

if TYPE_CHECKING:
    from concurrent.futures import Executor

Value = TypeVar("Value")
LogEntry = tuple[str, int, bytes]
"""Which split, the number of a decision in it, and that decision pickled: most logs are never read."""


def recorded(job: Callable[[], Value], executor: Executor | None, write: Callable[[LogEntry], None] | None) -> Value:
    """Run a search, with its cases on `executor` if there is one, and `write` each decision down."""
    if write is None:
        with conducted_by(partial(Splitting.finish, executor=executor)):
            return job()

    def conductor(splitting: Splitting) -> Split:
        name = _name(splitting)
        for number, split in enumerate(splitting.states(executor)):
            if split.latest:
                # The equations that a case came from are bulky, and serve only to decide it.
                exceptions = [replace(variety, known=()) for variety in split.latest.exceptions]
                write((name, number, pickle.dumps(split.latest._replace(exceptions=exceptions))))
        return split

    with conducted_by(conductor):
        return job()


def replayed(
    job: Callable[[], Value], log: Sequence[LogEntry], parameters: Sequence[str]
) -> tuple[Value, list[Conditions]]:
    """What the search makes of the decisions in `log`, and the values of `parameters` that these leave open."""
    undecided: list[Conditions] = []

    def conductor(splitting: Splitting) -> Split:
        name, split = _name(splitting), splitting.start()
        # A search may make the same split twice.
        for decision in {number: decision for own, number, decision in log if own == name}.values():
            split = split.after(pickle.loads(decision))
        undecided.extend(case.conditions_on(parameters) for case in split.undecided)
        return split

    with conducted_by(conductor):
        return job(), undecided


def _name(splitting: Splitting) -> str:
    return sha256(repr(splitting).encode()).hexdigest()
