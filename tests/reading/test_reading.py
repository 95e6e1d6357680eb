import subprocess
import sys
from fractions import Fraction

import pytest
import sympy

from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_tree
from symkb.errors import InputError
from symkb.formula.tree import Jet, Number, Product, Sum
from symkb.reading.equations import read_polynomial_system, read_system
from symkb.reading.formulas import read_polynomial_components

KDV = "u_t = -u_3x - 6*u*u_x"
VOLTERRA = "u_t = u(n)*u(n+1) - u(n-1)*u(n)"
NLS = "q_t = i*q_2x + 2*i*q^2*qbar; qbar_t = -i*qbar_2x - 2*i*q*qbar^2"


def test_the_polynomial_is_the_one_written():
    u, u_x, u_3x = (Jet("u", order) for order in (0, 1, 3))
    terms = Product((Number(Fraction(-1)), u_3x)), Product((Number(Fraction(-6)), u, u_x))
    assert read_system(KDV).right_sides == (Sum(terms),)


@pytest.mark.parametrize(
    "text",
    [
        "u_t + 6uu_x + u_xxx = 0",
        "0 = u_t + 6 u u_x + u_3x",
        "2u_t + 6(u**2)_x = -2u_{xxx}",
        "0.5*u_t + 3.0*u*u_x + 5e-1*u_3x = 0.",
        "u_t = -(u_xx + 3u^2)_x",
        "u_t + D_x(3u^2 + u_xx) = 0",
        "u_t(x,t) + 6u(x,t)u_x(x,t) + u_xxx(x,t) = 0",
        "# KdV\r\n\r\nu_t + 6 u u_x\r\n  + u_xxx = 0    (2.1)\r\n",
        "u_t + u_xxx = -6uu_x    (1a)",
        "(2.1)    u_t + u_xxx = -6uu_x",
        "u_t + u_xxx + 6uu_x = 0 (A.2)",
        r"\be u_{,t} = -u_{,xxx} - 6uu_{,x}, \quad (2.1b) \ee",
        r"$$u_t + 6uu_x + u_{xxx} = 0 \eqno(1)$$",
        r"{\frac {\partial }{\partial t}}u \left( x,t \right) + 6 u{\left(x,t \right)} u_x + u_{xxx} = 0",
        "sp.Eq(u.diff(t), -u(x, t).diff(x, 3) - 3*(u**2).diff(x))",
        "D[u[x,t],t] + 6 u[x,t] \\\nD[u[x,t],x] + D[u[x,t],{x,3}]",
        "du/dt + 6u du/dx + d^3u/dx^3 = 0",
        "∂u/∂t + 6u ∂u/∂x + ∂³u/∂x³ = 0",
        "\ufeff𝑢ₜ = −3(𝑢²)ₓ − 𝑢ₓₓₓ",
        r"\frac{\partial u}{\partial t} + 6u\frac{\partial u}{\partial x} +{\partial^3u\over\partial x^3}=0",
        r"\partial_tu + 3\partial_x\left(u^2\right) + \partial_x^3 u = 0 % KdV",
        r"\[ {\partial u \over \partial t} + \frac{\partial}{\partial x}\bigl[3u^2 + u_{xx}\bigr] = 0, \]",
        r"$\frac12 u_t + 3\,u\cdot u_x + \tfrac{1}{2} u_{3x} = 0$",
        "\\begin{align}\nu_t &= -6 u u_x \\nonumber \\\\\n&\\quad - u_{xxx}. \\label{eq:kdv}\n\\end{align}",
        "D[u[x,t],t] + 6 u[x,t] D[u[x,t],x] + D[u[x,t],{x,3}] == 0 (* KdV *)",
        "kdv = D[u[x,t],t] + D[3 u[x,t]^2, x] + D[u[x,t],x,x,x] == 0;",
        "Derivative[0,1][u][x,t] + 6*u[x,t]*Derivative[1,0][u][x,t] == -Derivative[3,0][u][x,t]",
        "diff(u(x,t),t) + 6*u(x,t)*diff(u(x,t),x) + diff(u(x,t),x$3) = 0;",
        "> pde := diff(u(x,t),t) + 6*u(x,t)*diff(u(x,t),x) + diff(diff(u(x,t),x),x,x):",
        "Eq(Derivative(u(x, t), t), -6*u(x, t)*Derivative(u(x, t), x) - Derivative(u(x, t), (x, 3)))",
    ],
)
def test_spellings_of_kdv(understood, text):
    assert understood(text) == KDV


@pytest.mark.parametrize(
    "text",
    [
        "u_t = u*(u(n+1) - u(n-1))",
        "u'(n) = u(n)(u(n+1) - u(n-1))",
        "u'[n] = u[n] (u[n+1] - u[n-1])",
        "du(k)/dt = u(k)*(u(k+1) - u(k-1))",
        "u_i' = u_i(u_{i+1} - u_{i-1})",
        "u_{m,t} = u_mu_{m+1} - u_mu_{m-1}",
        "u̇ₙ = uₙ(uₙ₊₁ − uₙ₋₁)",
        r"\dot u_j = u_j \left( u_{j+1} - u_{j-1} \right)",
        r"\frac{\mathrm{d}u_n}{\mathrm{d}t} = u_n(t) (u_{n+1}(t) - u_{n-1}(t))",
        r"{{\rm{d}} \over {\rm{dt}}} (u_n) = u_n (u_{n+1} - u_{n-1})",
        "D[u[n,t],t] == u[n,t] (u[1+n,t] - u[-1+n,t])",
        "u_{nt} = u_n(u_{n+1} - u_{n-1})",
        "Subscript[u, n]'[t] \\[Equal] Subscript[u, n][t] (Subscript[u, 1 + n][t] - Subscript[u, -1 + n][t])",
        "u[n]'[t] == u[n][t] (u[n+1][t] - u[n-1][t])",
        "diff(u(n,t),t) = u(n,t)*(u(n+1,t) - u(n-1,t))",
    ],
)
def test_spellings_of_volterra(understood, text):
    assert understood(text) == VOLTERRA


@pytest.mark.parametrize(
    "text",
    [
        "iq_t + q_xx + 2|q|^2q = 0",
        "i*q_t + q_xx + 2*q^2*conj(q) = 0",
        "1j*q_t + q_xx + 2*abs(q)**2*q = 0",
        r"\[ImaginaryI] D[q[x,t],t] + D[q[x,t],{x,2}] + 2 q[x,t]\[Conjugate] q[x,t]^2 == 0",
        r"\mathrm{i} q_t + q_{xx} + 2 q^2 \bar q = 0",
        r"q_t = -\frac{q_{xx} + 2 q^* q^2}{i}",
        r"-i q^{*}_t + \overline{q_{xx}} + 2 {q^{*}}^2 q = 0; i q_t + q_{xx} + 2\lvert q\rvert^2 q = 0",
        "I D[q[x,t],t] + D[q[x,t],{x,2}] + 2 Abs[q[x,t]]^2 q[x,t] == 0",
    ],
)
def test_spellings_of_nls(text):
    system, expected = read_system(text), read_system(NLS)
    assert system.conjugates == {"q": "qbar", "qbar": "q"}
    sides = dict(zip(system.fields, system.right_sides, strict=True))
    # The order of the factors follows that of the fields, so the sides are compared by value.
    ring = Ring(expected.scope)
    assert [from_tree(ring, sides[name]) for name in ("q", "qbar")] == [
        from_tree(ring, side) for side in expected.right_sides
    ]
    assert "i^2 = -1" in system.notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u_t = alphau_x + 3auu_x + u_xu_xx^2", "u_t = alpha*u_x + 3*a*u*u_x + u_x*u_2x^2"),
        ("u_t = uv^2; v_t = (uv)^2 + u(u+1)", "u_t = u*v^2; v_t = u + u^2 + u^2*v^2"),
        ("u1_t = 2u1u2_x; u2_t = 2u1", "u1_t = 2*u1*u2_x; u2_t = 2*u1"),
        (r"u_{1,t} = u_{1} u_{2,x}, \quad (u_2)_t = a_1u_{1,xx}", "u1_t = u1*u2_x; u2_t = a_1*u1_2x"),
        ("u_{1t} = u_{2x}, u_{2t} = u_1 u_{1xx}", "u1_t = u2_x; u2_t = u1*u1_2x"),
        ("diff(u[1](x,t),t) = a[1]*u[2](x,t), diff(u[2](x,t),t) = 0", "u1_t = a_1*u2; u2_t = 0"),
        (r"u_t = \mu u_x + mu", "u_t = mu*u_x + m*u"),
        ("n_t = nu_x; u_t = n_x", "n_t = n*u_x; u_t = n_x"),
        ("u_t = 1/2 u u_x + 1e-3u_xxx", "u_t = 1/1000*u_3x + 1/2*u*u_x"),
        ("u_t = -u^2 + 2*-u_x + u/2/3", "u_t = -2*u_x + 1/6*u - u^2"),
        (
            "u_t = E u + S u_x + N u_xx + I u^2 + lambda u^3",
            "u_t = N*u_2x + S*u_x + E*u + I*u^2 + lambda*u^3",
        ),
        ("psi_t = psipsi_x + eps psi + βψ_xx", "psi_t = beta*psi_2x + eps*psi + psi*psi_x"),
        (r"u_t = ab u + u^2_x + {a \over b} u_{xx}", "u_t = a/b*u_2x + a*b*u + u_x^2"),
        (r"u_t = \partial_x u \partial_x^2 u + \partial_x u^2", "u_t = u_x*u_2x + 2*u*u_x"),
        ("(a^2 - b^2) u_t = (a + b) u_xx", "u_t = 1/(a - b)*u_2x"),
        ("n_t = n*(n + 1) + n_x", "n_t = n_x + n + n^2"),
        (r"\dot x_n = x_n^2 x_{n+1}", "x_t = x(n)^2*x(n+1)"),
        (r"\left\{ \begin{array}{l} u_t = v_x \\ v_t = u u_x \end{array} \right.", "u_t = v_x; v_t = u*u_x"),
        ("{D[u[x,t],t] == \\[Alpha] v[x,t], D[v[x,t],t] == u[x,t]}", "u_t = alpha*v; v_t = u"),
        ("D[u[x,t],t] == v[x,t] && D[v[x,t],t] == u[x,t]", "u_t = v; v_t = u"),
        ("u_t = v_x\n-v_t = u_x", "u_t = v_x; v_t = -u_x"),
        ("u_tt = u_xx + u^3 - u_t", "u_t = v; v_t = u_2x - v + u^3"),
        ("u_tt = v^2 u_xx", "u_t = w_x; w_t = v^2*u_x"),
        ("u_tt = (u w_x)_x; w_t = u", "u_t = v_x; v_t = u*w_x; w_t = u"),
        ("q_tt = q^*_t + q^2", "q_t = v; v_t = vbar + q^2; qbar_t = vbar; vbar_t = v + qbar^2"),
        ("u''(n) = u'(n+1) u(n)", "u_t = v(n); v_t = u(n)*v(n+1)"),
        ("i q_t = q^2 r; i r_t = r_x", "q_t = -i*q^2*r; r_t = -i*r_x"),
        (
            "i q_t = n q; n_t = (|q|^2)_x",
            "q_t = -i*q*n; n_t = q_x*qbar + q*qbar_x; qbar_t = i*n*qbar",
        ),
        (
            "q_t = w q^*; w_t = q^2",
            "q_t = w*qbar; w_t = q^2; qbar_t = q*wbar; wbar_t = qbar^2",
        ),
    ],
)
def test_readings(understood, text, expected):
    assert understood(text) == expected


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("", "no equation"),
        ("u_t + u_x", "no ="),
        ("kdvv", "symkb list"),
        ("u_t =", "missing"),
        ("u_t = u +", "stops after"),
        ("u_t = (u", "never closed"),
        ("u_t = u (* + u_x", "never closed"),
        ("u_t = (u]", "no matching"),
        ("u_x = u", "no time derivative"),
        ("u_t = u_t + u", "no time derivative is left"),
        ("u_t = sin u", "--order"),
        ("u_t = sinu", "may be a function"),
        ("u_t = Sqrt[u]", "--order"),
        ("u_t = e^u", "--order"),
        ("u_t = exp", "needs its argument"),
        ("u_t = f(u)u_x", "may be a function"),
        ("u_t = 1/u", "division by a field"),
        ("u_t = u^-1", "division by a field"),
        ("u_t = u^(1/2)", "fractional power"),
        ("u_t = 2^p*u", "--set p="),
        ("u_t = |u| u", "modulus"),
        ("u_t = u/(a - a)", "division by zero"),
        ("u_t = u_xy", "one space variable"),
        ("D[u[x,y,t],t] == u[x,y,t]", "one space variable"),
        ("u_xt = u", "mixed derivative"),
        ("u_t - u_xxt = u_x", "mixed derivative"),
        ("u_ttt = u_x", "third or higher"),
        ("u u_t = u_x", "multiplies the time derivative"),
        ("u_t = u*v_t; v_t = u", "several fields"),
        ("u_t = v_x", "v is written as a field"),
        ("u_t = u(n) v(n)", "v is written as a field"),
        ("u_t = (v^2)_x", "v is written as a field"),
        ("u1_t = u2; u2_t = u3", "u3 looks like a field"),
        ("u_t = u_x; u_t = u", "two equations"),
        ("u_t = u(n+1) + u_x", "cannot be mixed"),
        ("u_t = u(n+1) + u(m)", "index is n"),
        ("u_t = u(2n)", "neither a site"),
        ("u_t = u(p+1) - u(p)", "neither a site"),
        ("u_t = u(x+1)", "only a lattice index"),
        ("u_t = x u_x", "depends on x"),
        ("u_t = n u(n)", "depends on n"),
        ("u_t = a(t) u_x", "arbitrary functions"),
        (r"i \dot u_i = u_{i+1}", "i is the lattice index"),
        ("u_t = |a|^2 u", "parameters are real"),
        ("I q_t = |q|^2 q", "imaginary unit as i"),
        ("u_t = u(x,x,x) + u u(x)", "arguments of a field"),
        ("u_tt = v_t; v_t = u", "replace v_t"),
        ("u_t = d*u/dx", "parts of a derivative"),
        ("u_t = 1/2u", "ambiguous"),
        ("u_t = u^2_x", "ambiguous"),
        ("u_t = u_n+1", "ambiguous"),
        ("u_t = u^2^3", "two exponents"),
        (r"u_t = \alpha u^23", "first digit"),
        (r"u_t = \partial_x u v; v_t = u", "how far"),
        (r"u_t = \frac{\partial^2 u}{\partial x^3}", "orders above and below"),
        ("u_t = u^{(3)}", "derivative or a label"),
        ("u_t = u_3 + u u_1", "subscript"),
        ("u_{1t} = u_{2x}; u_t = u", "numbered field"),
        ("u' = u_xx", "prime"),
        ("u_t = uxxx + 6uux", "uxxx is not a field"),
        ("u_t = u2 u_x", "u2 is not a field"),
        ("u_t = au^2", r"write a\*u"),
        ("u_t = nuu_xx", r"nu\*u"),
        ("D[u[x,t],t] == au", "another name"),
        ("u_t = u_x 2", "number follows"),
        ("u_t = u_x (2)", "number follows"),
        ("u_t = u_x (KdV)", "remark"),
        ("u_t = a u_x where a is real", "comment"),
        ("i q_t = q^2 q* - q_xx", "may be a conjugate"),
        ("q_t = q^2q*+q_xx", "may be a conjugate"),
        ("i q_t = q* q^2", "may be a conjugate"),
        ("i q_t = I q_xx", "imaginary unit as i"),
        ("u_t = D(u_xx + 3u^2)", "D_x"),
        (r"u_t = f{\left(u \right)} u_x", "may be a function"),
        (r"u_t = f \left( u \right) u_x", "may be a function"),
        ("u_t = u_x (2.1a)", "equation's number"),
        ("(2.1) u_t = u_x", "equation's number"),
        ("u_t = u_x + O(u^2)", "may be a function"),
        ("u_t = 1½ u_x", "number follows"),
        ("eq = diff(u(x,t),t) + diff(u(x,t),x)", "label or a parameter"),
        (r"D[u[x,t],t] == \[Infinity] u[x,t]", "InputForm"),
        ("m_t = mu; u_t = u_x", r"write m\*u"),
        ("u_t = 0,5 u", "decimals"),
        ("KdV\nu_t = u_x", "not an equation"),
    ],
)
def test_refusals(text, advice):
    with pytest.raises(InputError, match=advice):
        read_polynomial_system(text)


def test_an_error_points_to_its_place():
    with pytest.raises(InputError) as error:
        read_polynomial_system("u_t = v_x\nv_t = u_x + sin(u)")
    assert str(error.value).splitlines()[1:] == [
        "  line 2, column 13:",
        "    v_t = u_x + sin(u)",
        "                ^",
    ]


def test_values_are_substituted_first_and_in_any_order(understood):
    text, values = "u_t = a u^p u_x + u_3x/b", ["a=2*b", "b = -1/2", "p=2"]
    assert understood(text, values=values) == "u_t = -2*u_3x - u^2*u_x"
    assert "Set a = 2*b." in read_system(text, values=values).notes


@pytest.mark.parametrize(
    ("values", "advice"),
    [
        (["c=1"], "c is not a parameter"),
        (["b=0"], "division by zero"),
        (["a=b", "b=a"], "depends on itself"),
        (["a=1", "a=2"], "two values"),
        (["a=u"], "cannot hold a field"),
        (["u=1"], "not a parameter"),
        (["a"], "one value at a time"),
    ],
)
def test_bad_values(values, advice):
    with pytest.raises(InputError, match=advice):
        read_system("u_t = a u + u_x/b", values=values)


def test_sympy_objects(understood):
    x, n, t, gamma = sympy.symbols("x n t gamma")
    u, q = sympy.Function("u")(x, t), sympy.Function("q")(x, t)
    site = sympy.Function("u")
    assert understood(sympy.Eq(u.diff(t), -sympy.Derivative(3.0 * u**2, x) - u.diff(x, 3))) == KDV
    assert understood([site(n, t).diff(t) - site(n, t) * (site(n + 1, t) - site(n - 1, t))]) == VOLTERRA
    assert understood(sympy.I * q.diff(t) + q.diff(x, 2) + 2 * abs(q) ** 2 * q) == NLS
    assert understood(u.diff(t) - 0.1 * u / gamma - sympy.Symbol("I") * u**2) == "u_t = 1/(10*gamma)*u + I*u^2"
    for bad in (
        u.diff(t) - sympy.sin(u),
        u.diff(t) - sympy.pi * u,
        u.diff(t) - sympy.Symbol("a+b"),
        False,
        None,
    ):
        with pytest.raises(InputError):
            read_polynomial_system(bad)


@pytest.mark.parametrize(
    ("equations", "formula", "same"),
    [
        (KDV, "2u + xu_x + 3tu_t", "2*u + x*u_x - 3*t*u_3x - 18*t*u*u_x"),
        (KDV, "G = u_xt + (x u)_x", "-u_4x - 6*u_x^2 - 6*u*u_2x + u + x*u_x"),
        (VOLTERRA, r"j \dot u_{j+1}", "n*u(n+1)*u(n+2) - n*u(n)*u(n+1)"),
        (KDV, r"-2u_\tau = txu_x", "-1/2*t*x*u_x"),
        (KDV, r"K_{-1}[u] = u_x", "u_x"),
        (VOLTERRA, "nu_n", "n*u(n)"),
        (NLS, r"iq_\tau = q_{xx}", "-i*q_2x; i*qbar_2x"),
        (NLS, r"{\rm i}\partial_\tau q = ixq", "x*q; x*qbar"),
        (NLS, r"G_{\bar{q}} = i\bar{q}", "-i*q; i*qbar"),
        (NLS, r"\begin{pmatrix} iq \\ -i\bar q \end{pmatrix}", "i*q; -i*qbar"),
        ("q1_t = i q2; q2_t = q1", r"iq_{2\tau} = q_{2x}, q_{1\tau} = q_{1x}", "q1_x; -i*q2_x"),
        ("u_t = v; v_t = u", r"\frac{dv}{d\tau} = u_x, \frac{du}{d\tau} = v", "v; u_x"),
        ("u_t = v; v_t = u", r"G^{(2)} = \left(\begin{array}{c} v \\ -u \end{array}\right)", "v; -u"),
        ("u_t = v; v_t = u", "(v, u_x)^T", "v; u_x"),
        (NLS, "i|q|^2", "i*q*qbar; -i*q*qbar"),
        ("u_t = v; v_t = u", "G_v = u_x\nG_u = v", "v; u_x"),
        ("u_t = v; v_t = u", r"G_1^{(2)} &=& v \\ & & + u, \\ G_2^{(2)} &=& 0.", "u + v; 0"),
        ("u_t = v; v_t = u", {"v": "u_x", "u": 0}, "{0, u_x}"),
    ],
)
def test_components(equations, formula, same):
    system = read_system(equations)
    assert read_polynomial_components(formula, system) == read_polynomial_components(same, system)


@pytest.mark.parametrize("formula", ["u", "u; v; u", "u; c*v", "u; i*v", "u; v^*", "u; 1/x", "u; v(n)", {"w": "u"}])
def test_bad_components(formula):
    with pytest.raises(InputError):
        read_polynomial_components(formula, read_system("u_t = v; v_t = u"))


@pytest.mark.parametrize(
    "label",
    ["u_xxx", "u_tt", "u^2", "a u_s", "au_s", "(2u)_s", "u_s/2", "u_s + u", r"\frac12 u_s", "du/dx", "", "G = H"],
)
def test_a_left_side_that_is_more_than_a_label_is_never_dropped(label):
    with pytest.raises(InputError):
        read_polynomial_components(f"{label} = u_x", read_system("u_t = a u_xx"))


@pytest.mark.parametrize("name", ["D", "I", "Delta", "S"])
def test_a_parameter_that_looks_like_more_is_pointed_out(name):
    assert read_system(f"u_t = {name}^2 u(n)").notes[0].startswith(f"{name} is read as a parameter")


def test_reading_loads_no_sympy():
    code = (
        "import sys; from symkb.reading.equations import read_system;"
        "read_system('a u_t = u_3x/(2b) + 6uu_x');"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
