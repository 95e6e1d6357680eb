"""The claims that an entry can declare, such as a recursion operator or a Lax pair, and the sources that they cite.

Each is a frozen dataclass that holds formulas as text. `symkb verify` proves them.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

LONGEST_ID = 64
ID_RULE = f"up to {LONGEST_ID} lower-case letters, digits and single hyphens, starting with a letter"


@dataclass(frozen=True, kw_only=True)
class Reference:
    """A source. Every field is plain text, never markup.

    Attributes:
        key: The BibTeX key.
        authors: One name for each author, given names first.
        venue: Journal, volume and pages, or the publisher or preprint number.
        edition: The exact edition that formulas were compared with, where that matters.
    """

    key: str
    authors: tuple[str, ...]
    title: str
    year: int | None = None
    venue: str = ""
    url: str = ""
    doi: str = ""
    edition: str = ""


class Claim:
    """The base of a declaration, which is a frozen dataclass.

    Wherever one stands in an `Entry`, its types are checked, its faults are asked for, and any `Reference`
    in it is cited.
    """

    def _faults(self, place: str) -> Iterator[str]:
        """What is wrong with it that its types do not show. `place` names it, as `entry.printed[0]`."""
        return iter(())


def is_id(text: str) -> bool:
    return len(text) <= LONGEST_ID and re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", text) is not None


def id_faults(text: str) -> Iterator[str]:
    if not is_id(text):
        yield f"{text!r} is no id: use {ID_RULE}"


def is_rank(value: int | str) -> bool:
    return re.fullmatch(r"-?[0-9]{1,9}(/[1-9][0-9]{0,8})?", str(value)) is not None


def is_square(rows: str | Sequence[Sequence[str]]) -> bool:
    """Whether an operator is one formula, or a square matrix of them."""
    return bool(rows) and (isinstance(rows, str) or all(len(row) == len(rows) for row in rows))


def misprint_faults(place: str, misprint: str, corrected: object, source: Reference | None) -> Iterator[str]:
    if misprint and corrected is None:
        yield f"{place} describes a misprint, so it needs `corrected`"
    if corrected is not None and source is None:
        yield f"{place} corrects a printed operator, so it needs the `source` that prints it"


@dataclass(frozen=True)
class Case(Claim):
    """A named branch of a family.

    Attributes:
        where: The branch, as parameters solved in terms of the others.
        entry: The id of the entry that this branch is, up to rescaling, or that a hierarchy relation puts it in.
    """

    name: str
    where: Mapping[str, str]
    _: KW_ONLY
    entry: str | None = None

    def _faults(self, place: str) -> Iterator[str]:
        if self.entry:
            yield from id_faults(self.entry)


@dataclass(frozen=True)
class Structure(Claim):
    """A Hamiltonian or a symplectic operator: one formula, or a matrix of them as a list of rows.

    Attributes:
        source: Where it was taken from. Without one, it is shown as rederived by symkb if `symkb hamiltonian`
            finds it, by default or at the operator's own order.
        density: The density that generates the flow: u_t = H grad(density), or J u_t = grad(density).
        provided: The values of parameters under which it holds.
        corrected: For a misprint, the operator that was meant. The printed one must then fail.
        misprint: For a misprint, what is wrong, in a sentence.
        rederive: False skips that search, where it is long or cannot succeed. The operator is proved all the same.
    """

    matrix: str | Sequence[Sequence[str]]
    source: Reference | None = None
    _: KW_ONLY
    density: str | None = None
    section: str = ""
    provided: Mapping[str, str] = field(default_factory=dict)
    corrected: str | Sequence[Sequence[str]] | None = None
    misprint: str = ""
    rederive: bool = True

    def _faults(self, place: str) -> Iterator[str]:
        if not all(is_square(rows) for rows in (self.matrix, self.corrected) if rows is not None):
            yield f"the operator of {place} must be one formula, or a square matrix of them"
        yield from misprint_faults(place, self.misprint, self.corrected, self.source)


@dataclass(frozen=True)
class LaxPair(Claim):
    """Operators L and A with L_t = [A, L], or the matrices U and V of a zero-curvature form.

    Each is text in any notation, or a list of rows. A name that the equation lacks is a spectral parameter.

    Attributes:
        source: Where it was taken from, if anywhere.
        provided: The values of parameters under which it holds.
    """

    first: str | Sequence[Sequence[str]]
    second: str | Sequence[Sequence[str]]
    source: Reference | None = None
    _: KW_ONLY
    provided: Mapping[str, str] = field(default_factory=dict)

    def _faults(self, place: str) -> Iterator[str]:
        if not (is_square(self.first) and is_square(self.second)):
            yield f"{place}: each half of a Lax pair must be one formula, or a square matrix of them"


PrintedKind = Literal["symmetry", "density", "cosymmetry"]


@dataclass(frozen=True)
class Printed(Claim):
    """A formula as a source prints it, with `;` between components.

    Attributes:
        kind: What the source claims it to be. Only a symmetry must also lie in the span of the computed ones.
        provided: The values of parameters under which the source claims it.
        corrected: For a misprint, the formula that was meant. The printed one must then fail.
        misprint: For a misprint, what is wrong, in a sentence.
    """

    formula: str
    source: Reference
    _: KW_ONLY
    kind: PrintedKind = "symmetry"
    section: str = ""
    provided: Mapping[str, str] = field(default_factory=dict)
    corrected: str | None = None
    misprint: str = ""

    def _faults(self, place: str) -> Iterator[str]:
        if self.misprint and self.corrected is None:
            yield f"{place} describes a misprint, so it needs `corrected`"


@dataclass(frozen=True)
class Master(Claim):
    """A master symmetry, with `;` between components. D^-1 and (S-1)^-1 act on all the factors on their right.

    Attributes:
        source: Where it was taken from.
        provided: The values of parameters under which it holds.
    """

    formula: str
    source: Reference | None = None
    _: KW_ONLY
    section: str = ""
    provided: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Operator(Claim):
    """A recursion operator: one formula, or a matrix of them as a list of rows.

    Attributes:
        source: Where it was taken from. Without one, it is shown as rederived by symkb if `symkb operator` finds it.
        denominator: For a ratio A*B^-1 of local operators, B. Then `matrix` is A.
        provided: The values of parameters under which it holds.
        corrected: For a misprint, what was meant in place of `matrix`. The printed operator must then fail.
        misprint: For a misprint, what is wrong, in a sentence.
        rederive: False skips that search, where it is long or cannot succeed. The operator is proved all the same.
    """

    matrix: str | Sequence[Sequence[str]]
    source: Reference | None = None
    _: KW_ONLY
    denominator: str | Sequence[Sequence[str]] | None = None
    section: str = ""
    provided: Mapping[str, str] = field(default_factory=dict)
    corrected: str | Sequence[Sequence[str]] | None = None
    misprint: str = ""
    rederive: bool = True

    def _faults(self, place: str) -> Iterator[str]:
        if not all(is_square(rows) for rows in (self.matrix, self.denominator, self.corrected) if rows is not None):
            yield "a recursion operator must be one formula, or a square matrix of them"
        yield from misprint_faults(place, self.misprint, self.corrected, self.source)


def declared_operators(declared: str | Operator | Sequence[Operator] | None) -> list[Operator]:
    """The operators of `Entry.recursion_operator`, in whichever way it gives them."""
    if declared is None:
        return []
    if isinstance(declared, str):
        return [Operator(declared)]
    return [declared] if isinstance(declared, Operator) else list(declared)


RelationKind = Literal["miura", "potential", "hierarchy", "change of variables"]


@dataclass(frozen=True)
class Relation(Claim):
    """A map from solutions of this entry to solutions of the entry `to`, verified by substitution.

    Attributes:
        substitution: Each field of `to` in terms of this entry's fields. Left out, fields keep their order.
        time: The factor c in d/dt (this entry) = c d/dt (`to`). A hierarchy member takes none.
        provided: The values of either entry's parameters under which it holds.
        rank: For a hierarchy member, the rank of the symmetry of `to` that this entry is the flow of.
        order: In place of `rank`, the order of that symmetry.
    """

    kind: RelationKind
    to: str
    substitution: Mapping[str, str] = field(default_factory=dict)
    _: KW_ONLY
    time: str = "1"
    provided: Mapping[str, str] = field(default_factory=dict)
    rank: int | str | None = None
    order: int | None = None

    def _faults(self, place: str) -> Iterator[str]:
        yield from id_faults(self.to)
        if self.rank is not None and not is_rank(self.rank):
            yield f'{place}.rank must be a rank such as 7 or "5/2"'
        if self.order is not None and self.order < 0:
            yield f"{place}.order must be at least 0"
        bounds = [bound for bound in (self.rank, self.order) if bound is not None]
        if len(bounds) != (1 if self.kind == "hierarchy" else 0):
            yield f'{place}: the kind "hierarchy" needs `rank` or `order`, and no other kind takes either'
        if self.kind == "hierarchy" and self.time != "1":
            yield f'{place}: a flow is matched up to a factor, so "hierarchy" takes no `time`'
        if self.kind in ("miura", "potential") and not self.substitution:
            yield f'{place}: the kind "{self.kind}" needs a substitution'
