"""False claims, with which `verify` tries the checks: a check that lets one pass vouches for nothing.

Each module of `sections` lists those for its kind of claim as `SPOILED`. They take the same path through
the module as an entry's claims, so they are judged by the very function that judges those.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from symkb.catalog.parts.outcomes import Check, Checked
from symkb.catalog.parts.results import (
    UNCHECKED,
    LabelledSymmetry,
    SymmetryResult,
)
from symkb.catalog.parts.subject import Subject
from symkb.declaration.claims import Reference
from symkb.declaration.entry import Entry
from symkb.declaration.loading import EntryFile

KDV = "u_t = u_3x + 6*u*u_x"
NLS = "q_t = i*q_2x + 2*i*q^2*qbar"

# A claim with a source is only checked. One without would start a search, to tell whether symkb finds it.
ANY_SOURCE = Reference(key="none", authors=(), title="")


@dataclass(frozen=True)
class Spoiled:
    """A claim that must fail.

    Attributes:
        check: The check that it tries.
        claim: The claim in words, to follow "the false claim that".
        outcome: Judges it.
    """

    check: Check
    claim: str
    outcome: Callable[[], Checked]


def specimen(equation: str, up_to_rank: int = 1) -> Subject:
    """An equation to make false claims about. It is in no file, so the catalog's state has no bearing on it."""
    entry = Entry(id="specimen", version=1, equation=equation, up_to_rank=up_to_rank)
    return Subject(EntryFile(entry, equation, "", Path()))


def found_at(rank: int, *components: Mapping[str, str], conditions: tuple[str, ...] = ()) -> SymmetryResult:
    """A result, as if the search had found these symmetries."""
    symmetries = tuple(LabelledSymmetry(f"{rank}-{k}", flow, False, UNCHECKED) for k, flow in enumerate(components))
    return SymmetryResult(
        rank=str(rank), conditions=conditions, nonzero=(), solved={}, case=None, entry=None, symmetries=symmetries
    )
