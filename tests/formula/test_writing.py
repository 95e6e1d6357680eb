from dataclasses import replace
from fractions import Fraction
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from latex2mathml.converter import convert

from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import polynomial_tree
from symkb.algebra.ring import Ring
from symkb.algebra.system import EVOLUTION, System, write_right_sides
from symkb.formula import latex
from symkb.formula.formats import FORMATS, write, write_equations
from symkb.formula.sympy_expressions import operator_to_sympy, to_sympy
from symkb.formula.tree import Jet, Name, Scope
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_polynomial_components

PARAMETERS = ("D", "E", "I", "N", "Pi", "S", "a", "a1", "a_1", "beta2", "c_s", "eps", "gamma", "k", "lambda")
x, n, t = sympy.symbols("x n t")


def polynomials(ring, variables, least=0):
    factors = st.lists(st.sampled_from([Expression.atom(ring, leaf) for leaf in variables]), max_size=4)
    numbers = st.builds(Fraction, st.integers(-12, 12).filter(bool), st.integers(1, 4))
    terms = st.builds(lambda number, parts: prod(parts, start=Expression.number(ring, number)), numbers, factors)
    return st.lists(terms, min_size=least, max_size=4).map(lambda parts: Expression.sum(ring, parts))


@st.composite
def systems(draw, explicit):
    kind = draw(st.sampled_from(["pde", "lattice"]))
    fields = draw(st.sampled_from([("u",), ("u1", "u2"), ("psi", "rho"), ("q", "qbar"), ("vel", "Phi")]))
    # Beside conjugate fields, the reader refuses a parameter I.
    names = [name for name in PARAMETERS if name != "I" or "qbar" not in fields]
    constants = [Name(name) for name in draw(st.lists(st.sampled_from(names), min_size=1, max_size=2))]
    jets = [Jet(field, k) for field in fields for k in ((0, 1, 12) if kind == "pde" else (-2, 0, 1))]
    coordinates = [Name("x" if kind == "pde" else "n"), Name("t")] if explicit else []
    ring = Ring(Scope(kind, fields))
    denominators = st.just(1) | polynomials(ring, constants, 1).filter(bool)
    # One term always shows which kind of system it is.
    numerators = polynomials(ring, jets + constants + coordinates).map(lambda p: p + Expression.atom(ring, jets[0], 5))
    sides = tuple(polynomial_tree(draw(numerators) / draw(denominators)) for _ in fields)
    return System(kind, fields, (EVOLUTION,) * len(fields), sides, PARAMETERS)


def without_declarations(text):
    return "\n".join(line for line in text.splitlines() if '("' not in line and "import" not in line)


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(systems(explicit=True))
def test_every_format_of_a_formula_reads_back(system):
    texts = list(write_right_sides(system).values())
    # A formula may hold x and t, but the system that it is read for may not.
    autonomous = replace(system, right_sides=tuple(map(Jet, system.fields)))
    pairs = [(f"G_{field}", text) for field, text in zip(system.fields, texts, strict=True)]
    for format in FORMATS:
        labelled = without_declarations(write_equations(pairs, Scope(system.kind, system.fields), format))
        assert read_polynomial_components(labelled, autonomous) == list(system.right_sides), labelled
    expressions = [to_sympy(text, system.kind, system.fields) for text in texts]
    assert read_polynomial_components(expressions, autonomous) == list(system.right_sides)


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(systems(explicit=False))
def test_every_format_of_a_system_reads_back(system):
    pairs = [(f"{field}_t", text) for field, text in write_right_sides(system).items()]
    for format in FORMATS:
        text = without_declarations(write_equations(pairs, Scope(system.kind, system.fields), format))
        again = read_system(text)
        assert (again.kind, again.fields, again.right_sides) == (
            system.kind,
            system.fields,
            system.right_sides,
        ), text


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("latex", r"\frac{5}{3 \gamma} u_{3x} - \left(E + a_{1}\right) u_{x}^{2}"),
        ("mathematica", "5/(3*gamma)*D[u[x, t], {x, 3}] - (symkb`E + a$1)*D[u[x, t], x]^2"),
        ("maple", "5/(3*gamma_)*diff(u(x, t), x$3) - (E + a_1)*diff(u(x, t), x)^2"),
    ],
)
def test_spelling(format, expected):
    assert write("5/(3*gamma)*u_3x - (E + a_1)*u_x^2", Scope("pde", ("u",)), format) == expected


@pytest.mark.parametrize("format", ["mathematica", "maple", "sympy"])
def test_the_imaginary_unit_is_the_language_s_own_and_reads_back(format):
    system = read_system("i q_t + q_xx + 2|q|^2 q = 0")
    written = without_declarations(write_equations([("G_q", "i*q")], Scope("pde", system.fields), format))
    assert "= I*q" in written
    assert read_polynomial_components(written, system) == read_polynomial_components("i*q", system)
    pairs = [(f"{field}_t", text) for field, text in write_right_sides(system).items()]
    again = read_system(without_declarations(write_equations(pairs, Scope("pde", system.fields), format)))
    assert again.right_sides == system.right_sides


@pytest.mark.parametrize("format", FORMATS)
def test_a_lattice_with_no_field_on_the_right_stays_a_lattice(format):
    written = write_equations([("u_t", "1")], Scope("lattice", ("u",)), format)
    assert read_system(without_declarations(written)).kind == "lattice"


def run(text, kind, *, operator=False):
    """Run the SymPy source that symkb wrote."""
    namespace = {}
    exec(write_equations([("G", text)], Scope(kind, ("u",), operator=operator), "sympy"), namespace)
    return namespace["G"]


def test_sympy_source_is_exact_and_runs_at_any_length():
    text = "1/3*lambda*u(n+1)^2 - (1/7)*log(1 + u(n)*u(n-1)) + 2/(3*gamma)*n + 1/2^3 + 5/3/7*I"
    assert sympy.expand(run(text, "lattice") - to_sympy(text, "lattice", ["u"])) == 0
    assert not run(text, "lattice").atoms(sympy.Float)
    assert run("i*t", "pde") == sympy.I * t
    assert run(" - ".join(["1/2*t"] * 4002), "pde") == -2000 * t


def test_an_operator_is_written_as_the_function_that_it_is():
    u = sympy.Function("u")(x, t)
    image = run("D^2 + 4*u + 2*u_x*D^-1", "pde", operator=True)(u.diff(x)).doit()
    assert image == u.diff(x, 3) + 6 * u * u.diff(x)
    assert sympy.expand(run("(D + u)^2*g", "pde", operator=True)(1).doit()) == sympy.expand(
        sympy.Symbol("g") * (u.diff(x) + u**2)
    )
    site = sympy.Function("u")
    summed = run("u(n)*(S+1)*(S-1)^-1*(1/u(n)) + S^-2*u(n)", "lattice", operator=True)(site(n, t)).doit()
    assert sympy.expand(summed) == sympy.expand(site(n, t) * (2 * n + 1) + site(n - 2, t) ** 2)


def test_an_operator_keeps_its_order():
    text = "u(n)*(S-1)^-1*v(n)/u(n) + 1/2*S^-1"
    assert latex.terms(text, Scope("lattice", ("u", "v"), operator=True)) == [
        r"u_{n} \left(S - 1\right)^{-1} \frac{v_{n}}{u_{n}}",
        r"+ \frac{1}{2} S^{-1}",
    ]
    left, right = operator_to_sympy([["u*D^-1*u_x", "u_x*D^-1*u"]], "pde", ["u"])
    assert left != right


def test_a_label_does_not_overwrite_a_field():
    assert write_equations([("rho", "rho^2")], Scope("pde", ("rho",)), "maple") == "rho0 := rho(x, t)^2;"


def test_each_latex_term_becomes_mathml():
    terms = latex.terms("-1/2*eps*qbar(n-1)^2 + a_1*log(1 + q(n))", Scope("lattice", ("q", "qbar")))
    assert terms == [r"-\frac{1}{2} \mathit{eps} \bar{q}_{n-1}^{2}", r"+ a_{1} \log\left(1 + q_{n}\right)"]
    assert all("\\" not in convert(term) for term in terms)


@pytest.mark.parametrize("template", ["{}", "({})*u"])
def test_long_latex_is_broken_into_lines_and_reads_back(template):
    text = template.format(" + ".join(f"{k}/7*u_{k}x^2*u_x" for k in range(1, 40)))
    written, system = write_equations([("G_u", text)], Scope("pde", ("u",)), "latex"), read_system("u_t = u")
    assert 3 <= max(line.count("frac") for line in written.splitlines()) <= 7
    assert all(line.count(r"\left") == line.count(r"\right") for line in written.splitlines())
    assert read_polynomial_components(written, system) == read_polynomial_components(text, system)


def test_the_commands_for_pages_and_letters_read_back():
    text = " + ".join(f"{10**30 + k}*varkappa*u_{k}x" for k in range(2, 20))
    written, system = write_equations([("G_u", text)], Scope("pde", ("u",)), "latex"), read_system("u_t = varkappa*u")
    assert all(command in written for command in (r"\providecommand", r"\allowdisplaybreaks"))
    assert read_polynomial_components(written, system) == read_polynomial_components(text, system)
