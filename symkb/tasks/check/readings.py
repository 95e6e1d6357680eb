"""The ways in which a claim about the equation as typed can be a claim about a system.

The first is about the system that symkb made of the equation. If the claim cannot be read there, or does not hold
there, it may be meant for u and u_t in place of a potential, or for the momentum m in place of u.

Most claims have only that first `Reading`. `read_claim` and `verdicts` then just call the two functions in the claim's
row of `_STEPS`.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, NamedTuple

from symkb.algebra.system import AsTyped
from symkb.errors import InputError
from symkb.results.claimed import Claimed, Kind, Operators
from symkb.results.formulas import Density
from symkb.results.verdict import Verdict
from symkb.tasks.check import formula_claims, operator_claims
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_note
from symkb.tasks.momentum import MomentumChecks
from symkb.tasks.problem import options_for


class _ClaimSteps(NamedTuple):
    """`read` gives the formulas in a source, and `verdicts` yields ever fuller verdicts on one of them."""

    read: Callable[[object, Question], Sequence[Any]]
    verdicts: Callable[[Any, Question], Iterator[Verdict]]


_STEPS: dict[Kind, _ClaimSteps] = {
    "symmetry": _ClaimSteps(formula_claims.read_symmetry, formula_claims.symmetry_verdicts),
    "cosymmetry": _ClaimSteps(formula_claims.read_cosymmetry, formula_claims.cosymmetry_verdicts),
    "density": _ClaimSteps(formula_claims.read_density, formula_claims.density_verdicts),
    "master": _ClaimSteps(operator_claims.read_master, operator_claims.master_verdicts),
    "recursion": _ClaimSteps(operator_claims.read_recursion, operator_claims.recursion_verdicts),
    "hamiltonian": _ClaimSteps(operator_claims.read_hamiltonian, operator_claims.hamiltonian_verdicts),
    "symplectic": _ClaimSteps(operator_claims.read_symplectic, operator_claims.symplectic_verdicts),
    "lax": _ClaimSteps(operator_claims.read_lax, operator_claims.lax_verdicts),
}

_OPERATORS = ("recursion", "hamiltonian", "symplectic")
# The components of the other claims are by field, and so mean something else in the other system.
_IN_EITHER_SYSTEM = ("density", "lax", *_OPERATORS)


@dataclass(frozen=True)
class Reading:
    """A formula for the system of `question`.

    Attributes:
        variables: What an operator acts on, where there is a choice.
        momenta: The checks to use, where those are the momenta.
        is_likely: Whether the text shows that this reading may well be the one that was meant.
        others: The readings to try if this one does not hold.
    """

    claim: Kind
    formula: Claimed | Density
    question: Question
    variables: tuple[str, ...] = ()
    momenta: MomentumChecks | None = None
    is_likely: bool = False
    others: tuple["Reading", ...] = ()

    @property
    def is_admitted(self) -> bool:
        """Whether it can decide the claim. A momentum that the equation does not name gives only a hint."""
        return self.momenta is None or self.momenta.is_named


def read_claim(claim: Kind, source: object, density: object, question: Question) -> list[Reading]:
    """A reading of each formula in `source`. `density` is one that goes with an operator, or None."""
    try:
        readings = _read(claim, source, density, question)
    except InputError:
        if local := _without_potentials(claim, source, density, question):
            return local
        raise
    if claim in _IN_EITHER_SYSTEM and (local := _without_potentials(claim, source, density, question)):
        readings = [_with_other(reading, other) for reading, other in zip(readings, local, strict=True)]
    if claim in _OPERATORS and (momenta := MomentumChecks.of(question.system, question.limits)):
        is_likely = _uses_definitions(claim, source, density, question)
        readings = [
            _with_other(
                reading, Reading(claim, reading.formula, reading.question, momenta.variables, momenta, is_likely)
            )
            for reading in readings
        ]
    return readings


def verdicts(reading: Reading) -> Iterator[Verdict]:
    """Ever fuller verdicts, on the first reading that holds. If none does, they say how the others fared."""
    run = own_verdicts(reading)
    verdict = next(run)
    tried = []
    for other in () if verdict.holds else reading.others:
        other_run = own_verdicts(other)
        first = next(other_run)
        is_open = first.holds is None and other.is_likely
        # What is trivial only through the potential, as v_x is, is not so for the equation as typed.
        is_lost = reading.claim == "density" and verdict._checks["exact"].data.get("trivial")
        if other.is_admitted and (first.holds or is_open or is_lost):
            yield from chain([first], other_run)
            return
        tried.append((other, first, other_run))
    remarks = [_remark(other, first) for other, first, _ in tried if other.variables]
    for state in chain([verdict], run):
        yield replace(state, _remarks=(*state._remarks, *remarks))
    # An operator for m may hold at special values of the parameters, where nothing like it does for u.
    for other, _, other_run in tried if state.holds is False and not state.holds_where else ():
        if other.momenta and other.is_admitted:
            yield from (later for later in other_run if later.holds_where)


def _read(claim: Kind, source: object, density: object, question: Question) -> list[Reading]:
    if density is not None:
        # A flux has no part in a claim about an operator.
        question = replace(question, density=_formulas("density", density, question)[0].density)
    return [Reading(claim, formula, question) for formula in _formulas(claim, source, question)]


def _formulas(claim: Kind, source: object, question: Question) -> Any:
    return _STEPS[claim].read(source, replace(question, options=options_for(source, question.options)))


def _without_potentials(claim: Kind, source: object, density: object, question: Question) -> list[Reading]:
    """The readings in the system for u and u_t. There are none unless the recast has a potential."""
    if question.system.typed.has_potentials:
        from symkb.reading.evaluation.potentials import without_potentials

        with suppress(InputError):
            system = without_potentials(question.system, question.limits)
            names = {rate.field: f"{rate.field} = {field}_t" for field, rate in system.typed.rates.items()}
            variables = tuple(names.get(field, field) for field in system.fields) if claim in _OPERATORS else ()
            readings = _read(claim, source, density, replace(question, system=system, entry=None))
            return [replace(reading, variables=variables) for reading in readings]
    return []


def _with_other(reading: Reading, other: Reading) -> Reading:
    variables = reading.question.system.fields if other.variables else ()
    return replace(reading, variables=variables, others=(*reading.others, other))


def _uses_definitions(claim: Kind, source: object, density: object, question: Question) -> bool:
    try:
        _read(claim, source, density, replace(question, system=replace(question.system, typed=AsTyped())))
    except InputError:
        return True
    return False


def _holds_potential(text: str, question: Question) -> bool:
    """Whether plain text has the v of u_t = v_x itself, and not only its derivatives."""
    potentials = {rate.field for rate in question.system.typed.rates.values() if rate.order}
    return bool(potentials & set(re.findall(r"\w+", text)))


def own_verdicts(reading: Reading) -> Iterator[Verdict]:
    """Ever fuller verdicts on this reading, whatever its `others` give."""
    if reading.momenta:
        assert isinstance(reading.formula, Operators)
        run = operator_claims.momentum_verdicts(reading.claim, reading.formula, reading.question, reading.momenta)
    else:
        run = _STEPS[reading.claim].verdicts(reading.formula, reading.question)
    for verdict in run:
        if reading.variables:
            yield with_note(verdict, f"The operator is taken to act on {', '.join(reading.variables)}.")
        elif verdict.flux and _holds_potential(verdict.flux.text, reading.question):
            yield with_note(
                verdict, "The flux holds the new field itself, so it is nonlocal for the equation as typed."
            )
        else:
            yield verdict


def _remark(reading: Reading, verdict: Verdict) -> str:
    if verdict.holds:
        return (
            f"It holds acting on {', '.join(reading.variables)}. To claim that, type the equation for m and define m."
        )
    outcome = "is undecided" if verdict.holds is None else "fails"
    return f"Acting on {', '.join(reading.variables)}, it {outcome}. {verdict._checks['exact'].detail}"
