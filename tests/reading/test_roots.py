"""Roots and logarithms keep their values, or the reader says where, or it refuses."""

import math
import re
from random import Random

import pytest

import symkb
from symkb.algebra.calculus import partial_derivative
from symkb.algebra.integration import antiderivative
from symkb.algebra.region import Region
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text, to_text
from symkb.checks.conjugacy import check_real_symmetry
from symkb.cli.main import main
from symkb.errors import CheckFailed, InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Scope
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_components, read_conservation_law
from symkb.reading.operators import read_lax_pair, read_master_symmetry, read_operator
from symkb.tasks.confirmation import equation_of

QUOTIENT = "(2-u)*sqrt((u-1)/(2-u))"
PRODUCT = "u_t = sqrt((u-1)*(2-u))*u_x"
ROOT = "sqrt(3*u - u^2 - 2)"


def side(text, values=()):
    return equation_of(read_system(text, values=values)).right_sides["u"]


def region_notes(system):
    return [note for note in system.notes if "aken where" in note or "to be positive" in note]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"u_t = {QUOTIENT}*u_x", f"u_x*{ROOT}"),
        (f"u_t = m*u_x; m = {QUOTIENT}", f"u_x*{ROOT}"),
        (f"u_t/({QUOTIENT}) = u_x", f"u_x*{ROOT}"),
        ("u_t = (101-u)*sqrt((u-100)/(101-u))", "sqrt(201*u - u^2 - 10100)"),
        ("u_t = (2-u)*exp(log((u-1)/(2-u))/2)", ROOT),
        ("u_t = log((u-1)/(2-u))", "log(u - 1) - log(2 - u)"),
        ("u_t = exp(log(u^2)/2) + sqrt(-u)", "-u + sqrt(-u)"),
        ("u_t = sqrt(u^2 - 1)", "sqrt(u^2 - 1)"),
        ("u_t = (-1 - u^2)^(1/3)", "-(u^2 + 1)^(1/3)"),
        ("u_t = u^(1/3)*sqrt(-u)", "-(-u)^(5/6)"),
    ],
)
def test_an_equation_keeps_its_value(text, expected):
    assert side(text) == expected
    assert not region_notes(read_system(text))


def test_a_given_value_keeps_its_value():
    assert side("u_t = a*u_x", ["a=(2-b)*sqrt((b-1)/(2-b))"]) == "sqrt(3*b - b^2 - 2)*u_x"
    assert side("u_t = a*u_x", ["a=sqrt(b^2)", "b=-3"]) == "3*u_x"


@pytest.mark.parametrize(
    ("text", "region"),
    [
        ("u_t = (u+1)*sqrt((u-1)/(u+1))", "u + 1 > 0 and u - 1 > 0"),
        ("u_t = sqrt(u*u_x)", "u > 0 and u_x > 0"),
        ("u_t = sqrt(u-1)*sqrt(u-2)", "u - 1 > 0 and u - 2 > 0"),
        ("u_t = exp(log(u^2)/2)", "u > 0"),
        ("u_t = (u^2)^(1/4)", "under a root: u."),
        ("u_t = log(u(n+1)/u(n))", "u(n+1) > 0"),
    ],
)
def test_an_equation_that_holds_in_one_region_names_it(text, region):
    [note] = region_notes(read_system(text))
    assert region in note


@pytest.mark.parametrize(
    ("equation", "symmetry", "holds"),
    [
        (PRODUCT, f"x*u_x + t*{QUOTIENT}*u_x", True),
        (PRODUCT, f"x*u_x - t*{QUOTIENT}*u_x", False),
        (PRODUCT, "x*u_x + t*(u-2)*sqrt((u-1)/(2-u))*u_x", False),
        ("u_t = sqrt(-u)*u_x", "u_x + x*(exp(log(u^2)/2) + u)", True),
        ("u_t = sqrt(-u)*u_x", "u_x + x*(exp(log(u^2)/2) - u)", False),
        ("u_t = sqrt(-u)*u_x", "u_x + x*(sqrt(u^2) + u)", True),
        ("u_t = sqrt(u^2 - 1)*u_x", "u_x + x*(sqrt(u^2) + u)*sqrt(-u)", True),
    ],
)
def test_a_claim_keeps_its_value(equation, symmetry, holds):
    system = read_system(equation)
    [read] = read_components(symmetry, system)
    outcome = check_real_symmetry(equation_of(system), {"u": write_plain(read, Scope("pde", ("u",)))})
    assert outcome.status == ("passed" if holds else "failed")


def test_coefficients_keep_their_values():
    system = read_system(PRODUCT)
    assert read_operator(f"{QUOTIENT}*D", system) == [[f"{ROOT}*D"]]
    assert read_lax_pair(f"D + {QUOTIENT}; D", system).first == [[f"D + {ROOT}"]]
    assert read_master_symmetry(QUOTIENT, system) == [ROOT]


@pytest.mark.parametrize("read", [read_components, read_operator, read_master_symmetry])
@pytest.mark.parametrize(
    ("equation", "text", "cause"),
    [
        ("u_t = u*u_x", "exp(log(u^2)/2)", "depends on the sign of u"),
        ("u_t = u*u_x", "sqrt(u*u_x)*sqrt(u/u_x)", "depends on the sign of u"),
        ("u_t = sqrt(u^2 - 1)*u_x", "(u+1)*sqrt((u-1)/(u+1))", "depends on the sign of u"),
        ("u_t = sqrt(u^2)*u_x", "sqrt(-u)", "no point was found"),
        ("u_t = sqrt(u-1)*sqrt(u-2)*u_x", "log(1-u)", "no point was found"),
    ],
)
def test_a_claim_without_one_value_is_refused(read, equation, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_system(equation))


def test_choosing_the_region_does_not_turn_a_denominator():
    system = read_system("u_t = u*u_x")
    assert read_operator("1/(1 - u)*D*(1 - u)^(1/3)", system) == [["-1/(u - 1)*D*(1 - u)^(1/3)"]]


@pytest.mark.parametrize(
    "text",
    [
        "u_t = exp(log(-(2 + u(n+1))^2*u(n+1))/2) + sqrt(u(n)^3)",
        "u_t = log((u(n-1) - u(n+1))*(2 - u(n+1))) + ((u(n) - 1)^2/a^2)^(-3/2)",
        "u_t = sqrt((n - 3)*(u(n) - 1)^2*(u(n-1) - u(n+1)))",
    ],
)
def test_a_region_with_many_conditions_is_found(text):
    assert read_system(text).typed.region


def test_a_density_has_the_logarithm_of_the_absolute_value():
    system = read_system("u_t = sqrt(-u)*u_x")
    assert read_conservation_law("log(u)", system) == read_conservation_law("log(-u)", system)


def test_the_search_writes_formulas_that_are_real_on_the_equation():
    answer = symkb.solve(f"u_t = u_3x + {QUOTIENT}*u_x", order=3)
    assert f"u_3x + u_x*{ROOT}" in str(answer)


def test_a_real_density_has_a_real_flux():
    text = str(symkb.densities("u_t = tan(u)*u_x", order=0))
    assert "1/sin(u)^2" in text
    assert not re.search(r"\bi\b", text)


@pytest.mark.parametrize("text", ["1/sin(u)^2", "1/cos(2*u)^2", "tan(u)", "tan(u)^2", "1/(1 + cos(u))", "1/tan(u)^3"])
def test_a_real_integrand_has_a_real_integral(text):
    integrand = from_text(Ring(Scope("pde", ("u",))), text)
    found = antiderivative(integrand, Jet("u"))
    assert partial_derivative(found, Jet("u")) == integrand
    assert not re.search(r"\bi\b", to_text(found))


@pytest.fixture
def misreading(monkeypatch):
    """Each root chooses its own signs, whether or not they can hold together."""
    monkeypatch.setattr(Region, "in_positive_atoms", lambda _, coefficient, monomial, **__: (coefficient, monomial))


@pytest.mark.usefixtures("misreading")
@pytest.mark.parametrize(
    "run",
    [
        lambda: symkb.solve(f"u_t = {QUOTIENT}*u_x", order=1),
        lambda: symkb.densities(f"u_t = {QUOTIENT}*u_x", order=0),
        lambda: symkb.check(PRODUCT, "x*u_x + t*(u-2)*sqrt((u-1)/(2-u))*u_x"),
        lambda: symkb.check("u_t = sqrt(-u)*u_x", "u_x + x*(exp(log(u^2)/2) - u)"),
        lambda: read_operator(f"{QUOTIENT}*D", read_system(PRODUCT)),
        lambda: read_system("u_t = a*u_x", values=["a=(2-b)*sqrt((b-1)/(2-b))"]),
    ],
)
def test_a_planted_misreading_is_caught(run):
    with pytest.raises(CheckFailed, match="the reading is withheld"):
        run()


def entry_verifies(folder, printed):
    path = folder / "root_flow.py"
    path.write_text(
        '"""A flow with a root."""\n'
        "from symkb import Entry, Printed, references\n"
        f'entry = Entry(id="root-flow", version=1, title="Root flow", equation="u_t = u_3x + {ROOT}*u_x",\n'
        f'    up_to_order=3, printed=[Printed("u_3x + {printed}*u_x", references.GAH03)])\n'
    )
    return main(["verify", str(path), "--pin"]) == 0


@pytest.mark.parametrize(("printed", "is_true"), [(QUOTIENT, True), ("(u-2)*sqrt((u-1)/(2-u))", False)])
def test_an_entry_verifies_only_with_a_true_printed_formula(tmp_path, printed, is_true):
    assert entry_verifies(tmp_path, printed) is is_true


@pytest.mark.usefixtures("misreading")
def test_a_planted_misreading_verifies_no_entry(tmp_path, capsys):
    assert not entry_verifies(tmp_path, "(u-2)*sqrt((u-1)/(2-u))")
    assert "withheld" in "".join(capsys.readouterr())


def random_text(random):
    def radicand():
        factors = [f"({random.choice(['u - {}', '{} - u', 'u + {}', 'u*u_x - {}']).format(random.randint(0, 3))})"]
        factors += [
            f"{random.choice('*/')}({random.choice(['u - {}', '{} - u', 'u_x + {}']).format(random.randint(0, 3))})"
            f"^{random.choice([1, 1, 1, 2, 3])}"
            for _ in range(random.randint(1, 2))
        ]
        return "".join(factors)

    forms = ["sqrt({})", "1/sqrt({})", "({})^(3/2)", "({})^(1/4)", "({})^(1/3)", "log({})", "exp(log({})/2)"]
    parts = [random.choice(forms).format(radicand()) for _ in range(random.randint(1, 2))]
    return f"(u - {random.randint(0, 3)})*" + random.choice(["*", " + "]).join(parts)


def value_at(text, point):
    """By Python's own arithmetic, for the texts that this module makes. None where a root has a negative argument."""
    functions = {"sqrt": math.sqrt, "log": math.log, "exp": math.exp}
    try:
        value = eval(text.replace("^", "**"), functions | point)
    except (ValueError, ZeroDivisionError):
        return None
    return None if isinstance(value, complex) else value


@pytest.mark.parametrize("seed", range(4))
def test_quotients_and_products_under_roots_keep_their_values(seed):
    random, compared = Random(seed), 0
    for _ in range(10):
        text = random_text(random)
        points = [{"u": random.uniform(-5, 5), "u_x": random.uniform(-5, 5)} for _ in range(200)]
        real = [(point, value) for point in points if (value := value_at(text, point)) is not None]
        try:
            system = read_system(f"u_t = {text}")
        except InputError as error:
            if real and "root of a square" not in str(error):
                raise
            continue
        read = equation_of(system).right_sides["u"]
        region = [write_plain(factor, Scope("pde", ("u",))) for factor in system.typed.region]
        assert bool(region) == bool(region_notes(system))
        for point, value in real:
            if all(value_at(factor, point) > 0 for factor in region) and (found := value_at(read, point)) is not None:
                assert found == pytest.approx(value, rel=1e-6, abs=1e-6), (text, read, point)
                compared += 1
    assert compared > 100
