import contextlib

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_polynomial_components

LETTERS = "+".join(f"a{k}" for k in range(400))


@pytest.mark.parametrize(
    ("right_side", "advice"),
    [
        ("u+" * 500_001 + "u", "--max-size"),
        ("(" * 101 + "u" + ")" * 101, "--max-nesting"),
        ("\\dot " * 5000 + "(u)", "--max-nesting"),
        ("u^101", "--max-exponent"),
        ("u^" + "9" * 1000, "--max-exponent"),
        ("(u^100)^100", "--max-exponent"),
        ("1e999999999*u", "--max-exponent"),
        ("u_999999x", "--max-order"),
        ("u_" + "9" * 200 + "x", "--max-order"),
        ("u" * 5000, "at most 250 characters"),
        ("u" + "_x" * 5000, "too many scripts"),
        ("u(n+201)", "--max-order"),
        ("(u_200x)_x", "--max-order"),
        ("D[u, {x, 999999}]", "--max-order"),
        ("(u+u_x+u_2x+u_3x+a+b)^100", "--max-terms"),
        (f"({LETTERS})*({LETTERS})", "--max-terms"),
        ("(u^100)_{100x}", "--max-terms"),
        ("((10^100)^100)^100*u", "digits"),
        ("9" * 5000, "digits"),
    ],
    ids=lambda text: text[:20],
)
def test_past_a_limit(right_side, advice):
    with pytest.raises(InputError, match=advice):
        read_system(f"u_t = {right_side}")


@pytest.mark.parametrize(
    ("end", "advice"),
    [
        ("u^101", "--max-exponent"),
        ("u_{201x}", "--max-order"),
        ("u[n - 201, t]", "--max-order"),
        ("(" * 200, "--max-nesting"),
        ("u+" * 100_000, "--max-terms"),
        ("u;v=" * 500, "at most 500 equations"),
    ],
    ids=lambda text: text[:20],
)
def test_a_long_text_is_refused_before_it_is_parsed(end, advice):
    with pytest.raises(InputError, match=advice):
        read_system("u_t = ? + " + "u + " * 6000 + end)


def test_a_long_text_within_the_limits_is_read():
    assert read_system("u_t = d^150u/dx^150 + u^100*u_200x # u_999x" + " " * 30_000).fields == ("u",)


def test_at_the_limits(understood):
    assert understood("u_t = " + "(-" * 100 + "u^100*u_200x" + ")" * 100) == "u_t = u^100*u_200x"


def test_a_limit_can_be_raised():
    assert read_system("u_t = u^101*u_201x", Limits(exponent=101, order=201)).fields == ("u",)


def test_a_long_sum():
    terms = [f"u_{a}x*u_{b}x" for a in range(1, 80) for b in range(1, a)]
    assert len(read_system("u_t = " + " + ".join(terms)).right_sides[0].terms) == len(terms)


def test_a_sympy_expression_with_shared_parts_is_not_spelled_out():
    expression = sympy.Symbol("u")
    for _ in range(30):
        expression = sympy.Mul(expression, expression, evaluate=False)
    with pytest.raises(InputError, match="--max-size"):
        read_system(expression, Limits(size=1000))


PIECES = st.sampled_from(
    [
        *"uuuvvaqixtndDI0123+-*/^_=,;()[]{}|'$&. \n∂²ₓα",
        *(
            "u_t",
            "v_t",
            "u_x",
            "u_tt",
            "_x",
            "_n",
            "_{n+1}",
            "(n)",
            "(n-1)",
            "[x,t]",
            "^*",
            "^2",
            "dt",
            "dx",
            "1e3",
        ),
        *(
            "\\frac",
            "\\dot",
            "\\bar",
            "\\over",
            "\\partial",
            "\\\\",
            "D[",
            "diff(",
            "Derivative",
            "conj",
            ":=",
        ),
    ]
)
SOUP = st.lists(PIECES, max_size=10).map("".join)
FORMULAS = st.recursive(
    st.sampled_from(["u", "v", "a", "i", "2", "0", "u_x", "u(n+1)", "u_t", "x", "uv", "u^*", "a_1"]) | PIECES,
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                *(
                    "{}+{}",
                    "{}*{}",
                    "{} {}",
                    "{}{}",
                    "({})/({})",
                    "({})^2{}",
                    "({})_x-{}",
                    "|{}|^2{}",
                    "{}^{}",
                ),
                *("\\frac{{{}}}{{{}}}", "D[{},{}]", "{{{}}}{}", "{}({})", "\\partial_x {} {}", "d{}/d{}"),
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.sampled_from(["", "u_t=", "u_tt=", "v_t=u;u_t=", "u'(n)="]), st.text(max_size=20) | SOUP | FORMULAS)
def test_any_text_gives_a_system_that_reads_back_or_our_own_error(printed, start, text):
    with contextlib.suppress(InputError):
        read_polynomial_components(text, read_system("i u_t = a |u|^2"))
    try:
        system = read_system(start + text)
    except InputError:
        return
    again = read_system(printed(system))
    assert (again.fields, again.right_sides) == (system.fields, system.right_sides)
