"""Declared Hamiltonian and symplectic operators: their proofs, their origin, and which pairs are compatible."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import combinations, tee
from typing import TYPE_CHECKING, Annotated, Self

from symkb.catalog.parts.encoding import FORMULA, WORDS, Label, Matrix, Values, Words, about, to_json
from symkb.catalog.parts.head import Head, lettered
from symkb.catalog.parts.outcomes import (
    FAILED,
    NOT_RUN,
    PASSED,
    Check,
    Checked,
    Outcomes,
    caveat,
    outcome,
    recorded,
    where,
)
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import ANY_SOURCE, KDV, NLS, Spoiled, specimen
from symkb.catalog.parts.subject import Subject
from symkb.declaration.claims import Structure
from symkb.declaration.entry import Entry, blamed_on
from symkb.errors import InputError
from symkb.formula.tree import reach
from symkb.limits import DEFAULT_LIMITS
from symkb.results import wording
from symkb.results.formulas import Display, labelled_entries
from symkb.results.report import Block
from symkb.results.wording import Origin

if TYPE_CHECKING:
    from symkb.search.operators.hamiltonian import Ingredients
    from symkb.tasks.hamiltonian import UnprovedOperator


HAMILTONIAN = Check(
    "hamiltonian",
    32,
    wording.HAMILTONIAN.title,
    "Whether it is skew-adjoint and invariant, satisfies the Jacobi identity, and gives the flow with its density.",
)
SYMPLECTIC = Check(
    "symplectic",
    33,
    wording.SYMPLECTIC.title,
    "Whether it is skew-adjoint, invariant and closed, and takes the flow to the gradient of its density.",
)

_Provided = frozenset[tuple[str, str]]


@dataclass(frozen=True, kw_only=True)
class ProvedStructure:
    label: Label
    matrix: Annotated[Matrix, about("Of a misprint, the correction.")]
    density: Annotated[str | None, about("The density that generates the flow, if one is declared."), FORMULA]
    origin: Annotated[Origin, about("With no source, found here if the search gives it, and declared otherwise.")]
    source: Annotated[str | None, about("The key of a reference."), WORDS]
    provided: Values
    proof: Annotated[Checked, about("Of a misprint, it passes only if the printed operator fails.")]
    edition: Words = ""
    section: Words = ""
    printed: Annotated[Matrix | None, about("Of a misprint, the operator as it is printed.")] = None
    misprint: Words = ""
    fault: Annotated[Words, about("What the check says of the printed operator.")] = ""
    acts_on: Annotated[
        str | None, about("The momenta, such as m = u - u_2x, if it acts on those and not on the fields.")
    ] = None


def _in_words_of(declared: Structure, proved: ProvedStructure) -> ProvedStructure:
    if not (declared.source and proved.origin == "literature"):
        return proved
    source = declared.source
    return replace(
        proved, source=source.key, edition=source.edition, section=declared.section, misprint=declared.misprint
    )


@dataclass(frozen=True)
class Prover:
    """Proves an entry's declared operators, and tells whether the search finds those that have no source.

    The search runs at most once for each kind of operator, order and set of values, and only as far as it must.
    """

    subject: Subject
    _ingredients: dict[tuple[_Provided, int | None], "Ingredients"] = field(default_factory=dict)
    _searches: dict[tuple[_Provided, int | None, bool], Iterator["UnprovedOperator"]] = field(default_factory=dict)

    def proved(self, declared: Structure, label: str, *, symplectic: bool) -> ProvedStructure:
        from symkb.checks.operators import hamiltonian
        from symkb.tasks.momentum import MomentumChecks

        check = hamiltonian.check_symplectic if symplectic else hamiltonian.check_hamiltonian
        equation = self.subject.equation.provided(declared.provided)
        matrix = self.subject.matrix(declared.corrected or declared.matrix, equation)
        density = None if declared.density is None else self.subject.formula(declared.density, equation)
        proof, acts_on = recorded(check(equation, matrix, density)), None
        momenta = None if proof.passed else MomentumChecks.of(self.subject.system, self.subject.limits)
        if momenta and momenta.is_named:
            for_momenta = momenta.check_symplectic if symplectic else momenta.check_hamiltonian
            if (other := for_momenta(equation, matrix, density)).passed:
                check, proof, acts_on = for_momenta, recorded(other), ", ".join(momenta.variables)
        printed, fault = None, ""
        if declared.corrected:
            printed = self.subject.matrix(declared.matrix, equation)
            # Without the density, a mere difference in scale is not taken for a misprint.
            as_printed = check(equation, printed)
            proof, fault = _as_misprint(proof, recorded(as_printed)), as_printed.detail
        origin: Origin = "literature"
        if not declared.source:
            is_sought = proof.status != FAILED and declared.rederive and not acts_on
            origin = "found here" if is_sought and self._is_found(matrix, declared.provided, symplectic) else "declared"
        bare = ProvedStructure(
            label=label,
            matrix=matrix,
            density=density,
            origin=origin,
            source=None,
            provided=declared.provided,
            proof=proof,
            printed=printed,
            fault=fault,
            acts_on=acts_on,
        )
        return _in_words_of(declared, bare)

    def _is_found(self, matrix: Matrix, provided: Mapping[str, str], symplectic: bool) -> bool:
        """Whether an operator is a combination of those that `symkb hamiltonian` finds at one of the `_orders`."""
        from symkb.checks import literature
        from symkb.checks.operators import recursion

        equation = self.subject.equation.provided(provided)
        for order in self._orders(matrix, provided):
            key = frozenset(provided.items()), order, symplectic
            if key not in self._searches:
                self._searches[key] = self._search(provided, order, symplectic)
            # One copy is kept at its start, so that the next operator finds again what this one has waited for.
            self._searches[key], found = tee(self._searches[key])
            matrices = []
            for operator in found:
                if literature.branch_applies(equation, operator.branch.conditions):
                    matrices.append(operator.matrix)
                    if recursion.compare_operators(equation, matrices, matrix).passed:
                        return True
        return False

    def _orders(self, matrix: Matrix, provided: Mapping[str, str]) -> Iterator[int | None]:
        """The default. For a PDE then the operator's order or the equation's, and the next, which has more tails."""
        from symkb.checks.operators.hamiltonian import highest_power

        yield None
        if (system := self.subject.system).kind == "pde":
            order = max(highest_power(self.subject.equation.provided(provided), matrix), reach(*system.right_sides))
            yield from (order, order + 2)

    def _search(self, provided: Mapping[str, str], order: int | None, symplectic: bool) -> Iterator["UnprovedOperator"]:
        """The operators found under the default limits, so that all users agree. They end where a limit is met."""
        from symkb.search.operators.hamiltonian import Ingredients
        from symkb.tasks.hamiltonian import each_operator
        from symkb.tasks.problem import read_any_equations
        from symkb.tasks.solve.by_order import pose_by_order

        with suppress(InputError):
            if (key := (frozenset(provided.items()), order)) not in self._ingredients:
                read = read_any_equations(self.subject.file.entry, provided, DEFAULT_LIMITS)
                self._ingredients[key] = Ingredients(pose_by_order(*read, order, {"values": provided}))
            yield from each_operator(self._ingredients[key], symplectic=symplectic)


def _as_misprint(correction: Checked, as_printed: Checked) -> Checked:
    """The verdict on a misprint: its correction must hold, and the printed operator must fail."""
    if as_printed.passed:
        return outcome(False, "The operator holds as it is printed, so it is no misprint.")
    if as_printed.status != FAILED and correction.passed:
        return Checked(NOT_RUN, f"The printed operator is not shown to fail. {as_printed.detail}")
    return correction


@dataclass(frozen=True)
class Compatibility:
    first: Label
    second: Label
    compatible: Annotated[bool | None, about("Whether their Schouten bracket is zero. Null if that is undecided.")]

    def __str__(self) -> str:
        return f"{self.first} and {self.second}"

    @property
    def verdict(self) -> str:
        return wording.COMPATIBILITY[self.compatible]


@dataclass(frozen=True)
class Structures(Section):
    PLACE = 42

    hamiltonian: tuple[ProvedStructure, ...] = ()
    symplectic: tuple[ProvedStructure, ...] = ()
    hamiltonian_pairs: Annotated[
        tuple[Compatibility, ...],
        about("Those of independent proved operators that hold at the same values of parameters."),
    ] = ()

    @classmethod
    def make(cls, subject: Subject) -> Self:
        prover, entry = Prover(subject), subject.file.entry

        def proved(key: str, declared: Sequence[Structure]) -> Iterator[ProvedStructure]:
            for index, structure in enumerate(declared):
                with blamed_on(f"entry.{key}[{index}]"):
                    yield prover.proved(structure, lettered(key, index), symplectic=key == "symplectic")

        hamiltonian = tuple(proved("hamiltonian", entry.hamiltonian))
        pairs = combinations([structure for structure in hamiltonian if structure.proof.passed], 2)
        judged = (_pair(subject, a, b) for a, b in pairs if _make_a_pair(subject, a, b))
        return cls(hamiltonian, tuple(proved("symplectic", entry.symplectic)), tuple(judged))

    @property
    def kinds(self) -> list[tuple[wording.Wording, ProvedStructure]]:
        """Each operator, after what it is called."""
        hamiltonian = [(wording.HAMILTONIAN, operator) for operator in self.hamiltonian]
        return hamiltonian + [(wording.SYMPLECTIC, operator) for operator in self.symplectic]

    @property
    def misprints(self) -> list[ProvedStructure]:
        """The printed operators that were shown to fail, and whose correction was shown to hold."""
        return [operator for _, operator in self.kinds if operator.printed and operator.proof.passed]

    def outcomes(self) -> Outcomes:
        by_check = {HAMILTONIAN: self.hamiltonian, SYMPLECTIC: self.symplectic}
        return {
            check: [(operator.label, operator.proof) for operator in operators]
            for check, operators in by_check.items()
            if operators
        }

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for kind, operator in self.kinds:
            origin = wording.provenance(operator.source, operator.origin)
            if operator.printed:
                origin = f"corrected {origin}"
            heading = f"{kind.name}{where(operator.provided)}, {origin}{caveat(operator.proof)}"
            yield LabelledFormula(operator.label, to_json(operator), heading, [*_body(operator, kind.letter, head)])

    def remarks(self, head: Head) -> Iterator[Block]:
        return (f"{pair} {pair.verdict}." for pair in self.hamiltonian_pairs)

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        # An entry with more or fewer declarations than its record fails `verify`; until then, nothing is guessed.
        if (len(entry.hamiltonian), len(entry.symplectic)) != (len(self.hamiltonian), len(self.symplectic)):
            return self
        return replace(
            self,
            hamiltonian=tuple(map(_in_words_of, entry.hamiltonian, self.hamiltonian)),
            symplectic=tuple(map(_in_words_of, entry.symplectic, self.symplectic)),
        )


def _body(operator: ProvedStructure, letter: str, head: Head) -> Iterator[Block]:
    """What `symkb show` prints of an operator."""
    yield Display(labelled_entries(operator.matrix, letter), head.operator_notation)
    if operator.density:
        yield Display([("rho", operator.density)], head.notation)
    if operator.acts_on:
        yield f"{wording.ACTS_ON}{operator.acts_on}."
    if operator.printed:
        yield wording.after_misprint(operator.misprint, wording.AS_PRINTED)
        yield Display(labelled_entries(operator.printed, letter), head.operator_notation)
        yield operator.fault


def _make_a_pair(subject: Subject, first: ProvedStructure, second: ProvedStructure) -> bool:
    """Whether two operators hold together, act on the same variables, and one is not just a multiple of the other."""
    from symkb.checks.operators import recursion

    a, b = first.provided, second.provided
    if first.acts_on != second.acts_on or not (a.items() <= b.items() or b.items() <= a.items()):
        return False
    return not recursion.compare_operators(subject.equation.provided({**a, **b}), [first.matrix], second.matrix).passed


def _pair(subject: Subject, first: ProvedStructure, second: ProvedStructure) -> Compatibility:
    from symkb.checks.operators import hamiltonian
    from symkb.tasks.momentum import MomentumChecks

    equation = subject.equation.provided({**first.provided, **second.provided})
    momenta = MomentumChecks.of(subject.system, subject.limits) if first.acts_on else None
    check = momenta.check_compatible if momenta else hamiltonian.check_compatible
    status = check(equation, first.matrix, second.matrix).status
    return Compatibility(first.label, second.label, {PASSED: True, FAILED: False}.get(status))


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
