"""Declared Hamiltonian and symplectic operators: their proofs, their origin, and which pairs are compatible."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Annotated, Self

from symkb.catalog.parts.encoding import Label, about, to_json
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.labels import lettered
from symkb.catalog.parts.outcomes import FAILED, PASSED, Check, Checked, Outcomes, outcome
from symkb.catalog.parts.phrases import caveat, provenance, where
from symkb.catalog.parts.section import Part, Section, Sections
from symkb.catalog.parts.spoiling import ANY_SOURCE, KDV, NLS, Spoiled, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections._hamiltonian import ProvedStructure, Prover, in_words_of
from symkb.declaration.claims.hamiltonian import Structure
from symkb.declaration.entry import Entry
from symkb.declaration.validation import blamed_on
from symkb.results.formulas import Display, labelled_entries
from symkb.results.report import Block

HAMILTONIAN = Check(
    "hamiltonian",
    32,
    "Hamiltonian operator",
    "Whether it is skew-adjoint and invariant, satisfies the Jacobi identity, and gives the flow with its density.",
)
SYMPLECTIC = Check(
    "symplectic",
    33,
    "Symplectic operator",
    "Whether it is skew-adjoint, invariant and closed, and takes the flow to the gradient of its density.",
)


@dataclass(frozen=True)
class Pair:
    first: Label
    second: Label
    compatible: Annotated[bool | None, about("Whether their Schouten bracket is zero. Null if that is undecided.")]

    def __str__(self) -> str:
        return f"{self.first} and {self.second}"

    @property
    def verdict(self) -> str:
        return {True: "are compatible", False: "are not compatible", None: "may or may not be compatible"}[
            self.compatible
        ]


@dataclass(frozen=True)
class Structures(Section):
    PLACE = 42

    hamiltonian: tuple[ProvedStructure, ...] = ()
    symplectic: tuple[ProvedStructure, ...] = ()
    hamiltonian_pairs: Annotated[
        tuple[Pair, ...], about("Those of independent proved operators that hold at the same values of parameters.")
    ] = ()

    @classmethod
    def make(cls, subject: Subject) -> Self:
        prover, entry = Prover(subject), subject.file.entry

        def proved(key: str, declared: Sequence[Structure]) -> Iterator[ProvedStructure]:
            for index, each in enumerate(declared):
                with blamed_on(f"entry.{key}[{index}]"):
                    yield prover.proved(each, lettered(key, index), symplectic=key == "symplectic")

        hamiltonian = tuple(proved("hamiltonian", entry.hamiltonian))
        pairs = combinations([each for each in hamiltonian if each.proof.passed], 2)
        judged = (_pair(subject, a, b) for a, b in pairs if _make_a_pair(subject, a, b))
        return cls(hamiltonian, tuple(proved("symplectic", entry.symplectic)), tuple(judged))

    @property
    def kinds(self) -> list[tuple[Check, str, ProvedStructure]]:
        """Each operator, after its check and its letter."""
        return [(HAMILTONIAN, "H", each) for each in self.hamiltonian] + [
            (SYMPLECTIC, "J", each) for each in self.symplectic
        ]

    @property
    def misprints(self) -> list[ProvedStructure]:
        """The printed operators that were shown to fail, and whose correction was shown to hold."""
        return [each for _, _, each in self.kinds if each.printed and each.proof.passed]

    def outcomes(self) -> Outcomes:
        found: dict[Check, list[tuple[str, Checked]]] = {}
        for check, _, each in self.kinds:
            found.setdefault(check, []).append((each.label, each.proof))
        return found

    def parts(self, head: Head) -> Iterator[Part]:
        for check, letter, each in self.kinds:
            origin = provenance(each.source, each.origin)
            name = check.title if letter == "H" else check.title.lower()
            heading = f"{name}{where(each.provided)}, {'corrected ' * bool(each.printed)}{origin}{caveat(each.proof)}"
            body: list[Block] = [Display(labelled_entries(each.matrix, letter), head.operator_notation)]
            body += [Display([("rho", each.density)], head.notation)] if each.density else []
            body += [f"It acts on {each.acts_on}."] if each.acts_on else []
            if each.printed:
                body.append(f"{each.misprint.replace('`', '')} As printed:".lstrip())
                body += [Display(labelled_entries(each.printed, letter), head.operator_notation), each.fault]
            yield Part(each.label, to_json(each), heading, body)

    def remarks(self, head: Head) -> Iterator[Block]:
        return (f"{pair} {pair.verdict}." for pair in self.hamiltonian_pairs)

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        # An entry with more or fewer declarations than its record fails `verify`; until then, nothing is guessed.
        if (len(entry.hamiltonian), len(entry.symplectic)) != (len(self.hamiltonian), len(self.symplectic)):
            return self
        return replace(
            self,
            hamiltonian=tuple(map(in_words_of, entry.hamiltonian, self.hamiltonian)),
            symplectic=tuple(map(in_words_of, entry.symplectic, self.symplectic)),
        )


def _make_a_pair(subject: Subject, first: ProvedStructure, second: ProvedStructure) -> bool:
    """Whether they hold together, act on the same variables, and one is not just a multiple of the other."""
    from symkb.checks import recursion

    a, b = first.provided, second.provided
    if first.acts_on != second.acts_on or not (a.items() <= b.items() or b.items() <= a.items()):
        return False
    return not recursion.compare_operators(subject.equation.provided({**a, **b}), [first.matrix], second.matrix).passed


def _pair(subject: Subject, first: ProvedStructure, second: ProvedStructure) -> Pair:
    from symkb.checks import hamiltonian
    from symkb.solving.momentum import MomentumChecks

    equation = subject.equation.provided({**first.provided, **second.provided})
    momenta = MomentumChecks.of(subject.system, subject.limits) if first.acts_on else None
    check = momenta.check_compatible if momenta else hamiltonian.check_compatible
    status = check(equation, first.matrix, second.matrix).status
    return Pair(first.label, second.label, {PASSED: True, FAILED: False}.get(status))


def _quoted(equation: str, structure: Structure, *, symplectic: bool = False) -> ProvedStructure:
    quoted = replace(structure, source=ANY_SOURCE)
    return Prover(specimen(equation)).proved(quoted, "", symplectic=symplectic)


def _spoiled(check: Check, claim: str, equation: str, structure: Structure) -> Spoiled:
    return Spoiled(check, claim, lambda: _quoted(equation, structure, symplectic=check == SYMPLECTIC).proof)


def _spoiled_pair() -> Checked:
    first, second = (_quoted(_TRANSLATION, Structure(text)) for text in ("D^3", "u*D*u"))
    return outcome(bool(_pair(specimen(_TRANSLATION), first, second).compatible))


_TRANSLATION = "u_t = u_x"
_NO_BRACKET = Structure("D^3 + u^2*D + u*u_x")

SECTION = Structures
SPOILED = (
    _spoiled(HAMILTONIAN, "D^3 is a Hamiltonian operator of KdV", KDV, Structure("D^3")),
    _spoiled(HAMILTONIAN, "D^2 is skew-adjoint", _TRANSLATION, Structure("D^2")),
    _spoiled(HAMILTONIAN, "D^3 + u^2*D + u*u_x satisfies the Jacobi identity", _TRANSLATION, _NO_BRACKET),
    _spoiled(HAMILTONIAN, "D and u^2 generate KdV", KDV, Structure("D", density="u^2")),
    _spoiled(HAMILTONIAN, "a real matrix keeps q and qbar conjugate", NLS, Structure([["0", "1"], ["-1", "0"]])),
    _spoiled(HAMILTONIAN, "the operator 2*D of KdV is a misprint", KDV, Structure("2*D", corrected="D")),
    Spoiled(HAMILTONIAN, "D^3 and u*D*u are compatible", _spoiled_pair),
    _spoiled(SYMPLECTIC, "D is a symplectic operator of KdV", KDV, Structure("D")),
    _spoiled(SYMPLECTIC, "u_2x*D + D*u_2x is closed", _TRANSLATION, Structure("u_2x*D + D*u_2x")),
)
