"""Text that is not mathematics never becomes a parameter, and shorthands mean what they mean on paper."""

import pytest

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_polynomial_components

KDV = "u_t = u_3x + u*u_x"
BODY = r"u_t &= u_{xxx} + u u_x"


@pytest.mark.parametrize(
    "source",
    [
        *(
            rf"\begin{{array}}{layout} {BODY} \end{{array}}"
            for layout in ("[b]{ll}", "[]{ll}", "[t] {r@{\\,}l}", " {ll}")
        ),
        rf"\begin{{aligned}}[b] {BODY} \end{{aligned}}",
        rf"\begin{{alignedat}}[t]{{2}} {BODY} \end{{alignedat}}",
        rf"\begin{{IEEEeqnarray}}{{rCl}} {BODY} \end{{IEEEeqnarray}}",
        rf"\begin{{empheq}}[left=\empheqlbrace]{{align}} {BODY} \end{{empheq}}",
        r"u_t = u_{xxx} \\ [2 mm] + u u_x \label{eq:{a}}",
        r"\Delta \equiv u_t - u_{xxx} - u u_x = 0",
        r"\Delta_1(x, t, u^{(3)}) = u_t - u_{xxx} - u u_x = 0",
        r"E[u] := u_t - u_xxx - u u_x = 0",
        "Δ ≡ u_t - u_xxx - u u_x = 0",
        r"u_t \equiv u_{xxx} + u u_x",
        "u_t = u_xxx + uu_x (1)",
        "u_t = u_xxx + uu_x (1).",
        "df(u,t) = df(u,x,3) + u*df(u,x)",
        "depend u,x,t;\nkdv := df(u,t) - df(u,x,3) - u*df(u,x)$",
        "eq[1] := diff(u(x,t),t) = expand(diff(u(x,t),x$3) + u(x,t)*diff(u(x,t),x));",
        "Eq(u.diff(t), u.diff(x, 2, x) + u*u.diff(x))",
    ],
)
def test_kdv(understood, source):
    assert understood(source) == understood(KDV)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("u_t = v_x (4)\nv_t = u^2 (5)", "u_t = v_x; v_t = u^2"),
        ("v = u_t; v_t = u_x", "u_t = v; v_t = u_x"),
        ("u_t = df*u_x", "u_t = u_x*df"),
        (r"u_t = \sum_{k=1}^{2} u_n (u_{n+k} - u_{n-k}) + 1", "u_t = u*(u(n+1) + u(n+2) - u(n-1) - u(n-2)) + 1"),
        (r"\dot u_n = u_n \sum\limits^1_{k=-1} ku_{n-2(k+1)}", "u_t = u*(u(n-4) - u(n))"),
        (r"\dot u_n = \prod_{j=0}^2 u_{n+j} - \prod_{j=0}^2 u_{n-j}", "u_t = u*u(n+1)*u(n+2) - u*u(n-1)*u(n-2)"),
        (r"u_t = \sum_{k=0}^1 a_k u_{(2k+1)x}", "u_t = a_0*u_x + a_1*u_3x"),
        (r"u_t = \sum_{k=1}^2 \frac{(-1)^k}{k} \partial_x^{k+1} u", "u_t = -u_2x + u_3x/2"),
        (r"u_t = \partial_x \sum_{k=1}^2 u^k", "u_t = u_x + 2*u*u_x"),
        (r"u_t = \sum_{j=1}^2 \sum_{k=1}^j u_{jx} u^k", "u_t = u*u_x + u*u_2x + u^2*u_2x"),
        (r"u_{1,t} = (\sum_{j=1}^2 u_j^2) u_{1,x}; u_{2,t} = 0", "u1_t = (u1^2 + u2^2)*u1_x; u2_t = 0"),
        ("D[u[x,t],t] == Sum[I i D[u[x,t],{x,2 i + 1}], {i,0,2,2}]", "u_t = 2*i*u_5x"),
        ("D[u[x,t],t] == Sum[c[j+k] u[x,t]^k, {j,2}, {k,j}]", "u_t = c_2*u + c_3*u + c_4*u^2"),
        ("u[n]'[t] == u[n][t] Sum[k u[n+k][t], {k,-1,1}]", "u_t = u*(u(n+1) - u(n-1))"),
        ("D[u[n,t],t] == Product[u[k+n,t], {k,2}]", "u_t = u(n+1)*u(n+2)"),
    ],
)
def test_shorthands(understood, source, expected):
    assert understood(source) == understood(expected)


def test_a_bound_may_be_set():
    source = r"\dot u_n = u_n \sum_{k=1}^p u_{n+k}"
    system = read_system(source, values=["p=2"])
    assert system.right_sides == read_system("u_t = u*(u(n+1) + u(n+2))").right_sides
    assert read_polynomial_components(source, system, values=["p=2"]) == list(system.right_sides)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        *(
            (f"{label} = u_t + u u_x", "label or a parameter")
            for label in ("E_1", r"\Delta_1", "eq[1]", "E1", r"{\Delta}_{1}", r"\mathrm{eq}_1", "F^1", "E_{KdV}")
        ),
        ("eq[1] = diff(u(x,t),t) + diff(u(x,t),x)", "label or a parameter"),
        ("F = u_t + u_x = 0; v_t = F*v", "use it too"),
        ("u = u_t + u_x = 0", "use it too"),
        (r"u_t = u_{xxx} \equiv K", "one ="),
        (r"u_t = u_{xxx} + u u_x \ \text{KdV}", "remark"),
        ("u_t = u_xx + u u_x Burgers equation", "remark"),
        ("Burgers u_t = u_xx + u u_x", "remark"),
        ("u_t = u_xx + u u_x in R", "cannot read in"),
        ("u_t = u_xx + u u_x [12]", "number follows"),
        ("u_t = u_xx + u u_x (3-1)", "equation's number"),
        ("u_t = u_xx + u u_x (ii)", "equation's number"),
        ("u_t = v_x (2a); v_t = u_x (2b)", "equation's number"),
        ("u_t = u_xx + u u_x (A1)", "equation's number"),
        ("u_t = u_xx + u u_x (kdv)", "remark"),
        ("u_t = u_xx + u u_x -- viscous", "dash"),
        (r"u_t = u_{xx} + u u_x \qquad (E)", "wide space"),
        (r"E_1 \quad u_t = u_{xx}", "wide space"),
        (r"u_t + u u_x \equiv \Delta", "label or a parameter"),
        ("equation u_t = u_xx", "remark"),
        *((f"{tag} u_t = u_xx", "number or name") for tag in ("2.", "[3]", "(KdV)")),
        ("u_t = u_2xx", "ambiguous"),
        ("u_t = (u^2)_{2xx}", "ambiguous"),
        *(
            (f"u_t = u_xx + {term}", "arbitrary functions are not supported")
            for term in ("f(t,u)", "f(u)", "f(u, u_x)", "f'(u)*u_x", "a(t)*u_x")
        ),
        ("D[u[x,t],t] == f[u[x,t]]", "arbitrary functions are not supported"),
        (r"u_t = \sum_{k=1}^N u^k", "whole numbers as bounds"),
        (r"u_t = \sum_k u^k", "whole numbers as bounds"),
        (r"u_t = \sum_{k=1}^2 u^k + k u_x", "outside its sum"),
        (r"u_t = \sum_{k=1}^2 aku", "may be part of"),
        (r"u_t = \sum_{k=1}^{999999} u", "--max-terms"),
        ("D[u[x,t],t] == Sum[u[x,t]^k, {k,1,Infinity}]", "whole numbers as bounds"),
    ],
)
def test_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        read_system(source)


def test_a_quotient_is_bounded_before_it_is_taken():
    with pytest.raises(InputError, match=r"quotient.*--max-terms"):
        read_system("u_t = (a^100-1)*(b^100-1)*(c^100-1)*(d^100-1)/((a-1)*(b-1)*(c-1)*(d-1))*u_x")
    with pytest.raises(InputError, match=r"quotient.*--max-terms"):
        read_system("u_t = u/((a^100-1)*(b^100-1)*(c^100-1)*(d^100-1)) + u_x/((a-1)*(b-1)*(c-1)*(d-1))")


def test_a_small_quotient_of_high_degree_is_taken():
    def terms(coefficient):
        [side] = read_system(f"u_t = {coefficient}*u_x", Limits(terms=500)).right_sides
        return len(side.factors[0].terms)

    assert terms("(a^100+b^100+c^100)/(a+b+c)") == 3
    assert terms("(a^100-1)*(b^100+c^100)/((a-1)*(b+2*c))") == 200


@pytest.mark.parametrize("source", [r"u_t + u u_x = \frac{1}{\mathrm{Re}} u_{xx}", r"u_t = \text{Pe}\, u_{xx}"])
def test_an_upright_name_is_not_taken_for_a_product_of_its_letters(source):
    with pytest.raises(InputError, match="for a constant, write a single letter"):
        read_system(source)
