"""The task `lie`: find the point symmetries on each branch, and hand them and their number to the independent check."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from math import inf
from string import digits

from symkb.algebra.system import System
from symkb.algebra.trees import to_text
from symkb.checks.calculus.equation import Equation
from symkb.checks.point import check_vector_field, count_point_symmetries
from symkb.errors import CheckFailed, InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Power, nodes
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions, Subscripts
from symkb.reading.evaluation.potentials import without_potentials
from symkb.reading.text.time_variable import Time
from symkb.results.branch import Branch, branch_of
from symkb.results.formulas import Notation
from symkb.results.lie import LieAlgebra, LieAnswer, VectorField, field_text, sum_of_multiples
from symkb.results.setting import Note, Setting, unweighted_setting
from symkb.running.deadline import reading_within
from symkb.running.isolation import last_in_time
from symkb.search.branches.conditions import Conditions
from symkb.search.point.families import PointCase, point_cases
from symkb.search.point.names import name_of
from symkb.search.point.vector_fields import Generator, commutator, expansions
from symkb.tasks.confirmation import equation_of, equation_on, require
from symkb.tasks.problem import Assignments, Equations, read_any_equations


@with_checked_keywords
def lie(
    equations: Equations,
    *,
    timeout: float | None = None,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    allow_zero: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> LieAnswer:
    """Find all point symmetries of a PDE or a system as it is typed, with their dimension and commutators.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        timeout: The seconds after which to return the branches that are known, with `stopped` set.
        values: Values for parameters, as in `Options`.
        subscripts: What a number below a field means, as in `Options`.
        time: The variable in which the equations evolve, as in `Options`.
        allow_zero: Let parameters be zero.
        limits: Bounds on the input, and by `unknowns` on the solver's work.

    Raises:
        InputError: If the equations or the options cannot be used, as for a lattice.
        CheckFailed: If the independent check refutes a generator or the dimension.
    """
    with reading_within(timeout) as deadline:
        system, _ = read_any_equations(equations, values, limits, Conventions(subscripts, time))
        if system.kind == "lattice":
            raise InputError("lie takes a PDE, and this is a lattice; try `solve --order 1 --explicit any`")
        if system.typed.has_potentials:
            system = without_potentials(system, limits)
        first = LieAnswer(_setting(system, allow_zero))
    return last_in_time(first, partial(_each_state, first, system, allow_zero, limits), deadline)


def _setting(system: System, allow_zero: bool) -> Setting:
    notes = []
    if system.typed.rates:
        notes.append(
            Note(f"The vector fields are those of the equation as typed, in {', '.join(system.typed_fields)}.")
        )
    if system.conjugates and not system.has_conjugate_fields:
        notes.append(Note("No field's conjugate appears, so the algebra and its dimension are complex."))
    if system.free_parameters and not allow_zero:
        notes.append(
            Note(f"Taken as nonzero: {', '.join(system.free_parameters)}.", "--allow-zero lets parameters be zero.")
        )
    return unweighted_setting(system)._noting(*notes)


def _each_state(first: LieAnswer, system: System, allow_zero: bool, limits: Limits) -> Iterator[LieAnswer]:
    """The answer after each branch, should the search be stopped there. The last is the whole answer."""
    found: list[tuple[PointCase, LieAlgebra]] = []
    state, has_all_branches = first, True
    for case in point_cases(system, limits, allow_zero=allow_zero):
        if case is None:
            has_all_branches = False
            continue
        found = [(wider, _without(result, wider.further_conditions(case))) for wider, result in found]
        found.append((case, _checked(system, case)))
        yield (state := replace(first, results=tuple(result for _, result in found)))
    yield replace(state, has_all_branches=has_all_branches, stopped=False)


def _without(result: LieAlgebra, polynomials: Sequence[str]) -> LieAlgebra:
    nonzero = tuple(dict.fromkeys([*result.branch.nonzero, *polynomials]))
    return replace(result, branch=replace(result.branch, nonzero=nonzero))


def _branch(system: System, case: PointCase) -> Branch:
    solved = {name.text: write_plain(case.values[name], system.scope) for name in sorted(case.values, key=str)}
    conditions = (*case.zero, *branch_of(Conditions(), system).conditions)
    return Branch(conditions, tuple(case.nonzero), solved, ", ".join(map(" = ".join, solved.items())))


def _equation(system: System, case: PointCase, branch: Branch) -> Equation:
    """The checks take polynomial conditions. A value such as sqrt(2) is put in for them."""
    powers = (node for value in case.values.values() for node in nodes(value) if isinstance(node, Power))
    return equation_of(case.flow.system) if any(power.exponent % 1 for power in powers) else equation_on(system, branch)


def _texts(field: Generator) -> dict[str, str]:
    return {v.field if isinstance(v, Jet) else v.text: to_text(c) if c else "0" for v, c in field.items()}


def _checked(system: System, case: PointCase) -> LieAlgebra:
    algebra, branch, notation = case.algebra, _branch(system, case), Notation.of(system)
    equation, rates = _equation(system, case, branch), {name: jet.field for name, jet in system.typed.rates.items()}
    letter = "X"
    while any(name.rstrip(digits) == letter for name in (*system.fields, *system.parameters)):
        letter += "X"
    generators = []
    for number, field in enumerate(algebra.generators, 1):
        outcome = check_vector_field(equation, texts := _texts(field), rates)
        if outcome.status == "failed":
            require(outcome, "A point symmetry")
        generators.append(VectorField(f"{letter}{number}", name_of(field), texts, notation, confirmed=outcome.passed))

    count = count_point_symmetries(equation, [field.to_json() for field in generators if field.confirmed], rates)
    if not count.obstacle and count.bound != (inf if algebra.dimension == "infinite" else algebra.dimension):
        raise CheckFailed(
            f"The point symmetries{branch._where} are withheld, because the solver gives the dimension "
            f"{algebra.dimension}, and the independent check {count.bound}."
        )

    variables = ("x", "t", *system.typed_fields)
    families = (f"{letter} = {field_text(dict(zip(variables, f, strict=True)))}" for f in algebra.families)
    table, outside = _commutators(algebra.generators, [field.label for field in generators])
    return LieAlgebra(
        branch,
        algebra.dimension,
        tuple(generators),
        table,
        (*families, *algebra.equations),
        dimension_confirmed=not count.obstacle,
        _obstacle=count.obstacle,
        _outside={pair: VectorField("", "", texts, notation, confirmed=False) for pair, texts in outside.items()},
        _notation=notation,
    )


def _commutators(
    basis: Sequence[Generator], labels: Sequence[str]
) -> tuple[tuple[tuple[str, ...], ...], dict[tuple[int, int], dict[str, str]]]:
    """Their table, and the coefficients of those that the basis does not span."""
    pairs = list(combinations(range(len(basis)), 2))
    fields = [commutator(basis[j], basis[k]) for j, k in pairs]
    table, outside = [["0"] * len(basis) for _ in basis], {}
    for (j, k), field, constants in zip(pairs, fields, expansions(basis, fields), strict=True):
        if constants is None:
            outside[j, k] = _texts(field)
            table[j][k], table[k][j] = field_text(outside[j, k]), field_text(_texts({v: -c for v, c in field.items()}))
        else:
            table[j][k], table[k][j] = (
                sum_of_multiples((to_text(constants[m] * sign), labels[m]) for m in sorted(constants))
                for sign in (1, -1)
            )
    return tuple(map(tuple, table)), outside
