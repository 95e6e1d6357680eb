"""Finding Hamiltonian and symplectic operators."""

from functools import partial
from typing import Any

from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions
from symkb.reading.meaning.numbered_subscripts import Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.hamiltonian import HamiltonianAnswer
from symkb.running.deadline import reading_within
from symkb.running.partial_answers import last_in_time
from symkb.solving.hamiltonian import each_state, first_state
from symkb.solving.orders import pose_by_order
from symkb.solving.problem import Assignments, Equations, Options, read_any_equations


def hamiltonian(
    equations: Equations,
    *,
    order: int | None = None,
    timeout: float | None = None,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    blocks: Any = (),
    allow_zero: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> HamiltonianAnswer:
    """Find the local and weakly nonlocal Hamiltonian and symplectic operators up to an order, on each branch.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        order: The highest power of D, or the farthest shift. The default is 3 for a PDE (5 for a single
            equation of order 5 or more), and twice the equation's farthest shift for a lattice.
        timeout: The seconds after which to return what is known, with `undecided` set.
        values: Values for parameters, as in `Options`.
        subscripts: What a number below a field means, as in `Options`.
        time: The variable in which the equations evolve, as in `Options`.
        blocks: Further building blocks, as in `Options`.
        allow_zero: Let parameters be zero.
        limits: Bounds on the input and the search.

    Raises:
        InputError: If the equations or the options cannot be used.
        CheckFailed: If an independent check refutes an operator.
    """
    options = Options(
        values=values, subscripts=subscripts, time=time, blocks=blocks, allow_zero=allow_zero, limits=limits
    )
    with reading_within(timeout) as deadline:
        problem = pose_by_order(
            *read_any_equations(equations, values, limits, Conventions(subscripts, time)), order, options
        )
        first = first_state(problem)
    return last_in_time(first, partial(each_state, problem), deadline)
