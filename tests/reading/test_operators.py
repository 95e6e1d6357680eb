"""Operators keep the order of their factors in every notation, and what may be applied or composed is refused."""

import pytest
import sympy

from symkb.errors import InputError
from symkb.formula.formats import FORMATS, write_equations
from symkb.formula.sympy_expressions import operator_to_sympy
from symkb.formula.tree import Scope
from symkb.limits import Limits
from symkb.reading.equations import read_system
from symkb.reading.operators import LaxMatrices, read_lax_pair, read_master_symmetry, read_operator

KDV = read_system("u_t = u_3x + 6*u*u_x")
VOLTERRA = read_system("u_t = u*(u(n+1) - u(n-1))")
TODA = read_system("u_t = v(n-1) - v(n); v_t = v*(u - u(n+1))")
LENARD = "D^2 + 4*u + 2*u_x*D^-1"


@pytest.mark.parametrize(
    ("system", "source", "expected"),
    [
        (KDV, r"\mathcal{R} = \partial_x^2 + 4u + 2u_x\partial_x^{-1}.", LENARD),
        (KDV, "∂² + 4u + 2uₓ∂⁻¹", LENARD),
        (KDV, "D_x^2 + 4u I + 2u_xD^{-1}", LENARD),
        (KDV, r"\frac{d^2}{dx^2} + 4u + 2\frac{du}{dx} Dinv", LENARD),
        (KDV, "D^2 + 4 u[x,t] + 2 D[u[x,t],x]*D^-1", LENARD),
        (KDV, r"u\partial + \partial \circ u", "u*D + D*u"),
        (KDV, "uD + Du + D_xu", "u*D + D*u + D*u"),
        (KDV, "e^u D e^{-u}/2", "1/2*exp(u)*D*exp(-u)"),
        (KDV, "D^{-1}(1/u^2) + x*t*D^0 + 1/D", "D^-1*(1/u^2) + t*x + D^-1"),
        (KDV, "(D^3 + u*D)*(D + u)^-1", "(D^3 + u*D)*(D + u)^-1"),
        (KDV, "g -> diff(g*u(x,t), x) + int(g, x)*u(x,t)", "D*u + u*D^-1"),
        (VOLTERRA, "u(S+1)(u_nS - S^{-1}u_n)", "u(n)*(S + 1)*(u(n)*S - S^-1*u(n))"),
        (VOLTERRA, r"u_n \frac{T+1}{T-1} n", "u(n)*(S + 1)*(S - 1)^-1*n"),
        (VOLTERRA, "E^{-1} E^{u_n}", "S^-1*exp(u(n))"),
    ],
)
def test_scalars(system, source, expected):
    assert read_operator(source, system) == [[expected]]


@pytest.mark.parametrize(
    "source",
    [
        "[[u, S], [v*S, 0]]",
        "{{u, S}, {v S, 0}}",
        "R = Matrix([[u, S], [v*S, 0]])",
        r"\begin{pmatrix} u_n & S \\ v_n S & 0 \\ \end{pmatrix}",
        r"\frac12 \left(\begin{array}{cc} 2u_n & 2S \\[2mm] 2v_nS & 0 \end{array}\right)",
        "[[u, 0], [0, 0]] + [[1, 0], [0, v]]*[[0, S], [S, 0]]",
        "R_22 = 0\nR_21 = v*S\nR_11 = u\nR_12 = S",
        [["u", "S"], ["v*S", 0]],
    ],
)
def test_matrices(source):
    assert read_operator(source, TODA) == [["u(n)", "S"], ["v(n)*S", "0"]]


@pytest.mark.parametrize(
    ("system", "matrix", "formats"),
    [
        (KDV, [["u^3*D^3*u*D^-1*(1/u^2) + D*(u_x + u) - 3/2*u_x/u*D*x"]], FORMATS),
        (TODA, [["u(n)", "1 + v(n)*(S - 1)^-1*(1/v(n))"], ["S^-1*v(n)", "0"]], set(FORMATS) - {"sympy"}),
    ],
)
def test_our_own_output_reads_back(system, matrix, formats):
    pairs = [(f"R_{i}{j}", entry) for i, row in enumerate(matrix, 1) for j, entry in enumerate(row, 1)]
    for format in formats:
        assert (
            read_operator(write_equations(pairs, Scope(system.kind, system.fields, operator=True), format), system)
            == matrix
        )
    objects = operator_to_sympy(matrix, system.kind, system.fields)
    assert operator_to_sympy(read_operator(objects, system), system.kind, system.fields) == objects


def test_sympy_objects_that_lost_their_order_are_refused():
    u = sympy.Function("u")(*sympy.symbols("x t"))
    with pytest.raises(InputError, match="reorders"):
        read_operator(sympy.Symbol("D", commutative=False) * u, KDV)


@pytest.mark.parametrize(
    ("system", "source", "cause"),
    [
        (KDV, "D(u)", "applied"),
        (KDV, r"(\partial_x u) D", "a function or an operator"),
        (KDV, "u/D", "order"),
        (KDV, "D/u", "order"),
        (KDV, "D^(1/2)", "whole power"),
        (KDV, "exp(D)", "only be added"),
        (KDV, "D_t", "derivative in t"),
        (KDV, "D_y", "second space variable"),
        (KDV, "D + lambda", "not a field or a parameter"),
        (KDV, "u_t = D", "label"),
        (KDV, "D; D", "one formula"),
        (KDV, "", "no operator"),
        (KDV, "(D^100)^100", "--max-order"),
        (KDV, "g -> g^2", "hold g once"),
        (KDV, "g -> int(u, x)*g", "nonlocal"),
        (read_system("u_t = D*u_xx"), "D", "another name"),
        (VOLTERRA, "(D - I)^-1", "write S for the shift"),
        (VOLTERRA, r"\partial", "shift S"),
        (TODA, "S", "2 by 2"),
        (TODA, "[[u, S], [v]]", "not square"),
        (TODA, "R_11 = u; R_22 = v", "every entry"),
        (TODA, "[[u, S], [v, 0]]^T", "only be added"),
        (TODA, "[[u, S], [v, 1]]^99", "--max-terms"),
    ],
)
def test_refusals(system, source, cause):
    with pytest.raises(InputError, match=cause):
        read_operator(source, system, Limits(terms=2000))


def test_a_lax_pair_is_put_in_order_by_its_labels():
    pair = read_lax_pair(r"A = 4\partial^3, \quad L = \partial^2 + u - \lambda", KDV)
    assert pair == LaxMatrices([["D^2 + u - lambda"]], [["4*D^3"]], ("lambda",))


def test_a_zero_curvature_pair():
    source = r"-ik \begin{pmatrix} 1 & 0 \\ 0 & -1 \end{pmatrix} + [[0, u], [-1, 0]]; [[u_x, k^2], [1/k, 0]]"
    first, second = [["-i*k", "u"], ["-1", "i*k"]], [["u_x", "k^2"], ["1/k", "0"]]
    assert read_lax_pair(source, KDV) == LaxMatrices(first, second, ("i", "k"))


@pytest.mark.parametrize("source", ["D", "L = D; A = M^3", r"\sigma_3 u; u", "I*u; D", "D; [[1, 0], [0, u]]", "D; w_x"])
def test_bad_lax_pairs(source):
    with pytest.raises(InputError):
        read_lax_pair(source, KDV)


@pytest.mark.parametrize(
    "source",
    ["x*u + 2*u_x*D^-1*u", r"\tau = xu + 2(\partial^{-1}u)u_x", "x u[x,t] + 2 Integrate[u[x,t],x] D[u[x,t],x]"],
)
def test_master_symmetries(source):
    assert read_master_symmetry(source, KDV) == ["x*u + 2*u_x*D^-1*u"]


@pytest.mark.parametrize("source", ["D^{-1}(u) u_x", "D^-1(u)*u_x", r"\partial^{-1} u u_x", "u*D^-1", "(D^-1*u)^2"])
def test_a_master_symmetry_of_unclear_reach_is_refused(source):
    with pytest.raises(InputError):
        read_master_symmetry(source, KDV)


def test_the_second_half_of_a_pair_may_be_written_in_terms_of_the_first():
    assert read_lax_pair("L = D^2 + u; A = D*L", KDV) == read_lax_pair("L = D^2 + u; A = D*(D^2 + u)", KDV)
