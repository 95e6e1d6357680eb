import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symkb.checks import exact, numeric
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.reading import compute, read
from symkb.checks.calculus.writing import write
from symkb.errors import InputError

PDE = Equation("pde", {"u": "lambda*u*u_x + E*u_3x"})
LATTICE = Equation("lattice", {"u": "x*u(n)*(u(n+1) - u(n-1))"})


def rewritten(equation, text):
    return compute(equation, lambda jets: write(jets, read(jets, text)))


@pytest.mark.parametrize(
    ("equation", "text", "expected"),
    [
        (PDE, "-u^2", "-u^2"),
        (PDE, "-2^2*u", "-4*u"),
        (PDE, "1/2/3*u", "1/6*u"),
        (PDE, "1/2*u - -u", "3/2*u"),
        (PDE, "u/lambda^2*lambda", "1/lambda*u"),
        (PDE, "(u^2 - 1)/(u - 1)", "u + 1"),
        (PDE, "u^(-2)*u_1x", "u_x/u^2"),
        (PDE, "(E^2 - 1)/(E - 1)*u", "(E + 1)*u"),
        (LATTICE, "u( n + 2 )*u(n-0)*n", "n*u(n)*u(n+2)"),
    ],
)
def test_precedence_and_cancellation(equation, text, expected):
    assert rewritten(equation, text) == expected


@pytest.mark.parametrize("check", [exact, numeric])
@pytest.mark.parametrize(
    "text",
    [
        *(
            "",
            "u_x +",
            "2u",
            "u u",
            "0.5*u",
            "u**2",
            "u^2^3",
            "u^",
            "u^(1/0)",
            "u^(1/2/3)",
            "(-1)^n*u",
            "2^n",
            "sin u",
            "(u",
            "u)",
            "u; u",
            "1/0",
            "0^0",
        ),
        *("u_xx*u_x", "u_t", "ux*u_x", "v*u_x", "u(n)", "arcsin(u)", "n*u_x", "u_0x", "٣*u", "u²"),
        "__import__('os')",
        "(" * 500 + "u" + ")" * 500,
        "9" * 5000,
    ],
    ids=lambda text: text[:20],
)
def test_what_is_not_plain_notation_is_refused(check, text):
    with pytest.raises(InputError):
        check.check_symmetry(PDE, {"u": text})


@pytest.mark.parametrize(
    ("equation", "symmetry"),
    [
        (LATTICE, {"u": "u*u(n)"}),
        (LATTICE, {"u": "u_x"}),
        (PDE, {"u": "log*u_x"}),
        (PDE, {"u": "u_x", "v": "0"}),
        (Equation("pde", {"u": "u_xx"}), {"u": "u_x"}),
        (Equation("pde", {"u": "u_2x"}, ["u"]), {"u": "u_x"}),
        (Equation("pde", {"u": "u_2x"}, ["t"]), {"u": "u_x"}),
    ],
)
def test_a_field_is_never_taken_for_a_constant(equation, symmetry):
    with pytest.raises(InputError):
        exact.check_symmetry(equation, symmetry)


def test_a_value_cannot_refer_to_itself():
    with pytest.raises(InputError, match="itself"):
        PDE.provided({"E": "-E"})


formulas = st.recursive(
    st.sampled_from(["u(n)", "u(n+1)", "u(n-1)", "n", "t", "x", "2", "3"]),
    lambda inner: st.builds("({} {} {})".format, inner, st.sampled_from("+-*/"), inner),
    max_leaves=8,
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(formulas)
def test_what_is_written_reads_back_as_the_same_function(text):
    try:
        written = rewritten(LATTICE, text)
    except InputError:
        return
    assert rewritten(LATTICE, f"{text} - ({written})") == "0"
