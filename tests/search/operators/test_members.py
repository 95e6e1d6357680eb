import pytest

from symkb.algebra.calculus import Flow
from symkb.algebra.operators import MatrixOperator, Tail, simplified, to_matrix
from symkb.algebra.trees import from_text
from symkb.checks.operators.hamiltonian import check_hamiltonian, check_symplectic
from symkb.reading.equations import read_system
from symkb.search.operators.jacobi import Members
from symkb.tasks.confirmation import equation_of

LINE, LATTICE = "u_t = u_x", "u_t = u(n+1) - u(n-1)"


def found(equation, halves, symplectic=False):
    """The members that end in the last operator. Each half, less its adjoint, is one of the basis."""
    flow = Flow(read_system(equation))
    ring, basis = flow.ring, []
    for first, second in halves:
        if isinstance(second, int):
            half = MatrixOperator(ring, {(0, 0, second): from_text(ring, first)})
        else:
            half = MatrixOperator(ring, {}, (Tail([from_text(ring, first)], [from_text(ring, second)]),))
        basis.append(half - half.adjoint())
    combinations = list(Members(flow, basis, symplectic=symplectic).ending_in(len(basis) - 1))
    check, name = (check_symplectic, "closed") if symplectic else (check_hamiltonian, "jacobi")
    for each in combinations:
        matrix = to_matrix(simplified(MatrixOperator.sum(ring, (basis[k] * c for k, c in each.items()))))
        assert check(equation_of(flow.system), matrix).data["properties"][name]
    return [{k: c.as_number() for k, c in each.items()} for each in combinations]


@pytest.mark.parametrize(
    ("equation", "half", "holds"),
    [
        (LINE, ("u^2", 1), True),
        (LINE, ("u_x", 1), False),
        (LINE, ("u_x", "u_x"), True),
        (LINE, ("u_x^2", "u"), False),
        (LATTICE, ("u(n)*u(n+1)", 1), True),
        (LATTICE, ("u(n) + u(n+1)", 1), False),
        (LATTICE, ("u(n)", "u(n)"), True),
        (LATTICE, ("u(n+1)", "u(n)^2"), False),
    ],
)
def test_one_operator(equation, half, holds):
    assert found(equation, [half]) == [{0: 1}] * holds


def test_the_quadratic_equations_give_the_ratio_in_the_second_operator_of_volterra():
    halves = [("u(n)*u(n+1)", 1), ("2*u(n)*u(n+1)*(u(n) + u(n+1))", 1), ("6*u(n)*u(n+1)*u(n+2)", 2)]
    assert found(LATTICE, halves) == [{1: 3, 2: 1}]


def test_a_tail_mends_the_jacobi_identity():
    halves = [("u_x", "u_x"), ("u^2", 1), ("1", 3)]
    assert found(LINE, halves[1:]) == [{1: 1}]
    assert found(LINE, [halves[0], ("1", 3)]) == [{1: 1}]
    assert found(LINE, [("u_x^2", 1), ("u_x*u_2x", "1")]) == []


def test_closedness():
    assert found(LINE, [("u_x^2", 1)], symplectic=True) == [{0: 1}]
    assert found(LINE, [("u_2x", 1)], symplectic=True) == []
    assert found(LINE, [("u_2x", 1), ("u_x^2 + 5*u_2x", 1)], symplectic=True) == [{0: -5, 1: 1}]


@pytest.mark.parametrize(("last", "holds"), [("-u", True), ("-u^3", False)])
def test_tails_whose_factors_do_not_commute(last, holds):
    flow = Flow(read_system(LINE))
    tails = [Tail([from_text(flow.ring, a)], [from_text(flow.ring, b)]) for a, b in [("u^2", "1"), (last, "u")]]
    half = MatrixOperator(flow.ring, {}, tuple(tails))
    operator = simplified(half - half.adjoint())
    assert bool(list(Members(flow, [operator], symplectic=False).ending_in(0))) == holds
    assert check_hamiltonian(equation_of(flow.system), to_matrix(operator)).data["properties"]["jacobi"] == holds
