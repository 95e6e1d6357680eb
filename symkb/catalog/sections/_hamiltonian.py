"""One declared Hamiltonian or symplectic operator, as a record holds it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import tee
from typing import TYPE_CHECKING, Annotated

from symkb.catalog.parts.encoding import FORMULA, WORDS, Label, Matrix, Values, Words, about
from symkb.catalog.parts.outcomes import FAILED, NOT_RUN, Checked, outcome, recorded
from symkb.catalog.parts.phrases import Origin
from symkb.catalog.parts.subject import Subject
from symkb.declaration.claims.hamiltonian import Structure
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS

if TYPE_CHECKING:
    from symkb.results.hamiltonian import SkewOperator
    from symkb.search.hamiltonian.ingredients import Ingredients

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
        from symkb.checks import hamiltonian as hamiltonian_checks
        from symkb.checks import symplectic as symplectic_checks
        from symkb.solving.momentum import MomentumChecks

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
        from symkb.checks import literature, recursion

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
        from symkb.search.hamiltonian.ingredients import Ingredients
        from symkb.solving.hamiltonian import each_operator
        from symkb.solving.orders import pose_by_order
        from symkb.solving.problem import read_any_equations

        with suppress(InputError):
            if (key := frozenset(provided.items())) not in self._ingredients:
                read = read_any_equations(self.subject.file.entry, provided, DEFAULT_LIMITS)
                self._ingredients[key] = Ingredients(pose_by_order(*read, None, {"values": provided}))
            yield from each_operator(self._ingredients[key], symplectic=symplectic)
