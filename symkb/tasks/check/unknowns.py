"""A claim with unknown constants: the values at which it holds.

>>> from symkb import check
>>> [solution] = check("u_t = u_3x + p*u*u_x", "u_3x + a*u*u_x + b*u", unknown="a, b").solutions
>>> solution.values
{'a': 'p', 'b': '0'}

The unknowns are read as further parameters. Where the check fails, it says what would have to be zero, and the case
split finds where that is. In each such case the claim is read again with the values put in, and checked as any claim
is. If it fails once more, the case is split further. The split is complete if each case ends in a solution, in a
trivial claim or in a contradiction, and `ansatz.doubt` knows of no way in which it could have passed over a case.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from symkb.algebra.calculus import Flow, euler, partial_derivative, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Leaf
from symkb.algebra.system import System
from symkb.algebra.trees import from_text, from_tree, to_text
from symkb.checks import exact
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_CONDITION, IMAGINARY_UNIT
from symkb.formula.tree import Name, Power, nodes, reach
from symkb.results.answer import DENSITIES
from symkb.results.branch import Branch, branch_of
from symkb.results.claimed import Kind, claimed_json
from symkb.results.formulas import Density
from symkb.results.unknowns import Solution, Unknowns, UnknownValues
from symkb.results.verdict import Verdict
from symkb.search.by_order.relations import CoefficientMatrix, Vector, constant_denominator
from symkb.tasks.check.ansatz import doubt, is_constant, names_in, refuse_taken_names, trees_of
from symkb.tasks.check.candidates import by_order
from symkb.tasks.check.question import Question
from symkb.tasks.check.readings import Reading, own_verdicts, read_claim
from symkb.tasks.check.repairs import faults_of, read_fault
from symkb.tasks.confirmation import real_part
from symkb.tasks.problem import assignment_texts


@dataclass(frozen=True)
class ClaimWithUnknowns:
    """A claim as it was given. The `unknowns` are among the parameters of the question's system."""

    claim: Kind
    source: object
    density: object
    question: Question
    unknowns: tuple[str, ...]

    @cached_property
    def reading(self) -> Reading:
        """That with no value put in."""
        return self.read(UnknownValues())

    def read(self, case: UnknownValues) -> Reading:
        options = self.question.options
        values = [*assignment_texts(options.get("values", ())), *assignment_texts(case.values)]
        # The checks take conditions that generate a prime ideal, which those left unsolved may not do alone.
        conditions = case._conditions if case.unsolved else case.branch.conditions
        question = replace(self.question, options={**options, "values": values}, conditions=conditions)
        first, *others = read_claim(self.claim, self.source, self.density, question)
        if others:
            raise InputError(f"with --unknown, give one formula (found {len(others) + 1})")
        return first

    @property
    def parameters(self) -> list[str]:
        """Those of the equation."""
        return [name for name in self.question.system.free_parameters if name not in self.unknowns]

    @property
    def is_real(self) -> bool:
        """Whether the unknowns must be real, as they must where the claim has to keep conjugate fields conjugate."""
        return self.question.system.has_conjugate_fields and self.claim not in ("lax", "density")

    @property
    def variables(self) -> list[str]:
        """In the order of elimination: an unknown is given in terms of the earlier ones and of the parameters."""
        return [*reversed(self.unknowns), *self.parameters]


def read_ansatz(
    claim: Kind, source: object, density: object, question: Question, unknowns: Sequence[str]
) -> ClaimWithUnknowns:
    refuse_taken_names(unknowns, question)

    def posed(system: System, *names: str) -> ClaimWithUnknowns:
        widened = replace(system, parameters=tuple(sorted({*system.parameters, *names})))
        return ClaimWithUnknowns(claim, source, density, replace(question, system=widened), tuple(unknowns))

    system = question.system
    ansatz = posed(system, *unknowns)
    names = names_in(*trees_of(ansatz.reading))
    if absent := [name for name in unknowns if name not in names]:
        raise InputError(f"the unknown {absent[0]} does not occur in the claim")
    if IMAGINARY_UNIT in names - set(system.parameters):
        # The Lax pair of a real equation may hold i, and then so may the values.
        return posed(replace(system, conjugates={name: name for name in system.fields}), *unknowns, IMAGINARY_UNIT)
    return ansatz


def unsolved_verdict(ansatz: ClaimWithUnknowns, reason: str) -> Verdict:
    """The verdict before any case is decided."""
    return _verdict(ansatz, Unknowns(ansatz.unknowns, doubts=(reason,)))


def solving_verdicts(ansatz: ClaimWithUnknowns, late: str) -> Iterator[Verdict]:
    """Ever fuller verdicts. All but the last give `late` as the reason why there may be more solutions."""
    found = Unknowns(ansatz.unknowns)
    pending, seen = deque([_case(ansatz, ())]), set[frozenset[str]]()
    while pending:
        case = pending.popleft()
        if (key := frozenset(case._conditions)) not in seen:
            seen.add(key)
            try:
                # The values say nothing of the points at which one of their denominators is zero.
                for text in case._divisors:
                    pending += _split(ansatz, ansatz.reading, case, [text])
                found, smaller = _decided(ansatz, case, found)
                pending += smaller
            except InputError as error:
                cause = str(error).partition("\n")[0]
                found = _in_doubt(found, case, f"The case was not decided: {cause}.")
            yield _verdict(ansatz, replace(found, doubts=(*found.doubts, late)))
    yield _verdict(ansatz, found)


def _decided(ansatz: ClaimWithUnknowns, case: UnknownValues, found: Unknowns) -> tuple[Unknowns, list[UnknownValues]]:
    """`found` with what the checks say of a general point of a case, and the smaller cases that are still to decide."""
    if ansatz.is_real and case.unsolved:
        return _in_doubt(found, case, "It is not known whether real values satisfy this."), []
    first, judged = ansatz.read(case), []
    for reading in (first, *(other for other in first.others if other.is_admitted)):
        if verdict := next(own_verdicts(reading)):
            return replace(found, solutions=(*found.solutions, Solution(**vars(case), verdict=verdict))), []
        judged.append((reading, verdict))
    smaller = []
    for reading, verdict in judged:
        outcome = _exact_outcome(reading, verdict)
        if reason := doubt(reading, outcome, ansatz.unknowns):
            found = _in_doubt(found, UnknownValues(branch=case.branch), reason)
        faults = faults_of(outcome) if outcome.status == "failed" else []
        parts = [within for texts in faults for within in _split(ansatz, reading, case, texts)]
        smaller += parts
        if _is_trivial(reading, outcome):
            found = replace(found, trivial=(*found.trivial, (case, outcome.detail)))
        elif outcome.status == "not run":
            found = _in_doubt(found, case, outcome.detail)
            smaller += _among_known_densities(ansatz, reading, case)
        elif not faults or any(set(part._conditions) == set(case._conditions) for part in parts):
            found = _in_doubt(found, case, f"{outcome.detail} This gives no equations for the unknowns.")
    return found, smaller


def _in_doubt(found: Unknowns, case: UnknownValues, reason: str) -> Unknowns:
    """Completeness is claimed for general values of the parameters only, so a doubt elsewhere is dropped."""
    sentence = f"For {case}: {reason}" if str(case) else reason
    return (
        replace(found, doubts=(*found.doubts, sentence)) if case.is_general and sentence not in found.doubts else found
    )


def _exact_outcome(reading: Reading, verdict: Verdict) -> Outcome:
    law = reading.formula
    if isinstance(law, Density) and law.flux:
        # The verdict on a law with its flux keeps no residual.
        outcome = exact.check_density(reading.question.equation, law.density.text, law.flux.text)
        residual = outcome.data.get("residual")
        return replace(outcome, data={"demands": [[residual]]}) if residual else outcome
    return verdict._checks["exact"]


def _is_trivial(reading: Reading, outcome: Outcome) -> bool:
    """Whether the claim fails by saying nothing, as it then does at all special values too."""
    if outcome.status != "failed":
        return False
    if reading.claim in ("symmetry", "cosymmetry"):
        return not outcome.data and not any(from_tree(reading.question.flow().ring, t) for t in trees_of(reading))
    if reading.claim == "master":
        # It has no bracket with the equation.
        return not outcome.data
    return bool(outcome.data.get("trivial")) or outcome.data.get("properties", {}).get("needs_equation") is False


def _split(
    ansatz: ClaimWithUnknowns, reading: Reading, case: UnknownValues, texts: Sequence[str]
) -> Iterator[UnknownValues]:
    """The largest cases within `case` in which these formulas are zero."""
    flow = reading.question.flow()
    return _cases_in_span(ansatz, flow, case, [read_fault(flow, text) for text in texts], [])


def _among_known_densities(ansatz: ClaimWithUnknowns, reading: Reading, case: UnknownValues) -> list[UnknownValues]:
    """For L u_t = F the check cannot say what a density lacks. So it is compared with those that a search finds."""
    law, question = reading.formula, reading.question
    if not isinstance(law, Density):
        return []
    flow = question.flow()

    def gradient(text: str) -> list[Expression]:
        return [euler(from_text(flow.ring, text), field) for field in question.system.fields]

    try:
        order = max(reach(*trees_of(reading)), 1)
        known = by_order(DENSITIES, question, [law.density.text], order).known
        span = [gradient(str(claimed_json(density))) for _, density in known]
        return list(_cases_in_span(ansatz, flow, case, gradient(law.density.text), span))
    except InputError:
        return []


def _cases_in_span(
    ansatz: ClaimWithUnknowns, flow: Flow, case: UnknownValues, vector: Vector, span: Sequence[Vector]
) -> Iterator[UnknownValues]:
    """The largest cases within `case` in which the vector is a combination of those of `span`."""
    system = ansatz.question.system
    conditions = [from_text(flow.ring, text) for text in case._conditions]
    zeros = [Expression.number(flow.ring, 0)] * len(conditions)
    nonzero = [*_denominators(ansatz), *(() if ansatz.question.allow_zero else ansatz.parameters)]
    matrix = CoefficientMatrix(
        flow.ring,
        [[*conditions, *vector], *([*zeros, *other] for other in span)],
        ansatz.variables,
        [from_text(flow.ring, text) for text in nonzero],
        real=ansatz.is_real or not system.conjugates,
    )
    for relations in matrix.relations([0, 1]):
        within = _case(ansatz, branch_of(relations.conditions, system).conditions)
        # Though the unknowns may be complex, the parameters of an equation with conjugate fields are not.
        if within.is_general or real_part(system, within.branch) == within.branch:
            yield within


def _denominators(ansatz: ClaimWithUnknowns) -> list[str]:
    """The constants by which the claim or the equation divides."""
    system, ring = ansatz.question.system, ansatz.question.flow().ring
    powers = (node for tree in (*trees_of(ansatz.reading), *system.right_sides) for node in nodes(tree))
    bases = (node.base for node in powers if isinstance(node, Power) and node.exponent < 0)
    values = (from_tree(ring, base) for base in bases if is_constant(base, system.parameters))
    values = (value * constant_denominator([value]) for value in values)
    return sorted({to_text(value) for value in values if value.leaves()})


def _case(ansatz: ClaimWithUnknowns, conditions: Sequence[str]) -> UnknownValues:
    """The case with this lexicographic Gröbner basis, solved for each variable in which a condition is linear."""
    ring = ansatz.question.flow().ring
    left = {text: from_text(ring, text) for text in conditions if text != IMAGINARY_CONDITION}
    led: dict[str, list[str]] = {}
    for name in ansatz.variables:
        led[name] = [text for text, value in left.items() if Name(name) in value.leaves()]
        left = {text: value for text, value in left.items() if text not in led[name]}
    values: dict[Leaf, Expression] = {}
    unsolved = set()
    divisors = []
    for name in filter(led.get, reversed(ansatz.variables)):
        leaf, polynomials = Name(name), [from_text(ring, text) for text in led[name]]
        slopes = ((polynomial, partial_derivative(polynomial, leaf)) for polynomial in polynomials)
        if linear := [(polynomial, slope) for polynomial, slope in slopes if leaf not in slope.leaves()]:
            polynomial, slope = min(linear, key=lambda pair: len(pair[1].terms))
            values[leaf] = substituted(Expression.atom(ring, leaf) - polynomial / slope, values).factored()
            divisors += [to_text(slope)] if slope.leaves() else []
        else:
            unsolved.add(name)
    solved = {name: to_text(values[Name(name)]) for name in reversed(ansatz.variables) if Name(name) in values}
    own = {name: solved[name] for name in ansatz.parameters if name in solved}
    equalities = [f"{name} = {value}" for name, value in own.items()]
    equalities += [f"{text} = 0" for name in ansatz.parameters if name in unsolved for text in led[name]]
    on_unknowns = {text for name in ansatz.unknowns for text in led[name]}
    nonzero = (substituted(from_text(ring, text), values).factored() for text in (*divisors, *_denominators(ansatz)))
    imaginary = [IMAGINARY_CONDITION] if ansatz.question.system.conjugates else []
    conditions = tuple(dict.fromkeys([*conditions, *imaginary]))
    return UnknownValues(
        values={name: solved[name] for name in ansatz.unknowns if name in solved},
        unsolved=tuple(text for name in ansatz.unknowns if name in unsolved for text in led[name]),
        free=tuple(name for name in ansatz.unknowns if not led[name]),
        nonzero=tuple(dict.fromkeys(to_text(value / min(value.terms.values())) for value in nonzero if value.leaves())),
        branch=Branch(tuple(text for text in conditions if text not in on_unknowns), (), own, ", ".join(equalities)),
        _conditions=conditions,
        _divisors=tuple(divisors),
    )


def _repeats(ansatz: ClaimWithUnknowns, solution: Solution, family: Solution) -> bool:
    """Whether a solution is a special case of another, and has the same properties."""
    is_smaller = len(solution._conditions) > len(family._conditions)
    if not is_smaller or solution.verdict.properties != family.verdict.properties:
        return False
    ring = ansatz.question.flow().ring
    given = {**solution.values, **solution.branch.solved}
    values: dict[Leaf, Expression] = {Name(name): from_text(ring, text) for name, text in given.items()}

    def vanishes(text: str) -> bool:
        return not substituted(from_text(ring, text), values)

    is_solved = not solution.unsolved and solution.branch._is_solved
    return is_solved and all(map(vanishes, family._conditions)) and not any(map(vanishes, family._divisors))


def _verdict(ansatz: ClaimWithUnknowns, found: Unknowns) -> Verdict:
    """The claim holds if it has a solution for general values of the parameters. The checks are those of the first."""
    solutions = [one for one in found.solutions if not any(_repeats(ansatz, one, other) for other in found.solutions)]
    solutions.sort(key=lambda one: (not one.is_general, one.verdict.properties.get("genuine") is not True))
    found = replace(found, solutions=tuple(solutions), is_real=ansatz.is_real)
    reading = ansatz.reading
    if solutions and solutions[0].is_general:
        first = solutions[0].verdict
        verdict = reading.question.verdict(ansatz.claim, reading.formula, first._checks)
        return replace(verdict, properties=first.properties, _unknowns=found)
    if found.doubts:
        outcome = Outcome("not run", " ".join(found.doubts))
    else:
        outcome = Outcome("failed", "In each case of a complete split, the claim is false or trivial.")
    verdict = reading.question.verdict(ansatz.claim, reading.formula, {"exact": outcome})
    branches = {solution.branch.conditions: solution.branch for solution in solutions}
    properties = {"genuine": None} if ansatz.claim == "lax" else {}
    return replace(verdict, properties=properties, holds_where=tuple(branches.values()), _unknowns=found)
