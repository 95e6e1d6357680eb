"""Logarithms that are conserved for special values of the parameters only. Each has passed the checks."""

import pytest

from symkb import densities

SHIFTED_VOLTERRA = "u_t = (u(n) + a)*u(n+1) - (u(n) + b)*u(n-1)"


def found(equations, **options):
    results = densities(equations, 0, **options).results
    return {str(each.branch).split(" (")[0]: [str(law.density) for law in each.densities] for each in results}


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        (SHIFTED_VOLTERRA, {"a = b": ["log(a + u(n))"]}),
        ("u_t = (u + a^2)*u(n+1) - (u + 2)*u(n-1)", {"a^2 - 2 = 0": ["log(a^2 + u(n))"]}),
        ("u_t = u*(u(n+1) - u(n-1)) + (a - 1)*u(n+1)^2", {"a = 1": ["log(u(n))"]}),
        ("u_t = (a*u + 1)*u(n+1) - (u + b)*u(n-1)", {"a = 1, b = 1": ["log(1 + a*u(n))"]}),
        ("u_t = v(n-1) - v; v_t = (v + a)*u - (v + b)*u(n+1)", {"a = b": ["log(a + v(n))"]}),
        ("i*q_t = (1 + a*|q|^2)*q(n+1) + (1 + b*|q|^2)*q(n-1)", {"a = b": ["log(1 + a*q(n)*qbar(n))"]}),
        (
            "u_t = (u + a)*(u + c)*u(n+1) - (u + b)*(u + d)*u(n-1)",
            {where: ["log(c + u(n))", "log(a + u(n))"] for where in ("a = b, c = d", "a = d, b = c")},
        ),
    ],
)
def test_each_branch_has_its_logarithms_once(equations, expected):
    assert found(equations) == expected


def test_a_factor_that_no_partial_derivative_shows():
    equations = "u_t = (u + a)*(u(n+1)^2 - u(n-1)^2) + (u + b)*u(n+1) - (u + c)*u(n-1)"
    assert found(equations)["a = c, b = c"] == ["log(a + u(n))"]


def test_an_argument_that_vanishes_gives_no_false_density():
    assert found("u_t = (a*u + b)*u(n+1) - (c*u + d)*u(n-1)", allow_zero=True) == {
        "a = c, b = d": ["log(b + a*u(n))"],
        "a = 0, b = 0, c = 0, d = 0": ["log(u(n))"],
    }


def test_explicit_n_and_t():
    assert found(SHIFTED_VOLTERRA, explicit=1) == {"a = b": ["log(a + u(n))", "t*u(n) + 1/2*n*log(a + u(n))"]}
