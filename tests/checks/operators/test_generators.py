"""Master symmetries, Lax pairs and ratios of operators, each with false twins."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.lax.identity import check_lax
from symkb.checks.operators.hierarchy import apply_operator
from symkb.checks.operators.master import check_master
from symkb.checks.operators.ratio import check_lenard, check_ratio
from symkb.checks.operators.recursion import check_operator
from symkb.errors import InputError

KDV = Equation("pde", {"u": "6*u*u_x + u_3x"})
KDV_FLOWS = {3: [{"u": "u_x"}], 5: [KDV.right_sides], 7: [{"u": "30*u^2*u_x + 20*u_x*u_2x + 10*u*u_3x + u_5x"}]}
KDV_MASTER = "x*(6*u*u_x + u_3x) + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u"
VOLTERRA = Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"})
VOLTERRA_MASTER = "n*u(n)*(u(n+1) - u(n-1)) + u(n)*(2*u(n+1) + u(n) + u(n-1))"
VOLTERRA_NEXT = "u(n)*u(n+1)*(u(n) + u(n+1) + u(n+2)) - u(n-1)*u(n)*(u(n-2) + u(n-1) + u(n))"
TODA = Equation("lattice", {"a": "a(n)*(b(n+1) - b(n))", "b": "2*(a(n)^2 - a(n-1)^2)"})


def test_a_master_symmetry_climbs_the_hierarchy():
    outcome = check_master(KDV, {"u": KDV_MASTER}, KDV_FLOWS)
    assert outcome.passed
    assert outcome.detail.endswith("take rank 3 to 5, 5 to 7.")
    flows = {2: [VOLTERRA.right_sides], 3: [{"u": VOLTERRA_NEXT}]}
    assert check_master(VOLTERRA, {"u": VOLTERRA_MASTER}, flows).passed
    assert check_master(KDV, {"u": KDV_MASTER}, {**KDV_FLOWS, 7: []}).status == "failed"
    assert check_master(KDV, {"u": KDV_MASTER}, {5: KDV_FLOWS[5]}).status == "not run"


@pytest.mark.parametrize(
    ("equation", "master", "reason"),
    [
        (KDV, KDV_MASTER.replace("8*u^2", "7*u^2"), "not a symmetry"),
        (KDV, KDV_MASTER.replace("2*u_x*D", "2*u*D"), "not local"),
        (KDV, "x*u_x + 2*u", "only a multiple"),
        (KDV, "1", "G_2 is zero"),
        (KDV, f"t*({KDV_FLOWS[7][0]['u']})", "is zero"),
        (KDV, "u_x", "itself a symmetry"),
        (VOLTERRA, f"{VOLTERRA_MASTER} + t*({VOLTERRA_NEXT})", "itself a symmetry"),
        (VOLTERRA, VOLTERRA_MASTER.replace("2*", "3*"), "not a symmetry"),
    ],
)
def test_what_is_no_master_symmetry(equation, master, reason):
    outcome = check_master(equation, {"u": master})
    assert outcome.status == "failed"
    assert reason in outcome.detail


def test_where_the_equation_holds_t_a_master_symmetry_must_raise_its_first_bracket():
    equation = Equation("pde", {"u": "t*u_2x"})
    assert check_master(equation, {"u": "x*u_2x + t^2*u_3x + t*u_3x"}).passed
    for master in ("t*u_3x", "t*u_3x + x*u_x + t^2*u_2x"):
        assert "make no hierarchy" in check_master(equation, {"u": master}).detail


@pytest.mark.parametrize(
    ("kind", "sides", "master"),
    [
        ("pde", "u_2x; v_2x", "x*v; 0"),
        ("pde", "u_2x; v_2x", "x*v_x; 0"),
        ("pde", "u_3x + v; v_3x", "x*v; 0"),
        ("pde", "u_2x + v; v_2x; w_2x", "0; w; 0"),
        ("lattice", "u(n+1); v(n+1)", "n*v(n); 0"),
    ],
)
def test_a_flow_that_only_mixes_fields_is_no_master_symmetry(kind, sides, master):
    sides, master = (dict(zip("uvw", text.split("; "), strict=False)) for text in (sides, master))
    outcome = check_master(Equation(kind, sides), master)
    assert outcome.status == "failed"
    assert "make no hierarchy" in outcome.detail


def test_a_first_bracket_may_keep_the_order_if_the_second_raises_it():
    toda = Equation("lattice", {"u": "v(n-1) - v(n)", "v": "v(n)*(u(n) - u(n+1))"})
    master = {"u": "u(n)^2 + (2*n + 2)*v(n) - (2*n - 2)*v(n-1)", "v": "v(n)*((2*n + 3)*u(n+1) - (2*n - 1)*u(n))"}
    assert check_master(toda, master).passed


def test_a_bracket_may_lie_beyond_the_searched_orders_but_not_within_them():
    flows = {3: [KDV.right_sides]}
    outcome = check_master(KDV, {"u": KDV_MASTER}, flows, graded_by="order")
    assert outcome.passed
    assert outcome.detail.endswith("The bracket with a symmetry of order 3 is a symmetry beyond order 3.")
    assert check_master(KDV, {"u": KDV_MASTER}, {**flows, 5: []}, graded_by="order").status == "not run"


def test_a_wide_master_symmetry():
    equation = Equation("lattice", {"u": "1/(u(n+1) - u(n-1))"})
    assert check_master(equation, {"u": "n/(u(n+1) - u(n-1))"}).passed
    assert check_master(equation, {"u": "n^2/(u(n+1) - u(n-1))"}).status == "failed"


@pytest.mark.parametrize(
    ("equation", "first", "second", "identity"),
    [
        (KDV, [["D^2 + u"]], [["4*D^3 + 6*u*D + 3*u_x"]], "L_t = [A, L]"),
        (KDV, [["D^2 + u - k"]], [["(4*k + 2*u)*D - u_x"]], "L_t = [A, L] + B L for an operator B"),
        (TODA, [["a(n)*S + a(n-1)*S^-1 + b(n)"]], [["a(n)*S - a(n-1)*S^-1"]], "L_t = [A, L]"),
        (
            Equation("pde", {"q": "q_2x + 2*q^2*r", "r": "-r_2x - 2*q*r^2"}),
            [["D + q*D^-1*r"]],
            [["D^2 + 2*q*r"]],
            "L_t = [A, L]",
        ),
        (
            Equation("pde", {"u": "-3*u*u_x + 2*u_x*u_2x + u*u_3x"}, left_sides={"u": "u_t - u_2xt"}),
            [["D^2 - 1/4 - k*(u - u_2x)"]],
            [["(1/(2*k) - u)*D + u_x/2"]],
            "L_t = [A, L] + B L for an operator B",
        ),
        (
            Equation("pde", {"u": "sin(u)"}, left_sides={"u": "u_xt"}),
            [["-i*k", "-u_x/2"], ["u_x/2", "i*k"]],
            [["i/(4*k)*cos(u)", "i/(4*k)*sin(u)"], ["i/(4*k)*sin(u)", "-i/(4*k)*cos(u)"]],
            "U_t - V_x + [U, V] = 0",
        ),
        (
            KDV,
            [["0", "-1"], ["u - k", "0"]],
            [["u_x", "-4*k - 2*u"], ["u_2x + (u - k)*(4*k + 2*u)", "-u_x"]],
            "U_t - V_x - [U, V] = 0",
        ),
        (
            VOLTERRA,
            [["k", "u(n)"], ["-1", "0"]],
            [["u(n)", "k*u(n)"], ["-k", "u(n-1) - k^2"]],
            "U_t = V(n+1) U - U V(n)",
        ),
    ],
)
def test_a_lax_pair(equation, first, second, identity):
    outcome = check_lax(equation, first, second, constants=["k", "i"])
    assert (outcome.status, outcome.data["identity"]) == ("passed", identity)
    (corner, *row), *rows = second
    assert check_lax(equation, first, [[f"2*({corner})", *row], *rows], constants=["k", "i"]).status == "failed"


def test_a_lax_pair_must_need_every_component():
    assert check_lax(KDV, [["D^2"]], [["D^3"]]).data["properties"] == {"identity": True, "needs_equation": False}
    pair = Equation("pde", {"u": "6*(u + v)*(u_x + v_x) + u_3x", "v": "v_3x"})
    outcome = check_lax(pair, [["D^2 + u + v"]], [["4*D^3 + 6*(u + v)*D + 3*(u_x + v_x)"]])
    assert (outcome.status, outcome.data["properties"]["identity"]) == ("failed", True)
    waves = Equation("pde", {"u": "v_x", "v": "u_x"})
    assert check_lax(waves, [["u + k*v"]], [["v + k*u"]], constants=["k"]).passed
    assert check_lax(waves, [["u + v"]], [["v + u"]]).status == "failed"


def test_the_opposite_sign_is_named():
    outcome = check_lax(KDV, [["D^2 + u"]], [["-4*D^3 - 6*u*D - 3*u_x"]])
    assert (outcome.status, outcome.data["identity"]) == ("passed", "L_t = [L, A]")
    with pytest.raises(InputError, match="one size"):
        check_lax(KDV, [["D"]], [["1", "0"], ["0", "1"]])


@pytest.mark.parametrize(
    ("equation", "numerator", "denominator"),
    [
        (KDV, "D^3 + 4*u*D + 2*u_x", "D"),
        (KDV, "(D^3 + 4*u*D + 2*u_x)*(D + u)", "D*(D + u)"),
        (KDV, "D", "D^3 + 4*u*D + 2*u_x"),
        (Equation("pde", {"u": "u_2x + 2*u*u_x"}), "D*(D + u)", "D"),
        (VOLTERRA, "u(n)*(1 + S^-1)*(S*u(n) - u(n)*S^-1)*(1 + S)", "u(n)*(S - S^-1)"),
    ],
)
def test_a_ratio(equation, numerator, denominator):
    assert check_ratio(equation, [[numerator]], [[denominator]]).passed
    field = "u(n)" if equation.on_lattice else "u"
    assert check_ratio(equation, [[f"{numerator} + {field}"]], [[denominator]]).status == "failed"
    assert check_ratio(equation, [[f"2*({denominator})"]], [[denominator]]).data == {"trivial": True}
    assert check_ratio(equation, [[numerator]], [["0"]]).status == "failed"


def test_a_ratio_whose_operators_share_no_factor_needs_no_elimination():
    lattice = Equation("lattice", {"u": "u(n)*(u(n+2) + u(n+1) - u(n-1) - u(n-2))"})
    shared = "u(n+2)/(u(n+2) - u(n+1))*(S - 1) + 1 + u(n)/(u(n+1) - u(n))*(1 - S^-1)"
    numerator = f"u(n)*(1 + S^-1 + S^-2)*(S^2*u(n) - u(n)*S^-1)*({shared} + u(n-1)/(u(n) - u(n-1))*(S^-1 - S^-2))"
    denominator = [[f"u(n)*(1 - S^-2)*({shared})"]]
    assert check_ratio(lattice, [[numerator]], denominator).passed
    assert check_ratio(lattice, [[numerator.replace("S^2*u(n)", "2*S^2*u(n)")]], denominator).status == "failed"


def test_a_singular_denominator_fails():
    waves = Equation("pde", {"u": "u_x", "v": "v_x"})
    assert check_ratio(waves, [["1", "0"], ["0", "1"]], [["D", "u"], ["D^2", "D*u"]]).status == "failed"
    assert check_ratio(waves, [["1", "0"], ["0", "1"]], [["D", "u"], ["D^2", "u*D"]]).passed


def test_lenards_relation():
    def status(*generators):
        given = [{"u": g} for g in generators]
        return check_lenard(KDV, [["D^3 + 4*u*D + 2*u_x"]], [["D"]], given, KDV_FLOWS).status

    assert status("u", "3*u^2 + u_2x") == "passed"
    assert (status("u", "2*u^2 + u_2x"), status("1"), status()) == ("failed", "failed", "not run")
    assert check_lenard(KDV, [["D"]], [["D^3 + 4*u*D + 2*u_x"]], [{"u": "u"}], KDV_FLOWS).status == "failed"


def test_the_inverse_of_s_plus_one():
    """Volterra's operator, as its second Hamiltonian operator over the first."""
    operator = "u(n)*(1 + S^-1)*(S*u(n) - u(n)*S^-1)*(1 + S)*S*(S + 1)^-1*(S - 1)^-1*(1/u(n))"
    assert check_operator(VOLTERRA, [[operator]]).passed
    assert check_operator(VOLTERRA, [[operator.replace("(1 + S)*", "")]]).status == "failed"
    assert apply_operator(VOLTERRA, [["(S + 1)^-1"]], {"u": "u(n)^2 + u(n+1)^2"}).components == {"u": "u(n)^2"}
    assert apply_operator(VOLTERRA, [["(S + 1)^-1"]], {"u": "u(n) - u(n+1)"}).components is None
