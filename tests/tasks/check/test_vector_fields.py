"""`check` of a symmetry that is written as a vector field."""

import pytest

import symkb
from symkb.errors import InputError

HEAT = "u_t = u_xx"
NLS = "i*q_t + q_xx + 2*|q|^2*q = 0"
BOUSSINESQ = "u_tt = u_xx + (u^2)_xx + u_xxxx"


def understood(verdict):
    opening, closing = "The claim was read as the vector field ", ". G is its characteristic."
    return [note.removeprefix(opening).removesuffix(closing) for note in verdict.notes if note.startswith(opening)]


@pytest.mark.parametrize(
    "claim",
    [
        r"2t\partial_x - xu\partial_u",
        r"\mathbf{v}_5 = 2t\,\frac{\partial}{\partial x} - xu\frac{\partial}{\partial u}.",
        "X = 2t∂ₓ − xu∂ᵤ",
        "2t ∂/∂x - x u ∂/∂u",
        "X5 = 2*t*d/dx - x*u*d/du    # Galilean boost",
        r"t\left(\partial_{x} + {\partial\over\partial x}\right) - u(x\partial_u - \partial_t) - u\partial_t",
        {"x": "2*t", "u": "-x*u"},
    ],
)
def test_the_ways_to_write_one_vector_field(claim):
    verdict = symkb.check(HEAT, claim)
    assert verdict.holds
    assert understood(verdict) == ["2*t*d/dx - x*u*d/du"]
    assert verdict.symmetry.to_json() == {"u": "-2*t*u_x - x*u"}


@pytest.mark.parametrize("claim", [r"\partial_x u", r"(\partial_x)u", r"\frac{\partial}{\partial x}u", "∂u/∂x"])
def test_a_derivative_that_acts_on_something_is_no_vector_field(claim):
    verdict = symkb.check(HEAT, claim)
    assert (understood(verdict), str(verdict.symmetry)) == ([], "u_x")


@pytest.mark.parametrize(
    ("equation", "true", "false"),
    [
        (HEAT, r"e^{-t}\cos x\,\partial_u + \partial_x", r"e^{t}\cos x\,\partial_u + \partial_x"),
        (HEAT, r"u_{xxx}\partial_u", r"uu_{xxx}\partial_u"),
        ("u_t = u_x", "u∂_t - u∂_x", "∂_x - ∂_x"),
        ("u_xt = sin(u)", "x∂_x - t∂_t", "x∂_x + x∂_t"),
        (BOUSSINESQ, "x∂_x + 2t∂_t - (2u + 1)∂_u", "x∂_x + 2t∂_t - 2u∂_u"),
        ("u_tt - u_xxtt = (u^2)_xx", "t∂_t - 2u∂_u", "t∂_t - u∂_u"),
        (NLS, r"iq\partial_q", r"q\partial_q - \bar q\partial_{q^*}"),
        ("u1_t = u2_xx; u2_t = u1_xx", r"u_2\partial_{u_1} + u_1\frac{\partial}{\partial u_2}", "u2∂_u1"),
    ],
)
def test_a_true_vector_field_and_its_false_twin(equation, true, false):
    assert symkb.check(equation, true).holds is True
    assert symkb.check(equation, false).holds is False


@pytest.mark.parametrize(
    ("equation", "claim", "where"),
    [
        ("u_t = u_xxx + a*u*u_x", "6t∂_x - ∂_u", "6"),
        ("u_t - u_xxt + u_x + u*u_x = a*u_x", "t∂_t - (u + 3)∂_u", "-2"),
    ],
)
def test_special_values(equation, claim, where):
    assert [branch.solved for branch in symkb.check(equation, claim).holds_where] == [{"a": where}]


def test_of_several_vector_fields_the_false_one_is_shown():
    verdict = symkb.check(HEAT, r"X_1 = \partial_x, X_2 = x\partial_x, X_3 = \partial_t")
    assert (verdict.holds, understood(verdict)) == (False, ["x*d/dx"])


def test_the_variables_are_renamed_with_the_time():
    assert understood(symkb.check("u_x = u_tt", "2x∂_t - t u∂_u", time="x")) == ["2*t*d/dx - x*u*d/du"]


def test_what_lie_gives_is_taken_as_it_is_and_as_it_is_printed():
    [algebra] = symkb.lie("burgers").results
    projective = algebra.generators[-1]
    for claim in (projective, projective.format("text"), projective.format("latex"), projective.to_sympy()):
        verdict = symkb.check("burgers", claim)
        assert (verdict.holds, understood(verdict)) == (True, [str(projective)])


@pytest.mark.parametrize(
    ("equation", "claim", "message"),
    [
        (HEAT, r"\partial_x + \partial_t u", "each term of a vector field ends with one of ∂_x, ∂_t, ∂_u"),
        (HEAT, r"\partial_x u\partial_u", "each term of a vector field"),
        (HEAT, r"x + u\partial_u", "each term of a vector field"),
        (HEAT, r"\partial_u x", "each term of a vector field"),
        (HEAT, r"\partial_x; u", "each term of a vector field"),
        (HEAT, r"\partial_{xx}", "of no other derivative"),
        (HEAT, r"u\partial_u + u_x\partial_{u_x}", "of no other derivative"),
        (HEAT, r"\exp(\partial_x)", "needs its argument"),
        (HEAT, r"1/\partial_x", "stops after /"),
        (HEAT, r"X - \partial_t = \partial_x", "perhaps after a label"),
        (HEAT, r"X_1 = \hat u\partial_u, X_2 = \partial_x", "cannot read"),
        (HEAT, r"[\partial_x, \partial_t]", "may be a commutator"),
        (HEAT, r"(\partial_x + x)u + b", "b is not a field or a parameter"),
        ("u_t = d*u_xx", "u*d/du", "may be a quotient"),
        ("u_xt = sin(u)", "u_x∂_t", "only a point symmetry"),
        (BOUSSINESQ, "v∂_u", "may not hold a potential"),
        ("volterra", "∂_t", "for a PDE only"),
    ],
)
def test_what_is_doubtful_is_refused(equation, claim, message):
    with pytest.raises(InputError, match=message):
        symkb.check(equation, claim)
