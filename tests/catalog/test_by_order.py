"""Entries that are searched by order: their records, claims, texts and pages."""

import json

import pytest

import symkb
from symkb.catalog.contents import schema_fault
from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file
from symkb.pages.documents.entry import entry_page
from symkb.pages.parts.listing import Listing

SINE_GORDON = "u_xt = sin(u)"
TODA = "y_t = p(n); p_t = exp(y(n-1) - y(n)) - exp(y(n) - y(n+1))"
FAMILY = "u_t = u_3x + c*u_2x^2/u_x"


@pytest.fixture
def declare(write_entry):
    def written(equation, order, **declarations):
        return write_entry(equation=repr(equation), **{"up_to_rank": None, "up_to_order": order} | declarations)

    return written


@pytest.fixture
def record(declare):
    return lambda *arguments, **declarations: make_record(load_file(declare(*arguments, **declarations)))


def test_an_equation_with_a_left_side_is_pinned_shown_cited_and_paged(cli, declare):
    path = declare(SINE_GORDON, 3, densities_up_to_order=2)
    assert cli("verify", path, "--pin").out.startswith("mine/v1: verified (symmetries 2, densities 3,")
    found = symkb.record(path)
    assert schema_fault(found.to_json()) is None
    assert found.labels == ["equation", "order-1", "order-3", *(f"density-order-{k}" for k in range(3))]
    assert (found.part("order-3")["rank"], found.part("order-3")["order"], found["time_weight"]) == (None, 3, None)
    assert str(found.symmetry("order-3")) == str(symkb.solve(SINE_GORDON, order=3).symmetries[-1])
    shown = cli("show", path).out
    assert all(text in shown for text in ("\nu_xt = sin(u)\n", "symmetries up to order 3", "Class of densities"))
    assert not any(word in shown for word in ("Weights", "rank", "None"))
    assert json.loads(cli("show", f"{path}#order-3", "--format", "json").out)["left_sides"] == {"u": "u_xt"}
    assert "symkb:mine:v1:density-order-2" in cli("cite", f"{path}#density-order-2").out
    page = entry_page(found, {"mine": Listing((found,))})
    assert {page.count(f' id="{label}"') for label in found.labels} == {1}
    assert "Order 3" in page
    assert not any(word in page for word in ("Weights", "Rank", " rank", "None"))


@pytest.mark.parametrize(
    ("equation", "changes", "difference"),
    [
        ("u_t = exp(u)", {}, "left_sides: u is gone"),
        ("u_xt = exp(u)", {"blocks": ["1/u_x"]}, "options, blocks: 1/u_x is new"),
        ("u_xt = exp(u)", {"densities_up_to_order": 0}, "options, densities_up_to_order: recorded None, now 0"),
        ("u_xt = 2*exp(u)", {}, "equations, u: the coefficient of exp(u) was 1, and is now 2"),
    ],
)
def test_what_is_new_by_order_is_pinned_too(declare, equation, changes, difference):
    (pinned,) = symkb.verify(declare("u_xt = exp(u)", 1), pin=True)
    (changed,) = symkb.verify(declare(equation, 1, **changes))
    assert difference in changed.differences
    assert changed.record.digest != pinned.record.digest


@pytest.mark.parametrize(("exponent", "status"), [("y(n) - y(n+1)", "passed"), ("y(n+1) - y(n)", "failed")])
def test_the_toda_lattice_in_both_forms(record, exponent, status):
    relation = f'[Relation("potential", "toda", {{"u": "p(n)", "v": "exp({exponent})"}})]'
    assert record(TODA, 1, relations=relation).checks["relations"] == status


@pytest.mark.parametrize(("cubic", "status"), [("1/2", "passed"), ("1/3", "failed")])
def test_a_flow_is_named_by_its_order(record, declare, tmp_path, cubic, status):
    declare(SINE_GORDON, 3, id='"other"').rename(tmp_path / "other.py")
    made = record(f"u_t = u_3x + {cubic}*u_x^3", 3, relations='[Relation("hierarchy", "other", order=3)]')
    assert (made.checks["relations"], made["relations"][0]["order"]) == (status, 3)
    assert "order 3 up to a factor" in made.format("text")


def test_printed_formulas_and_misprints(record):
    printed = """[Printed("u_xxx - 3 u_xx^2/(2 u_x)", PAPER), Printed("u_3x - u_2x^2/u_x", PAPER),
        Printed("1/u", PAPER, corrected="u^2")]"""
    found = record("u_t = u_3x - 3/2*u_2x^2/u_x", 3, printed=printed)["literature"]
    assert [(each["check"]["status"], each["holds"]) for each in found] == [
        ("passed", True),
        ("failed", False),
        ("passed", False),
    ]
    assert found[0]["matches"] == ["order-3"]


@pytest.mark.parametrize(("power", "status"), [(2, "passed"), (3, "failed")])
def test_an_operator_goes_from_order_to_order(record, power, status):
    made = record("u_t = u^2*u_2x", 4, recursion_operator=f'"u*D + u^2*u_2x*D^-1*(1/u^{power})"')
    assert made.checks["operator"] == status
    steps = {step["of"]: (step["rank"], step.get("order")) for step in made["operators"][0]["steps"]}
    assert (steps["order-2"] == (None, 3)) == (status == "passed")


def test_the_cases_of_a_family(record, declare, tmp_path):
    declare("u_t = 2*u_3x - 3*u_2x^2/u_x", 3, id='"other"').rename(tmp_path / "other.py")
    cases = '[Case("Schwarzian", {"c": "-3/2"}, entry="other"), Case("not so", {"c": "-3/4"}, entry="other")]'
    made = record(FAMILY, 5, cases=cases)
    assert [case["check"]["status"] for case in made["cases"]] == ["passed", "failed"]
    assert 5 in made["cases"][0]["orders"]
    assert "Branch, and its orders" in entry_page(made, {"mine": Listing((made,))})


def test_explicit_symmetries_and_blocks(record):
    made = record("u_t = u_3x + u_x^3", 5, explicit_up_to_order=3)
    explicit = [label for label in made.labels[1:] if made.part(label)["explicit"]]
    assert (explicit, made.labels[-1], made.status) == (["order-3-b"], "order-5", "verified")
    pulse = record("u_xt = u + u*u_x^2 + 1/2*u^2*u_2x", 3, blocks=["(1 + u_x^2)^(1/2)"])
    assert (pulse.status, "order-3" in pulse.labels) == ("verified", True)


def test_a_formula_with_a_root_says_where_that_is_taken(record):
    made = record("u_t - u_xxt = -3*u*u_x + 2*u_x*u_2x + u*u_3x", 3)
    assert made.part("order-3")["checks"]["exact"]["where"] == ["-u_2x + u > 0"]
    assert ["taken where" in made.format("text", label=label) for label in ("order-1", "order-3")] == [False, True]
    # The first higher symmetry is shown twice: on the first screen, and in its section.
    assert entry_page(made, {"mine": Listing((made,))}).count("· taken where") == 2


def test_symmetries_by_rank_go_with_densities_by_order(write_entry):
    made = make_record(load_file(write_entry(equation='"u_t = u^3*u_3x"', up_to_rank=3, densities_up_to_order=0)))
    assert made.status == "verified"
    assert {str(made.density(label).density) for label in made.labels if "density" in label} == {"1/u", "1/u^2"}


@pytest.mark.parametrize(
    ("declarations", "message"),
    [
        ({"up_to_rank": 5}, "either `up_to_rank` or `up_to_order`"),
        ({"up_to_order": None}, "either `up_to_rank` or `up_to_order`"),
        ({"up_to_order": -1}, "at least 0"),
        ({"explicit_up_to_order": 4}, "is above entry.up_to_order"),
        ({"explicit_up_to_rank": 1}, "needs entry.up_to_rank"),
        ({"densities_up_to_rank": 1, "densities_up_to_order": 1}, "not both"),
        ({"densities_up_to_rank": 1}, "ask for an order"),
        ({"weights": ["u=1"]}, "belongs to a search by rank"),
        ({"up_to_order": None, "up_to_rank": 3, "blocks": ["1/u"]}, "belongs to a search by order"),
        ({"blocks": '"1/u"'}, "entry.blocks must be"),
        ({"relations": '[Relation("hierarchy", "kdv", rank=3, order=1)]'}, "needs `rank` or `order`"),
    ],
)
def test_bounds_that_do_not_go_together_are_refused(cli, declare, declarations, message):
    run = cli("verify", declare(SINE_GORDON, 3, **declarations))
    assert (run.status, message in run.err) == (2, True), run.err


@pytest.mark.parametrize(
    ("words", "line"),
    [
        (["--equation", "u_xt = exp(u)"], "up_to_order=5"),
        (["--equation", "u_t = u_3x + u_x^3"], "up_to_order=5"),
        (["--equation", "u_t = u_3x + u*u_x", "--order", "3"], "up_to_order=3"),
        (["--equation", "u_t = u_2 + u_1^2", "--subscripts", "derivatives", "--with", "exp(u)"], 'blocks=["exp(u)"]'),
    ],
)
def test_new_writes_an_entry_by_order_that_verifies(cli, tmp_path, words, line):
    assert cli("new", "mine", "--out", tmp_path, *words).status == 0
    assert line in (tmp_path / "mine.py").read_text()
    assert symkb.verify(tmp_path / "mine.py")[0].record.status == "verified"
