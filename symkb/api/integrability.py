"""The formal-symmetry test."""

from functools import partial

from symkb.algebra.functions.system import WideSystem
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions
from symkb.reading.meaning.numbered_subscripts import Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.integrability import Integrability
from symkb.running.deadline import reading_within
from symkb.running.partial_answers import last_in_time
from symkb.search.formal.testing import Findings
from symkb.solving.integrability import each_state, state_of
from symkb.solving.problem import Assignments, Equations, read_any_equations


def integrability(
    equations: Equations,
    depth: int | None = None,
    *,
    timeout: float | None = None,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    allow_zero: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Integrability:
    """Test whether the canonical densities are conserved. One that is not bounds the order of all symmetries.

    It is also named `symkb.test`.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        depth: The index of the last density to try. The default depends on the order of the equation.
        timeout: The seconds after which to return what is known, with `stopped` set.
        values: Values for parameters, as in `Options`.
        subscripts: What a number below a field means, as in `Options`.
        time: The variable in which the equations evolve, as in `Options`.
        allow_zero: Let parameters be zero.
        limits: Bounds on the input.

    Raises:
        InputError: If the equations or the options cannot be used.
        CheckFailed: If the independent check refutes an obstruction.
    """
    if depth is not None and (type(depth) is not int or depth < 0):
        raise InputError(f"--depth takes a whole number that is not negative, not {depth!r}")
    with reading_within(timeout) as deadline:
        given, _ = read_any_equations(equations, values, limits, Conventions(subscripts, time))
        system = WideSystem.of(given)
        first = state_of(system, Findings(), (), allow_zero)
    states = partial(each_state, system, depth, allow_zero, limits)
    return last_in_time(first, states, deadline)


# pytest would take the function for a test in any module that imports it by the name of the command.
setattr(integrability, "__test__", False)  # noqa: B010
test = integrability
