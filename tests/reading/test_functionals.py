import pytest
import sympy

import symkb
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Scope
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_conservation_law

KDV, VOLTERRA = "u_t = u_3x + 6*u*u_x", "u_t = u(n)*(u(n+1) - u(n-1))"
ENERGY, SQUARES = "u^3 - u_x^2/2", "u^2/2 + u*u(n+1)"
x, n, t = sympy.symbols("x n t")
u = sympy.Function("u")


def density(source, equation):
    system = read_system(equation)
    return write_plain(read_conservation_law(source, system)[0], Scope(system.kind, system.fields))


@pytest.mark.parametrize(
    ("equation", "source", "expected"),
    [
        (KDV, r"\int (u^3 - \frac12 u_x^2) dx", ENERGY),
        (KDV, r"H = \int_{-\infty}^{\infty} u^3 - \frac{1}{2} u_x^2 \,\mathrm{d}x", ENERGY),
        (KDV, r"H[u] = \int\limits_{\mathbb{R}} dx\, \left(u^3 - u_x^2/2\right)", ENERGY),
        (KDV, r"\int u^3 dx - \frac12 \int u_x^2 dx", ENERGY),
        (KDV, r"-\frac12 \oint u_x^2 - 2u^3 {\rm d}x", ENERGY),
        (KDV, r"\int_0^{2\pi} u^3 - \frac12 (\frac{du}{dx})^2 dx", ENERGY),
        (KDV, r"\int u^3 - (du/dx)^2/2 dx", ENERGY),
        (KDV, r"\int u^3 - u_x^2/2", ENERGY),
        (KDV, "∫ (u³ − ½uₓ²) dx", ENERGY),
        (KDV, r"\int udx", "u"),
        (KDV, r"\int xu\,dx + 3t\int u^2dx", "x*u + 3*t*u^2"),
        (KDV, "int(u^3 - u_x^2/2, x)", ENERGY),
        (KDV, "Int(u(x,t)^3 - diff(u(x,t),x)^2/2, x = -infinity .. infinity)", ENERGY),
        (KDV, "Integrate[u[x,t]^3 - D[u[x,t],x]^2/2, {x, -Infinity, Infinity}]", ENERGY),
        (KDV, "integrate(u**2, (x, -oo, oo))/2", "u^2/2"),
        (KDV, sympy.Integral(u(x, t) ** 2, (x, -sympy.oo, sympy.oo)) / 2, "u^2/2"),
        (KDV, sympy.Integral(u(x, t) ** 2, x), "u^2"),
        (KDV, r"\int \sum_{k=1}^{2} u^k dx", "u + u^2"),
        (VOLTERRA, r"\sum_n \left(\frac12 u_n^2 + u_n u_{n+1}\right)", SQUARES),
        (VOLTERRA, r"H = \sum_{j=-\infty}^{\infty} u_j^2/2 + u_j u_{j+1}", SQUARES),
        (VOLTERRA, r"\frac12 \sum_{n \in \mathbb{Z}} u_n^2 + \sum_{n=1}^N u_n u_{n+1}", SQUARES),
        (VOLTERRA, r"\sum \ln u_n", "log(u)"),
        (VOLTERRA, "∑ₙ uₙ²", "u^2"),
        (VOLTERRA, "Sum[u[n,t]^2/2 + u[n,t] u[n+1,t], {n, -Infinity, Infinity}]", SQUARES),
        (VOLTERRA, "sum(u(n)^2/2 + u(n)*u(n+1), n)", SQUARES),
        (VOLTERRA, sympy.Sum(u(n, t), (n, -sympy.oo, sympy.oo)), "u"),
        (VOLTERRA, r"\sum_n \sum_{k=1}^{2} u_{n+k}", "u(n+1) + u(n+2)"),
    ],
)
def test_read(equation, source, expected):
    assert density(source, equation) == density(expected, equation)


@pytest.mark.parametrize(
    ("equation", "source", "cause"),
    [
        (KDV, r"u \int u dx", "nonlocal"),
        (KDV, r"x \int u dx", "nonlocal"),
        (KDV, r"e^u \int u dx", "nonlocal"),
        (KDV, r"(\int u dx)^2", "nonlocal"),
        (KDV, r"\int u dx \int u^2 dx", "nonlocal"),
        (KDV, r"\int u \int u dx dx", "nonlocal"),
        (KDV, "diff(int(u, x), x)", "nonlocal"),
        (KDV, r"\int_{-\infty}^x u dx", "nonlocal"),
        (KDV, "int(u, x = 0..x)", "nonlocal"),
        (KDV, r"\int u dx + u^2", "outside the integral"),
        (KDV, r"\int u\, dt", "dt|d "),
        (KDV, "int(u, t)", "over the space variable"),
        (KDV, r"\int \frac{u_x^2 dx}{u}", "put dx after"),
        (KDV, r"\sum_n u", "an integral over x"),
        (KDV, r"rho = \int u dx; J = -u_xx - 3u^2", "flux"),
        (VOLTERRA, r"\int u_n dx", "a sum over n"),
        (VOLTERRA, r"\sum_k u_n", "a sum over n"),
        (VOLTERRA, r"\sum_{k=0}^{n} u_k", "this bound varies"),
        (VOLTERRA, r"\frac12 \sum_n u_n^2 + u_n u_{n+1}", "outside the integral or the sum"),
        (VOLTERRA, r"n \sum_n u_n", "nonlocal"),
    ],
)
def test_refused(equation, source, cause):
    with pytest.raises(InputError, match=cause):
        density(source, equation)


def test_a_sum_whose_bound_was_set_is_written_out():
    verdict = symkb.check("u_t = u^N*u_x", density=r"\sum_{k=1}^{N} u^k", values={"N": 2})
    assert set(verdict.formula.text.split(" + ")) == {"u", "u^2"}


def test_only_a_density_is_read_so():
    with pytest.raises(InputError, match="nonlocal"):
        symkb.check(KDV, r"\int u dx")


def test_the_verdict_is_on_the_integrand():
    assert symkb.check(KDV, density=r"\int u^3 - u_x^2/2 dx").holds
    assert symkb.check(KDV, density=r"\int u^3 + u_x^2/2 dx").holds is False
    assert symkb.check(KDV, hamiltonian="D", density=r"H = \int u^3 - u_x^2/2 dx").holds
