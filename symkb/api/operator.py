"""Finding recursion operators and master symmetries, and applying the operators."""

from fractions import Fraction
from functools import partial
from typing import Unpack

from symkb.results.operator_answer import OperatorAnswer
from symkb.running.deadline import reading_within
from symkb.running.partial_answers import last_in_time
from symkb.solving.problem import Equations, Options
from symkb.solving.recursion.request import read_request
from symkb.solving.recursion.stages import each_state, first_state


def operator(
    equations: Equations,
    *,
    apply: object = None,
    up_to_rank: int | str | Fraction | None = None,
    order: int | None = None,
    timeout: float | None = None,
    **options: Unpack[Options],
) -> OperatorAnswer:
    """Find the lowest recursion operators on each branch, whether they are hereditary, and a master symmetry.

    A polynomial equation with weights is searched by rank. If that finds nothing, and for any other equation,
    the search goes by order, and then tries the ratio of a Hamiltonian pair.

    Args:
        equations: As for `solve`.
        apply: A symmetry to apply the operators to: text with `;` between components, SymPy, or a `Symmetry`.
        up_to_rank: Search by rank alone, and give up there. The default is 6 for a PDE, or one more than its
            order if that is higher, and 2 for a lattice.
        order: Search by order alone, and give up at this power of D or S. The default is one more than a PDE's
            order, and 2 for a lattice.
        timeout: The seconds after which to return what is known, with `undecided` set.
        **options: See `Options`. `explicit` does not apply, and `blocks` asks for a search by order.

    Raises:
        InputError: If the equations or the options cannot be used.
        CheckFailed: If an independent check refutes an operator.
    """
    with reading_within(timeout) as deadline:
        request = read_request(equations, options, apply, up_to_rank, order)
        first = first_state(request)
    return last_in_time(first, partial(each_state, request), deadline)
