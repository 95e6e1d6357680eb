import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symkb.checks.calculus.derivatives import divergence
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.primitives import primitive
from symkb.checks.calculus.reading import compute, read
from symkb.checks.exact import check_symmetry
from symkb.checks.operators.hierarchy import apply_operator, check_hierarchy
from symkb.checks.operators.recursion import check_operator, compare_operators
from symkb.errors import InputError

KDV = [["D^2 + 4*u + 2*u_x*D^-1"]]
VOLTERRA = [["u(n)*S + u(n) + u(n+1) + u(n)*S^-1 + u(n)*(u(n+1) - u(n-1))*(S-1)^-1*(1/u(n))"]]
TODA = [
    ["u(n)", "1 + S^-1 + (v(n) - v(n-1))*(S-1)^-1*(1/v(n))"],
    ["v(n)*S + v(n)", "u(n+1) + v(n)*(u(n+1) - u(n))*(S-1)^-1*(1/v(n))"],
]
NLS = [["i*D + 2*i*q*D^-1*r", "2*i*q*D^-1*q"], ["-2*i*r*D^-1*r", "1/i*D - 2*i*r*D^-1*q"]]
SAWADA_KOTERA = [
    [
        "D^6 + 6*u*D^4 + 9*u_x*D^3 + (9*u^2 + 11*u_2x)*D^2 + (10*u_3x + 21*u*u_x)*D + 4*u^3 + 16*u*u_2x"
        " + 6*u_x^2 + 5*u_4x + u_x*D^-1*(u^2 + 2*u_2x) + (5*u^2*u_x + 5*u_x*u_2x + 5*u*u_3x + u_5x)*D^-1"
    ]
]
ABLOWITZ_LADIK = [
    [
        "(1 + u(n)*v(n))*S + u(n+1)*v(n) + u(n)*v(n-1) + u(n)*(S-1)^-1*v(n-1)"
        " + (1 + u(n)*v(n))*u(n+1)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
        "u(n)*u(n+1) + u(n)*(S-1)^-1*u(n+1) + (1 + u(n)*v(n))*u(n+1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
    ],
    [
        "-v(n-1)*v(n) - v(n)*(S-1)^-1*v(n-1) - (1 + u(n)*v(n))*v(n-1)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
        "(1 + u(n)*v(n))*S^-1 - v(n)*(S-1)^-1*u(n+1) - (1 + u(n)*v(n))*v(n-1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
    ],
]


def orbit(equation, operator, seed, ranks):
    found = {}
    for rank in ranks:
        found[rank] = [apply_operator(equation, operator, found[max(found)][0]).components if found else seed]
        assert check_symmetry(equation, found[rank][0]).passed
    return found


@pytest.mark.parametrize(
    ("name", "operator"),
    [
        ("kdv", KDV),
        ("mkdv", [["D^2 - 4*D*u*D^-1*u"]]),
        ("burgers", [["t*(D + u + u_x*D^-1) + x/2 + 1/2*D^-1"]]),
        ("lax", [["D^2 + 2/5*gamma*u + 2*alpha/(3*gamma)*u_x*D^-1"]]),
        ("sawada_kotera", SAWADA_KOTERA),
        ("nls", NLS),
        ("volterra", VOLTERRA),
        ("toda", TODA),
        ("ablowitz_ladik", ABLOWITZ_LADIK),
    ],
)
def test_an_operator_is_proved_and_no_coefficient_can_change(equations, spoil, name, operator):
    equation = getattr(equations, name)
    assert check_operator(equation, operator).passed
    for i, row in enumerate(operator):
        for j, entry in enumerate(row):
            for wrong in spoil(entry):
                changed = [*operator[:i], [*row[:j], wrong, *row[j + 1 :]], *operator[i + 1 :]]
                assert check_operator(equation, changed).status == "failed", wrong


@pytest.mark.parametrize("text", ["0", "3", "D*D^-1", "D^-1*D", "D*u - u*D - u_x", "D^-1*u*D + D^-1*u_x - u + 1"])
def test_a_multiple_of_the_identity_is_no_recursion_operator(equations, text):
    assert "identity" in check_operator(equations.kdv, [[text]]).detail


def test_an_operator_that_vanishes_on_the_branch_fails(equations):
    assert check_operator(equations.lax, [["1 + (beta - 2*gamma)*D"]]).status == "failed"


def test_a_defect_that_is_only_nonlocal_is_seen():
    transport = Equation("pde", {"u": "u_x"})
    assert check_operator(transport, [["u*D^-1*u"]]).passed
    assert check_operator(transport, [["u*D^-1*(t*u)"]]).status == "failed"
    assert check_operator(transport, [["D + u*D^-1*(t*u) - t*u*D^-1*u"]]).passed


@pytest.mark.parametrize(
    ("name", "left", "right"),
    [
        ("kdv", "(D^3 + 2*u*D + 2*D*u)*D^-1", KDV[0][0]),
        ("kdv", "D^-1*u*D^2", "u*D - u_x + D^-1*u_2x"),
        ("kdv", "D^-1*u_x*D^-1", "u*D^-1 - D^-1*u"),
        ("volterra", "u(n)*(1 + S^-1)*(S*u(n) - u(n)*S^-1)*(1-S^-1)^-1*(1/u(n))", VOLTERRA[0][0]),
        ("volterra", "S^2*(S-1)^-1", "S + 1 + (S-1)^-1"),
        ("volterra", "(S-1)^-1*u(n)*S^-2", "(S-1)^-1*u(n+2) - u(n+1)*S^-1 - u(n)*S^-2"),
        ("volterra", "(u(n)*S)^-1", "1/u(n-1)*S^-1"),
        ("volterra", "(S-1)^-2", "n*(S-1)^-1 - (S-1)^-1*(n + 1)"),
    ],
)
def test_composition(equations, name, left, right):
    equation = getattr(equations, name)
    assert "identity" in check_operator(equation, [[f"{left} - ({right})"]]).detail
    assert compare_operators(equation, [[[left]]], [[right]]).passed


def test_the_square_of_an_operator_is_one(equations):
    assert check_operator(equations.kdv, [[f"({KDV[0][0]})^2"]]).passed
    assert check_operator(equations.volterra, [[f"({VOLTERRA[0][0]})^2"]]).passed


@pytest.mark.parametrize(
    ("name", "matrix"),
    [
        ("kdv", [["D^-1*u*D^-1"]]),
        ("kdv", [["(D + u)^-1"]]),
        ("kdv", [["S"]]),
        ("volterra", [["(S+2)^-1"]]),
        ("toda", [["S"]]),
        ("kdv", ["D"]),
    ],
)
def test_what_is_not_a_weakly_nonlocal_matrix_is_refused(equations, name, matrix):
    with pytest.raises(InputError):
        check_operator(getattr(equations, name), matrix)


def test_a_parameter_named_like_the_operator_is_refused():
    with pytest.raises(InputError, match="another name"):
        check_operator(Equation("pde", {"u": "D*u_2x"}), [["D"]])


def test_operators_are_compared_up_to_scale_and_lower_ones(equations):
    square = [[f"({KDV[0][0]})^2"]]
    mixed = [[f"3*({KDV[0][0]})^2 - 5*({KDV[0][0]}) + 7"]]
    assert compare_operators(equations.kdv, [mixed], square, lower=[KDV]).passed
    assert not compare_operators(equations.kdv, [mixed], square).passed
    assert not compare_operators(equations.kdv, [mixed], KDV, lower=[KDV]).passed
    assert not compare_operators(equations.kdv, [KDV], [["D^2 + 4*u + 3*u_x*D^-1"]]).passed


def test_images(equations):
    image = apply_operator(equations.kdv, KDV, {"u": "6*u*u_x + u_3x"})
    assert image.components == {"u": "u_5x + 10*u*u_3x + 20*u_x*u_2x + 30*u^2*u_x"}
    scaling = apply_operator(equations.kdv, KDV, {"u": "1 + 6*t*u_x"}).components
    assert scaling == {"u": "6*t*u_3x + 36*t*u*u_x + 2*x*u_x + 4*u"}
    image = apply_operator(equations.kdv, KDV, scaling)
    assert image.components is None
    assert "4*u" in image.integrand


def test_integrands_are_combined_before_they_are_tested(equations):
    split = [["u*D^-1*u_x + (u + u_x)*D^-1*u - u_x*D^-1*u - u*D^-1*(u + u_x) + D"]]
    assert apply_operator(equations.kdv, split, {"u": "u"}).components == {"u": "u_x"}


def test_a_constant_of_integration_is_t_where_a_symmetry_needs_it(equations):
    image = apply_operator(equations.toda, TODA, {"u": "1", "v": "0"}).components
    assert image == {"u": "u(n) - t*v(n) + t*v(n-1)", "v": "-t*u(n+1)*v(n) + t*u(n)*v(n) + 2*v(n)"}


def test_an_exact_integrand_is_never_called_nonlocal(equations):
    with pytest.raises(InputError, match="no primitive was found"):
        apply_operator(equations.kdv, [["D^-1*(1/(1 + u^2))"]], {"u": "u_x"})


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.data(), st.booleans())
def test_the_primitive_of_a_divergence_is_found(equations, data, on_lattice):
    lattice = ["u(n)", "u(n+2)", "v(n-1)", "v(n)", "n", "1/v(n+1)"]
    factors = st.sampled_from(lattice if on_lattice else ["q", "q_x", "r_2x", "r", "x", "q_2x"])
    terms = data.draw(st.lists(st.lists(factors, min_size=1, max_size=4).map("*".join), min_size=1, max_size=4))

    def work(jets):
        original = read(jets, f"t*({' + '.join(terms)})")
        assert jets.is_zero(primitive(jets, divergence(jets, original)) - original)
        assert primitive(jets, divergence(jets, original) + read(jets, "u(n)" if on_lattice else "q")) is None

    compute(equations.toda if on_lattice else equations.nls, work)


def test_a_hierarchy_is_reached_and_explicit_images_are_recorded(equations):
    members = orbit(equations.kdv, KDV, {"u": "u_x"}, [3, 5, 7]) | orbit(
        equations.kdv, KDV, {"u": "1 + 6*t*u_x"}, [0, 2]
    )
    outcome = check_hierarchy(equations.kdv, [KDV], members)
    assert outcome.passed
    assert outcome.data["lowest"] == ["3"]
    assert [(step["rank"], step["image"], step["image_rank"]) for step in outcome.data["steps"]] == [
        ("0", "computed", "2"),
        ("2", "nonlocal", None),
        ("3", "computed", "5"),
        ("5", "computed", "7"),
    ]


def test_a_hierarchy_fails_when_anything_is_amiss(equations):
    members = orbit(equations.kdv, KDV, {"u": "u_x"}, [3, 5, 7, 9])

    def complaint(operator, changes):
        outcome = check_hierarchy(equations.kdv, [operator], members | changes)
        assert outcome.status == "failed"
        return outcome.detail

    assert "not a symmetry" in complaint([["D^2 + 4*u + 3*u_x*D^-1"]], {})
    assert "higher rank" in complaint([["2"]], {})
    for rank in (5, 9, 11):
        assert "not among the computed" in complaint(KDV, {rank: []})
    assert "not among the computed" in complaint(KDV, {9: [{"u": members[9][0]["u"] + " + u^3*u_x"}]})
    assert "rank 8 is the image of no" in complaint(KDV, {8: [{"u": "u^4"}]})
    assert "rank 9 is the image of no" in complaint(KDV, {9: [*members[9], {"u": "u_7x"}]})


def test_a_hierarchy_that_is_too_short_is_not_run(equations):
    assert check_hierarchy(equations.kdv, [KDV], {3: [{"u": "u_x"}], 4: []}).status == "not run"


def test_sawada_kotera_has_two_seeds(equations):
    equation = equations.sawada_kotera
    members = orbit(equation, SAWADA_KOTERA, {"u": "u_x"}, [3, 9])
    members |= orbit(equation, SAWADA_KOTERA, equation.right_sides, [7, 13])
    outcome = check_hierarchy(equation, [SAWADA_KOTERA], members)
    assert outcome.passed
    assert outcome.data["lowest"] == ["3", "7"]


def test_ablowitz_ladik_needs_both_directions(equations):
    equation = equations.ablowitz_ladik

    def mirrored(text):
        for old, new in [
            ("n+", "n#"),
            ("n-", "n+"),
            ("n#", "n-"),
            ("S^-1", "#"),
            ("S", "(S^-1)"),
            ("#", "S"),
        ]:
            text = text.replace(old, new)
        return text

    backward = [[mirrored(entry) for entry in row] for row in ABLOWITZ_LADIK]
    assert check_operator(equation, backward).passed
    seed, ranks = {"u": "u(n)", "v": "-v(n)"}, [0.5, 1.5, 2.5]
    up, down = (orbit(equation, operator, seed, ranks) for operator in (ABLOWITZ_LADIK, backward))
    members = {"1/2": [seed], "3/2": up[1.5] + down[1.5], "5/2": up[2.5] + down[2.5]}
    assert check_hierarchy(equation, [ABLOWITZ_LADIK, backward], members).passed
    assert check_hierarchy(equation, [ABLOWITZ_LADIK], members).status == "failed"


def test_members_with_nonlocal_images_are_combined():
    equation = Equation("pde", {"u": "u_x", "v": "v_x"})
    operator = [["D + u*D^-1*v", "u*D^-1*u"], ["-v*D^-1*v", "-D - v*D^-1*u"]]
    members = {1: [{"u": "u", "v": "0"}, {"u": "0", "v": "v"}], 2: [{"u": "u_x", "v": "v_x"}]}
    outcome = check_hierarchy(equation, [operator], members)
    assert outcome.passed
    assert [(s["image"], s["combined"]) for s in outcome.data["steps"]] == [
        ("nonlocal", False),
        ("computed", True),
    ]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.data(), st.booleans())
def test_composition_is_associative_around_an_inverse(equations, data, on_lattice):
    lattice = ["S", "S^-2", "u(n)", "n", "1/(1 + u(n+1))", "S + u(n-1)"]
    pieces = st.sampled_from(lattice if on_lattice else ["D", "D^2", "u", "x", "1/(1 + u_x)", "D + u"])
    a, b, c, d = (f"({data.draw(pieces)})" for _ in range(4))
    inverse = "(S-1)^-1" if on_lattice else "D^-1"
    difference = f"{a}*{b}*{inverse}*{c}*{d} - {a}*({b}*({inverse}*({c}*{d})))"
    equation = equations.volterra if on_lattice else equations.kdv
    assert "identity" in check_operator(equation, [[difference]]).detail
