import pickle
import random

import mpmath
import pytest

from symkb.algebra.calculus import conjugation, divergence, euler, order_of, partial_derivative, step
from symkb.algebra.integration import integral, is_divergence
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text, to_text, to_tree
from symkb.errors import InputError
from symkb.formula.plain import parse
from symkb.formula.tree import Function, Jet, Number, Power, Product, Scope, Sum


def read(*texts):
    kind = "lattice" if any("(n" in text or "^n" in text for text in texts) else "pde"
    ring = Ring(Scope(kind, ("u", "v")))
    return [from_text(ring, text) for text in texts]


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sin(u)^2 + cos(u)^2", "1"),
        ("sin(2*u)", "2*sin(u)*cos(u)"),
        ("1 + tan(u)^2", "1/cos(u)^2"),
        ("tan(u/2)", "sin(u)/(1 + cos(u))"),
        ("cosh(u - v)^2 - sinh(u - v)^2", "1"),
        ("1/(1 + exp(u/2)) + 1/(1 - exp(u/2))", "2/(1 - exp(u))"),
        ("sqrt(1 - cos(u))", "sqrt(2)*sin(u/2)"),
        ("1/sinh(u)", "1/(exp(u) - 1) + 1/(exp(u) + 1)"),
        ("1/(2 + sin(u)) + 1/(2 - sin(u))", "4/(3 + cos(u)^2)"),
        ("1/(1 + a*exp(u - v))/(1 + exp(v))", "exp(v)/(exp(v) + exp(2*v) + a*exp(u) + a*exp(u + v))"),
        ("sqrt(2)*sqrt(6)", "2*sqrt(3)"),
        ("1/(1 + sqrt(2))", "sqrt(2) - 1"),
        ("sqrt(4 - 4*u^2)", "2*sqrt(1 - u)*sqrt(1 + u)"),
        ("(u - v)^(3/2)/(v - u)", "-sqrt(u - v)"),
        ("(1 + u_x^2)^(3/2)", "(1 + u_x^2)^(-1/2)*(1 + 2*u_x^2 + u_x^4)"),
        ("1/(u + sqrt(1 + u^2))", "sqrt(1 + u^2) - u"),
        ("1/(u*(u + 1))", "1/u - 1/(u + 1)"),
        ("1/(u - v)/(u + v)", "(1/(u - v) + 1/(u + v))/(2*u)"),
        ("log(4*u^2/(1 + v))", "2*log(2) + 2*log(u) - log(v + 1)"),
        ("exp(log(u)/2 + a*v)", "sqrt(u)*exp(a*v)"),
        ("(-1)^n*(-1)^n*u(n)", "u(n)"),
        ("1/(u(n+1) - u(n))/(u(n) - u(n-1))", "(1/(u(n+1) - u(n)) + 1/(u(n) - u(n-1)))/(u(n+1) - u(n-1))"),
    ],
)
def test_identities_hold_and_their_twins_do_not(left, right):
    first, second = read(left, right)
    assert first == second
    assert first != 2 * second
    assert from_text(first.ring, to_text(first)) == second


@pytest.mark.parametrize(
    "text",
    [
        "u_3x - 3/2*u_2x^2/u_x",
        "u_x*cos(u) + sin(2*u - v)",
        "u_x*exp(2*u - v)",
        "(a + 1)*u_2x + 1/2*sqrt(2)*u/b",
        "u_x/sqrt(1 - u^2)",
        "u_x/cos(u)",
        "cos(u)/sin(u)",
        "u_x*tan(u)",
        "u_2x + u_x^2*tanh(u - v)",
        "1/sinh(2*u)",
        "a*sinh(u) + b*cosh(u)",
        "exp(u) + exp(-2*u)",
        "log(u(n) - v(n) - v(n-1))",
        "1/(u(n+1) - u(n-1))",
        "1/(exp(u(n+1) - u(n)) + 1)",
    ],
)
def test_text_is_kept(text):
    assert to_text(read(text)[0]) == text


def _value(tree, point):
    match tree:
        case Number(value):
            return mpmath.mpf(value.numerator) / value.denominator
        case Sum(terms):
            return sum(_value(term, point) for term in terms)
        case Product(factors):
            return mpmath.fprod(_value(factor, point) for factor in factors)
        case Power(base, exponent):
            return _value(base, point) ** _value(Number(exponent), point)
        case Function(name, argument):
            return getattr(mpmath, name)(_value(argument, point))
    return point[tree]


def test_random_formulas_and_their_derivatives_have_the_right_values():
    chance = random.Random(1)
    pieces = [
        "u",
        "v",
        "u_x",
        "(1 + u^2)",
        "(u + v)",
        "(1 + u*v)",
        "(2 + sin(u))",
        "cosh(v)",
        "(1 + sqrt(u))",
        "log(2 + u)",
    ]
    ring = Ring(Scope("pde", ("u", "v")))
    point = {Jet("u"): mpmath.mpf("0.7"), Jet("v"): mpmath.mpf("0.4"), Jet("u", 1): mpmath.mpf("1.3")}
    for _ in range(25):
        powers = [f"{chance.choice(pieces)}^({chance.choice(['1', '2', '-1', '-2', '1/2', '-1/3'])})" for _ in range(4)]
        text = "{}*{} - 3*{}*{}".format(*powers)
        tree, expression = parse(text, ring.scope), from_text(ring, text)
        slope = mpmath.diff(lambda u, tree=tree: _value(tree, {**point, Jet("u"): u}), point[Jet("u")])
        assert mpmath.almosteq(_value(to_tree(expression), point), _value(tree, point), 1e-8), text
        assert mpmath.almosteq(_value(to_tree(partial_derivative(expression, Jet("u"))), point), slope, 1e-8, 1e-8), (
            text
        )


@pytest.mark.parametrize(
    "text",
    [
        "u*u_2x^2/u_x + x*v",
        "u_x/sqrt(a + u_x^2) + u_2x*(1 + u_x^2)^(-5/2)",
        "u*v_x/(1 + u*v)^2 + log(u - v)",
        "u^2*sin(u)*u_x + exp(u - 2*v)*v + log(u_x)",
        "u*log(u) + 1/(1 + exp(u)) + tan(v)",
        "sqrt(u - u_2x)*u + x^2*t",
        "u(n)*v(n+2)/(u(n+1) - u(n-1)) + n*exp(u(n) - u(n-1))",
        "1/(u(n+1) - u(n))/(u(n) - u(n-1))/(u(n+1) - u(n-1)) + log(1 + u(n)*v(n))",
        "(-1)^n*(u(n-2) + n) + n^2",
    ],
)
def test_a_divergence_is_integrated(text):
    [function] = read(text)
    total = divergence(function).factored().reduced()
    assert is_divergence(total)
    assert divergence(integral(total)) == total
    spoiled = total + function * from_text(function.ring, "u^3")
    assert not is_divergence(spoiled)
    assert integral(spoiled) is None


def test_an_arctangent_is_not_invented():
    [total] = read("u_x/(1 + u^2)")
    assert is_divergence(total)
    assert integral(total) is None


def test_euler_operator_shift_and_order():
    density, gradient, hidden = read("u_x^2/2 + cos(u)", "-u_2x - sin(u)", "(u_3x + u)/(u_3x + u)*u_x")
    assert euler(density, "u") == gradient
    assert order_of(hidden) == 1
    here, there = read("(-1)^n*n/sqrt(u(n) - u(n+1))", "-(-1)^n*(n - 1)/sqrt(u(n-1) - u(n))")
    assert step(here, -1) == there


def test_conjugation_and_pickling():
    ring = Ring(Scope("pde", ("u", "v")), imaginary=True)
    expression = pickle.loads(pickle.dumps(step(from_text(ring, "i*u*exp(i*x)"))))
    assert to_text(conjugation(expression.ring, {"u": "v", "v": "u"})(expression)) == "-i*v_x*exp(-i*x) - v*exp(-i*x)"


@pytest.mark.parametrize("text", ["1/(sin(u)^2 + cos(u)^2 - 1)", "log(0)", "sqrt(-2)", "u^(1/101)", "(u^9000)^9000"])
def test_what_has_no_value_is_refused(text):
    with pytest.raises(InputError):
        read(text)


@pytest.mark.parametrize("text", ["u(n)", "n*u(n)", "u(n) + v(n+1)", "u(n+1) - 2*u(n)", "u(n)*v(n+1)"])
def test_what_is_no_difference_has_no_sum(text):
    assert integral(read(text)[0]) is None
