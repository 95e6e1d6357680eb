"""Each claim of an entry beside a false twin that a weaker check would pass."""

import pytest

from symkb.catalog.parts.spoiled import KDV, specimen
from symkb.catalog.sections.relations import judge_relation
from symkb.catalog.verifying import make_record
from symkb.declaration.claims import Relation
from symkb.declaration.loading import load_file

FOCUSING = "i*q_t + q_xx + 2*|q|^2*q = 0"
DEFOCUSING = "i*q_t + q_xx - 2*|q|^2*q = 0"
AKNS = "q_t = q_2x + 2*q^2*r; r_t = -r_2x - 2*q*r^2"
VOLTERRA = "u_t = u(n)*(u(n+1) - u(n-1))"
PAIR = "u_t = u_3x + 6*u*u_x; v_t = v_3x + 6*v*v_x"
SAME = {"q": "q", "qbar": "qbar"}


@pytest.fixture
def record(write_entry):
    def made(equation, **declarations):
        return make_record(load_file(write_entry(equation=repr(equation), **declarations)))

    return made


@pytest.fixture
def beside(write_entry, tmp_path):
    """Write the entry `other`, for another to link."""
    return lambda equation: write_entry(id='"other"', equation=repr(equation)).rename(tmp_path / "other.py")


@pytest.mark.parametrize(
    ("source", "target", "substitution", "time", "status"),
    [
        (DEFOCUSING, FOCUSING, {"q": "q", "qbar": "-qbar"}, "1", "failed"),
        (DEFOCUSING, FOCUSING, {"q": "i*q", "qbar": "i*qbar"}, "1", "failed"),
        (FOCUSING, FOCUSING, {"q": "2*q", "qbar": "qbar/2"}, "1", "failed"),
        (FOCUSING, FOCUSING, {"q": "i*q", "qbar": "-i*qbar"}, "1", "passed"),
        (FOCUSING, FOCUSING, {"q": "qbar", "qbar": "q"}, "-1", "passed"),
        (AKNS, FOCUSING, {}, "-i", "failed"),
        ("q_t = i*q_2x + 2*i*q^2*r; r_t = -i*r_2x - 2*i*q*r^2", FOCUSING, {}, "1", "failed"),
        (
            "u_t = -v_2x - 2*(u^2 + v^2)*v; v_t = u_2x + 2*(u^2 + v^2)*u",
            FOCUSING,
            {"q": "u + i*v", "qbar": "u - i*v"},
            "1",
            "passed",
        ),
        ("q_t = i*q_2x; w_t = w_x + |q|^2", "q_t = i*q_2x; w_t = w_x + |q|^2", SAME | {"w": "w + 1"}, "1", "passed"),
        ("q_t = i*q_2x; w_t = w_x + |q|^2", "q_t = i*q_2x; w_t = w_x + |q|^2", SAME | {"w": "w + i"}, "1", "failed"),
    ],
)
def test_a_map_keeps_conjugate_fields_conjugate(source, target, substitution, time, status):
    found = judge_relation(specimen(source), specimen(target), Relation("miura", "x", substitution, time=time))
    assert found.status == status
    assert "take solutions" not in found.detail, "the identity itself holds in every case"


def test_a_map_out_of_a_complex_equation_is_called_complex():
    found = judge_relation(specimen(FOCUSING), specimen(AKNS), Relation("change of variables", "x", time="i"))
    assert found.passed
    assert "The map is complex" in found.detail


def test_the_parameters_of_a_complex_equation_take_real_values_only():
    family = specimen("q_t = i*q_2x + i*a^2*q^2*qbar")
    for value, target, status in [("1", "", "passed"), ("i", "-", "failed")]:
        target = specimen(f"q_t = i*q_2x + ({target}i)*q^2*qbar")
        assert judge_relation(family, target, Relation("miura", "x", provided={"a": value})).status == status


@pytest.mark.parametrize(
    ("source", "target", "substitution", "rank", "status"),
    [
        (KDV + "; v_t = v_3x + v^3*v_x", KDV, {"u": "u"}, 5, "failed"),
        ("u_t = u_3x - 6*u^2*u_x", KDV, {"u": "u_x - u^2"}, 5, "failed"),
        ("u_t = u_3x + 3*u_x^2", KDV, {"u": "u_x"}, 5, "failed"),
        (KDV, PAIR, {"u": "u", "v": "u"}, 5, "failed"),
        (KDV + "; v_t = v_3x + v^3*v_x", PAIR, {"u": "u", "v": "u"}, 5, "failed"),
        ("u_t = u(n)^2*(u(n+1) - u(n-1))", VOLTERRA, {"u": "u(n)*u(n+1)"}, 2, "failed"),
        (DEFOCUSING, FOCUSING, {"q": "q", "qbar": "-qbar"}, 3, "failed"),
        ("u_t = u(n)*(u(n+1)^2 - u(n-1)^2)", VOLTERRA, {"u": "u(n)^2"}, 2, "not run"),
        ("u_t = u_3x + 12*u*u_x", KDV, {"u": "2*u + 1"}, 5, "passed"),
        (VOLTERRA, VOLTERRA, {"u": "u(n+3)"}, 2, "passed"),
        ("u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))", VOLTERRA, {"u": "u(n); v(n)"}, 2, "passed"),
        ("u_t = u_3x + 6*u*u_x + 6*v*v_x; v_t = v_3x + 6*(u*v)_x", PAIR, {"u": "u + v", "v": "u - v"}, 5, "passed"),
        ("u_t = u_x; v_t = v_x", PAIR, {"u": "u + v_x + u_2x", "v": "v + u_x"}, 3, "passed"),
        ("u_t = u_x; v_t = v_x", PAIR, {"u": "u + v_x", "v": "v + u_x"}, 3, "failed"),
        ("q_t = q_3x + 6*|q|^2*q_x", FOCUSING, {}, 4, "passed"),
    ],
)
def test_a_flow_is_one_only_under_a_change_of_variables(source, target, substitution, rank, status):
    found = judge_relation(specimen(source), specimen(target), Relation("hierarchy", "x", substitution, rank=rank))
    assert found.status == status
    assert "not the flow" not in found.detail, "the identity itself holds in every case"


def test_printed_formulas_of_a_complex_equation(record):
    printed = """[Printed("q; -qbar", PAPER), Printed("i*q; -i*qbar", PAPER), Printed("i*q", PAPER),
        Printed("q; -qbar", PAPER, corrected="i*q"), Printed("q", PAPER, corrected="q; -qbar")]"""
    found = record(FOCUSING, up_to_rank=2, printed=printed)["literature"]
    assert [each["check"]["status"] for each in found] == ["failed", "passed", "passed", "passed", "failed"]
    assert [each["holds"] for each in found] == [False, True, True, False, False]


@pytest.mark.parametrize(("factor", "status"), [("i", "passed"), ("1", "failed"), ("(1 + i)", "failed")])
def test_a_declared_operator_of_a_complex_equation(record, factor, status):
    rows = [["D + 2*q*D^-1*qbar", "2*q*D^-1*q"], ["-2*qbar*D^-1*qbar", "-D - 2*qbar*D^-1*q"]]
    matrix = [[f"{factor}*({text})" for text in row] for row in rows]
    made = record(FOCUSING, up_to_rank=3, recursion_operator=f"Operator({matrix})")
    assert [made["operators"][0]["proof"]["status"], made["hierarchies"][0]["check"]["status"]] == [status] * 2
    assert ("i times it does" in made["operators"][0]["proof"]["detail"]) == (factor == "1")
    assert made["operators"][0]["origin"] == ("found here" if status == "passed" else "declared")


@pytest.mark.parametrize("identity", ['"(u + 1)/(u + 1)"', 'Operator("1 + (a - 1)*u", provided={"a": "1"})'])
def test_the_identity_in_disguise_is_no_operator(record, identity):
    made = record("u_t = u_3x + a*u*u_x", up_to_rank=3, recursion_operator=identity)
    assert made["operators"][0]["proof"]["detail"] == "The operator is a multiple of the identity."


def test_no_hierarchy_is_vouched_for_at_values_that_were_not_searched(record):
    made = record("u_t = u_3x + a*u*u_x", recursion_operator='Operator("D^2", provided={"a": "0"})')
    assert made["hierarchies"][0]["check"]["status"] != "passed"


LAX = "u_5x + 10*u*u_3x + 20*u_x*u_2x + b*u^2*u_x"


@pytest.mark.parametrize(
    ("equation", "entry", "rank", "point", "words"),
    [
        (f"u_t = u_x + a*({LAX})", "sawada-kotera", 3, {"a": "0"}, "excludes the values"),
        (f"u_t = u_x + (a - 1)*({LAX})", "sawada-kotera", 3, {"a": "1"}, "but"),
        (f"u_t = u_x + a*({LAX})", "kdv", 7, {"a": "0"}, "no rescaling"),
        (f"u_t = u_x + a*({LAX})", "kdv", 7, {"a": "1"}, "a member of it is a flow"),
        (f"u_t = u_x + a*({LAX})", "kdv", 7, {}, "a member of it is a flow"),
    ],
)
def test_a_case_is_linked_through_its_general_member(record, equation, entry, rank, point, words):
    relations = f'[Relation("hierarchy", {entry!r}, rank={rank}, provided={point | {"b": "30"}})]'
    made = record(equation, up_to_rank=5, relations=relations, cases=f'[Case("it", {{"b": "30"}}, entry={entry!r})]')
    (case,) = made["cases"]
    assert words in case["check"]["detail"]
    assert case["is_flow"] == (case["check"]["status"] == "passed") == (words == "a member of it is a flow")
    assert any(result["entry"] for result in made["results"]) == case["is_flow"]


def test_a_link_may_combine_flows_that_no_rescaling_of_one_member_reaches(record):
    lax = "u_5x + 10*g*u*u_3x + 20*g*u_x*u_2x + b*u^2*u_x"
    point = {"a": "1", "c": "1", "d": "1", "g": "1", "b": "30*g^2"}
    made = record(
        f"u_t = a*u_x + c*(u_3x + 6*g*u*u_x) + d*({lax})",
        up_to_rank=5,
        relations=f'[Relation("hierarchy", "kdv", rank=7, provided={point})]',
        cases='[Case("it", {"b": "30*g^2"}, entry="kdv")]',
    )
    assert made["cases"][0]["is_flow"]


@pytest.mark.parametrize(
    ("strength", "status"), [("2", "passed"), ("3", "passed"), ("a^2", "passed"), ("-2", "failed"), ("a", "failed")]
)
def test_a_case_rescales_to_a_complex_entry_only_with_conjugate_factors(record, beside, strength, status):
    beside(FOCUSING)
    equation = f"q_t = i*q_2x + i*({strength})*q^2*qbar + (b - 1)*q^3"
    made = record(equation, up_to_rank=1, cases='[Case("it", {"b": "1"}, entry="other")]')
    assert made["cases"][0]["ranks"] == ["1"]
    assert made["cases"][0]["check"]["status"] == status


@pytest.mark.parametrize(("sign", "kind"), [("-", "and a rescaling"), ("+", "and a complex rescaling")])
def test_a_complex_rescaling_is_called_so(record, sign, kind):
    equation = f"u_t = u_3x {sign} 6*u^2*u_x + (b - 1)*u_x^2"
    made = record(equation, up_to_rank=6, cases='[Case("it", {"b": "1"}, entry="mkdv")]')
    assert kind in made["cases"][0]["check"]["detail"]


@pytest.mark.parametrize(("strength", "status"), [("2*a^2", "passed"), ("2*a", "failed")])
def test_a_branch_of_real_fields_is_not_a_complex_entry_for_one_sign_only(record, beside, strength, status):
    beside(FOCUSING)
    cubic = f"{strength}*(u^2 + v^2)"
    joined, point = {"q": "u + i*v", "qbar": "u - i*v"}, {"a": "1", "b": "1"}
    made = record(
        f"u_t = -v_2x - {cubic}*v + (b - 1)*u^3; v_t = u_2x + {cubic}*u",
        up_to_rank=1,
        relations=f'[Relation("hierarchy", "other", {joined}, rank=3, provided={point})]',
        cases='[Case("it", {"b": "1"}, entry="other")]',
    )
    assert [made["relations"][0]["check"]["status"], made["cases"][0]["check"]["status"]] == ["passed", status]
