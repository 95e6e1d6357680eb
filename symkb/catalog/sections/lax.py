"""Declared Lax pairs, and their proofs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, Label, Matrix, Values, Words, about, to_json
from symkb.catalog.parts.head import Head, lettered
from symkb.catalog.parts.outcomes import Check, Checked, Outcomes, caveat, outcome, recorded, where
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import KDV, Spoiled, specimen
from symkb.catalog.parts.subject import Subject
from symkb.declaration.claims import LaxPair
from symkb.declaration.entry import Entry, blamed_on
from symkb.results import wording
from symkb.results.claimed import named_pair

CHECK = Check(
    "lax", 34, wording.LAX_PAIR.title, "Whether its identity holds on the equation, and needs each component of it."
)


@dataclass(frozen=True, kw_only=True)
class ProvedPair:
    label: Label
    first: Annotated[Matrix, about("L, or U if neither matrix holds D or S.")]
    second: Annotated[Matrix, about("A or V.")]
    constants: Annotated[tuple[str, ...], about("The names that the equation lacks. i is the imaginary unit.")]
    identity: Annotated[str | None, about("The form in which it holds.")]
    source: Annotated[str | None, about("The key of a reference."), WORDS]
    provided: Values
    proof: Annotated[Checked, about("Of the identity, and that it needs each component of the equation.")]
    properties: Annotated[
        Mapping[str, bool | None] | None, about("Whether it is genuine; null is undecided."), AUTOMATIC
    ] = None
    reason: Annotated[Words, about("Why it is not genuine, or why that is undecided.")] = ""

    @property
    def genuine(self) -> bool | None:
        """Whether the pair is genuine. None if that is undecided, as in a record older than that test."""
        return (self.properties or {}).get("genuine")


@dataclass(frozen=True)
class Lax(Section):
    PLACE = 44

    lax_pairs: tuple[ProvedPair, ...] = ()

    @classmethod
    def make(cls, subject: Subject) -> Self:
        found = []
        for index, pair in enumerate(subject.file.entry.lax_pairs):
            with blamed_on(f"entry.lax_pairs[{index}]"):
                found.append(_proved(subject, pair, lettered("lax-pair", index)))
        return cls(tuple(found))

    def outcomes(self) -> Outcomes:
        return {CHECK: [(pair.label, pair.proof) for pair in self.lax_pairs]}

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for pair in self.lax_pairs:
            origin = wording.provenance(pair.source)
            heading = f"{wording.LAX_PAIR.name}{where(pair.provided)}, {origin}{caveat(pair.proof)}"
            display = named_pair(pair.first, pair.second, head.notation)._display()
            yield LabelledFormula(pair.label, to_json(pair), heading, [display, pair.proof.detail])

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        # An entry with more or fewer declarations than its record fails `verify`; until then, nothing is guessed.
        if len(entry.lax_pairs) != len(self.lax_pairs):
            return self
        pairs = zip(self.lax_pairs, entry.lax_pairs, strict=True)
        return replace(self, lax_pairs=tuple(replace(old, source=_key(new)) for old, new in pairs))


def _key(pair: LaxPair) -> str | None:
    return pair.source.key if pair.source else None


def _proved(subject: Subject, pair: LaxPair, label: str) -> ProvedPair:
    from symkb.checks.lax import identity as lax
    from symkb.reading.operators import read_lax_pair

    equation = subject.equation.provided(pair.provided)
    system = subject.system_with(equation.parameters)
    read = read_lax_pair([pair.first, pair.second], system, subject.limits)
    proof = lax.check_lax(equation, read.first, read.second, constants=read.constants, as_written=read.as_written)
    return ProvedPair(
        label=label,
        first=tuple(map(tuple, read.first)),
        second=tuple(map(tuple, read.second)),
        constants=read.constants,
        identity=proof.data.get("identity"),
        source=_key(pair),
        provided=pair.provided,
        proof=recorded(proof),
        properties={"genuine": proof.data["genuine"]} if proof.passed else None,
        reason=proof.data.get("reason", ""),
    )


def _spoiled(first: str | Sequence[Sequence[str]], second: str | Sequence[Sequence[str]]) -> Checked:
    return _proved(specimen(KDV), LaxPair(first, second), "").proof


def _called_genuine(first: str, second: str) -> Checked:
    """These pairs hold, so it is only the claim to be genuine that must fail."""
    return outcome(_proved(specimen(KDV), LaxPair(first, second), "").genuine is not False)


SECTION = Lax
SPOILED = (
    Spoiled(CHECK, "D^2 + u and 4*D^3 + 6*u*D are a Lax pair of KdV", lambda: _spoiled("D^2 + u", "4*D^3 + 6*u*D")),
    Spoiled(CHECK, "D^2 and D^3, which commute on any equation, are a Lax pair", lambda: _spoiled("D^2", "D^3")),
    Spoiled(
        CHECK,
        "a pair of matrices that says u_t = u_x has zero curvature on KdV",
        lambda: _spoiled("[[0, 1], [k - u, 0]]", "[[0, 1], [k - u, 0]]"),
    ),
    Spoiled(CHECK, "a mere change of gauge is a Lax pair", lambda: _spoiled("D + u_x", "-u_3x - 6*u*u_x")),
    Spoiled(CHECK, "u and u_t/u_x*D, which every equation has, are a Lax pair", lambda: _spoiled("u", "u_t/u_x*D")),
    Spoiled(
        CHECK,
        "a change of gauge of D + D^-1 is a Lax pair",
        lambda: _spoiled("D - u_x + exp(u)*D^-1*exp(-u)", "u_t"),
    ),
    Spoiled(
        CHECK,
        "a conservation law, written with matrices, is a genuine Lax pair",
        lambda: _called_genuine("[[0, k*u], [u, 0]]", "[[0, k*(u_2x + 3*u^2)], [u_2x + 3*u^2, 0]]"),
    ),
    Spoiled(
        CHECK,
        "a pair whose parameter a constant gauge removes is genuine",
        lambda: _called_genuine("[[0, k], [-u/k, 0]]", "[[-u_x, 2*k*u], [-(2*u^2 + u_2x)/k, u_x]]"),
    ),
)
