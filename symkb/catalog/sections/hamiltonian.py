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
    Origin,
    Outcomes,
    caveat,
    outcome,
    provenance,
    recorded,
    where,
)
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.subject import ANY_SOURCE, KDV, NLS, Spoiled, Subject, specimen
from symkb.declaration.claims import Structure
from symkb.declaration.entry import Entry, blamed_on
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS
from symkb.results.formulas import Display, labelled_entries
from symkb.results.report import Block

if TYPE_CHECKING:
    from symkb.results.hamiltonian import SkewOperator
    from symkb.search.operators.hamiltonian import Ingredients


# One declared Hamiltonian or symplectic operator, as a record holds it.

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


def in_words_of(declared: Structure, proved: ProvedStructure) -> ProvedStructure:
    if not (declared.source and proved.origin == "literature"):
        return proved
    source = declared.source
    return replace(
        proved, source=source.key, edition=source.edition, section=declared.section, misprint=declared.misprint
    )


@dataclass(frozen=True)
class Prover:
    """It runs the search at most once for each kind of operator and set of values, and only as far as it must."""

    subject: Subject
    _ingredients: dict[_Provided, "Ingredients"] = field(default_factory=dict)
    _searches: dict[tuple[_Provided, bool], Iterator["SkewOperator"]] = field(default_factory=dict)

    def proved(self, declared: Structure, label: str, *, symplectic: bool) -> ProvedStructure:
        from symkb.checks.operators import hamiltonian as hamiltonian_checks
        from symkb.checks.operators import hamiltonian as symplectic_checks
        from symkb.tasks.momentum import MomentumChecks

        check = symplectic_checks.check_symplectic if symplectic else hamiltonian_checks.check_hamiltonian
        equation = self.subject.equation.provided(declared.provided)
        matrix = self._matrix(declared.corrected or declared.matrix, equation.parameters)
        density = None if declared.density is None else self._density(declared.density, equation.parameters)
        proof, acts_on = recorded(check(equation, matrix, density)), None
        momenta = None if proof.passed else MomentumChecks.of(self.subject.system, self.subject.limits)
        if momenta and momenta.is_named:
            for_momenta = momenta.check_symplectic if symplectic else momenta.check_hamiltonian
            if (other := for_momenta(equation, matrix, density)).passed:
                check, proof, acts_on = for_momenta, recorded(other), ", ".join(momenta.variables)
        printed, fault = None, ""
        if declared.corrected:
            printed = self._matrix(declared.matrix, equation.parameters)
            # Without the density, a mere difference in scale is not taken for a misprint.
            judged = check(equation, printed)
            fault = judged.detail
            if judged.passed:
                proof = outcome(False, "The operator holds as it is printed, so it is no misprint.")
            elif judged.status != FAILED and proof.passed:
                proof = Checked(NOT_RUN, f"The printed operator is not shown to fail. {judged.detail}")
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
        return in_words_of(declared, bare)

    def _matrix(self, declared: str | Sequence[Sequence[str]], parameters: Sequence[str]) -> Matrix:
        from symkb.reading.operators import read_operator

        system = self.subject.system_with(parameters)
        return tuple(map(tuple, read_operator(declared, system, self.subject.limits)))

    def _density(self, declared: str, parameters: Sequence[str]) -> str:
        from symkb.formula.plain import write_plain
        from symkb.formula.tree import Scope
        from symkb.reading.formulas import read_wide_formula

        system = self.subject.system_with(parameters)
        return write_plain(read_wide_formula(declared, system, self.subject.limits), Scope(system.kind, system.fields))

    def _is_found(self, matrix: Matrix, provided: Mapping[str, str], symplectic: bool) -> bool:
        """Whether it combines those of `symkb hamiltonian`. The search goes on only until it does."""
        from symkb.checks import literature
        from symkb.checks.operators import recursion

        key = frozenset(provided.items()), symplectic
        if key not in self._searches:
            self._searches[key] = self._search(provided, symplectic)
        # One copy is kept at its start, so that the next operator finds again what this one has waited for.
        self._searches[key], found = tee(self._searches[key])
        equation, matrices = self.subject.equation.provided(provided), []
        for each in found:
            if literature.branch_applies(equation, each.branch.conditions):
                matrices.append(each.matrix)
                if recursion.compare_operators(equation, matrices, matrix).passed:
                    return True
        return False

    def _search(self, provided: Mapping[str, str], symplectic: bool) -> Iterator["SkewOperator"]:
        """It runs under the default limits, so that all users agree, and ends where it would pass them."""
        from symkb.search.operators.hamiltonian import Ingredients
        from symkb.tasks.hamiltonian import each_operator
        from symkb.tasks.problem import read_any_equations
        from symkb.tasks.solve.by_order import pose_by_order

        with suppress(InputError):
            if (key := frozenset(provided.items())) not in self._ingredients:
                read = read_any_equations(self.subject.file.entry, provided, DEFAULT_LIMITS)
                self._ingredients[key] = Ingredients(pose_by_order(*read, None, {"values": provided}))
            yield from each_operator(self._ingredients[key], symplectic=symplectic)


# Declared Hamiltonian and symplectic operators: their proofs, their origin, and which pairs are compatible.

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
class Compatibility:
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
        tuple[Compatibility, ...],
        about("Those of independent proved operators that hold at the same values of parameters."),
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

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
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
            yield LabelledFormula(each.label, to_json(each), heading, body)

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
