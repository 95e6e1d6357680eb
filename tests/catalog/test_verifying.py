"""False declarations fail, and a check that did not run is not passed."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from symkb.catalog.parts.head import grade_of
from symkb.catalog.record import record_text
from symkb.catalog.verifying import make_record, verify
from symkb.declaration.loading import load_file

FAMILY = {"equation": '"u_t = -(alpha*u^2*u_x + beta*u_x*u_2x + gamma*u*u_3x + u_5x)"', "up_to_rank": 5}
LENARD = "D^2 + 4*u + 2*u_x*D^-1"
LAX = {"alpha": "3/10*gamma^2", "beta": "2*gamma"}


@pytest.mark.parametrize(
    ("check", "declarations"),
    [
        ("operator", {"recursion_operator": '"D^2 + 4*u + 3*u_x*D^-1"'}),
        ("literature", {"printed": '[Printed("u_3x + 5*u*u_x", PAPER)]'}),
        ("literature", {"printed": '[Printed("u_x", PAPER, corrected="u_t")]'}),
        ("literature", {"printed": '[Printed("u", PAPER, corrected="u_2x")]'}),
        ("literature", {"printed": '[Printed("1 + 6*t*u_x", PAPER)]'}),
        ("relations", {"relations": '[Relation("miura", "kdv", {"u": "u_x - u^2"})]'}),
        ("relations", {"relations": '[Relation("hierarchy", "kdv", rank=7)]'}),
        ("cases", {**FAMILY, "cases": '[Case("off", {"alpha": "gamma^2", "beta": "2*gamma"})]'}),
        (
            "cases",
            {**FAMILY, "cases": '[Case("a point of it", {"alpha": "30", "beta": "20", "gamma": "10"})]'},
        ),
        ("cases", {**FAMILY, "cases": '[Case("more than it", {"beta": "2*gamma"})]'}),
        ("cases", {**FAMILY, "cases": f'[Case("wrong link", {LAX}, entry="sawada-kotera")]'}),
    ],
)
def test_a_false_declaration_fails_its_check_and_is_not_pinned(cli, write_entry, check, declarations):
    path = write_entry(**declarations)
    run = cli("verify", path, "--pin", "--format", "json")
    (report,) = json.loads(run.out)["entries"]
    assert (run.status, report["status"], report["ok"]) == (1, "failed", False)
    assert [name for name, status in report["checks"].items() if status == "failed"] == [check]
    assert not (path.parent / "records").exists()


@pytest.mark.parametrize(
    ("operator", "origin"),
    [
        (f'"{LENARD}"', "found here"),
        (f'Operator("{LENARD}", PAPER)', "literature"),
        (f'Operator("{LENARD}", rederive=False)', "declared"),
        (f'"({LENARD})*({LENARD})"', "declared"),
        ('"D^2 + 4*u + 3*u_x*D^-1"', "declared"),
    ],
)
def test_an_operator_is_found_here_only_if_the_search_finds_it(write_entry, operator, origin):
    record = make_record(load_file(write_entry(recursion_operator=operator)))
    assert record.part("operator")["origin"] == origin
    assert ("rederived by symkb" in record.format("text")) == (origin == "found here")


def test_a_recursion_operator_is_read_in_any_notation_and_plain_text_is_kept(write_entry):
    def operator(text):
        return make_record(load_file(write_entry(recursion_operator=repr(text)))).part("operator")

    assert operator("4*u + D^2 + u_x*2*D^-1")["matrix"] == [["4*u + D^2 + u_x*2*D^-1"]]
    for text in ("m = 2*u; D^2 + 2*m + 2*u_x*D^-1", r"\partial^2 + 4u + 2u_x \partial^{-1}"):
        assert operator(text)["proof"]["status"] == "passed"
    assert operator("m = 3*u; D^2 + 2*m + 2*u_x*D^-1")["proof"]["status"] == "failed"


def test_a_case_that_fails_names_no_branch(write_entry):
    path = write_entry(**FAMILY, cases=f'[Case("wrong link", {LAX}, entry="sawada-kotera")]')
    record = make_record(load_file(path))
    assert (record.part("rank-5")["case"], record.part("rank-5")["entry"]) == (None, None)
    assert record["notes"] == ["Taken as nonzero: alpha, beta, gamma."]


def test_a_case_links_to_a_hierarchy_only_through_a_relation_on_its_branch(write_entry):
    flow = '[Relation("hierarchy", "kdv", rank=7, provided={"alpha": "30", "beta": "20", "gamma": "10"})]'
    other = '{"alpha": "1/5*gamma^2", "beta": "gamma"}'
    cases = f'[Case("Lax", {LAX}, entry="kdv"), Case("not Lax", {other}, entry="kdv")]'
    record = make_record(load_file(write_entry(**FAMILY | {"up_to_rank": 9}, cases=cases, relations=flow)))
    assert [(case["is_flow"], case["check"]["status"]) for case in record["cases"]] == [
        (True, "passed"),
        (False, "failed"),
    ]


def test_a_check_with_nothing_to_act_on_is_not_run(write_entry):
    record = make_record(load_file(write_entry()))
    assert [name for name, status in record.checks.items() if status == "passed"] == [
        "exact",
        "numeric",
        "commutation",
        "independence",
        "completeness",
    ]
    assert set(record.checks.values()) == {"passed", "not run"}
    assert float(record.part("rank-7")["checks"]["numeric"]["residual"]) <= 1e-50


@pytest.mark.parametrize(
    "declarations", [{"up_to_rank": 2}, {"up_to_rank": 3, "recursion_operator": '"D^2 + 4*u + 2*u_x*D^-1"'}]
)
def test_too_few_ranks_are_not_called_verified(write_entry, declarations):
    assert make_record(load_file(write_entry(**declarations))).status == "incomplete"


def test_a_complex_equation_is_recorded_modulo_its_imaginary_unit(write_entry):
    path = write_entry(equation='"i q_t - q_xx + 2|q|^2 q = 0"', up_to_rank=3, densities_up_to_rank=2)
    record = make_record(load_file(path))
    assert record.status == "verified"
    assert record.part("rank-3")["conditions"] == ["i^2 + 1"]
    assert "where" not in record.format("text", label="rank-3")


def test_a_relation_may_lead_to_a_file_beside_the_entry(cli, write_entry, tmp_path):
    declared = {"relations": '[Relation("change of variables", "twice", {"u": "1/2*u"})]'}
    assert "neither in the catalog nor in" in cli("verify", write_entry(**declared)).err
    write_entry(id='"twice"', equation='"u_t = 12*u*u_x + u_3x"').rename(tmp_path / "twice.py")
    assert verify(write_entry(**declared))[0].record.checks["relations"] == "passed"


@pytest.mark.parametrize(
    ("declarations", "message"),
    [
        ({"equation": '"u_t = sin(u)"'}, "ask for an order in place of rank 7"),
        ({"printed": '[Printed("u_x; u_x", PAPER)]'}, "entry.printed[0]"),
        ({"recursion_operator": 'Operator([["D", "0"], ["0", "D"]])'}, "one column for each field"),
        ({"recursion_operator": '"D^2 + w"'}, "entry.recursion_operator: w is not a field"),
        ({"relations": '[Relation("miura", "kdv", {"u": "w"})]'}, "entry.relations[0]: w is neither"),
        ({"relations": '[Relation("miura", "kdv")]'}, "needs a substitution"),
        ({"relations": '[Relation("hierarchy", "kdv", rank=5, time="17")]'}, "takes no `time`"),
    ],
)
def test_an_unusable_declaration_names_its_file(cli, write_entry, declarations, message):
    run = cli("verify", write_entry(**declarations))
    assert (run.status, "mine.py" in run.err, message in run.err) == (2, True, True)


def test_records_are_the_same_however_they_are_run(cli, write_entry):
    names = ["burgers", write_entry()]
    assert cli("verify", *names, "--format", "json", "--jobs", 2) == cli("verify", *names, "--format", "json")
    with ThreadPoolExecutor(1) as executor:
        (threaded,) = verify(names[1], executor=executor)
    assert record_text(threaded.record) == record_text(verify(names[1])[0].record)


def test_verify_takes_the_flag_that_a_limit_names(cli, write_entry):
    assert "--max-unknowns" in cli("verify", write_entry(), "--max-unknowns", 2).err


def test_labels_are_unambiguous():
    labels = [grade_of(rank).label(index) for rank in ("5", "-5", "5/2", "-5/2", "52") for index in range(60)]
    assert len(set(labels)) == len(labels)
    assert [grade_of("5").label(0), grade_of("5").label(1), grade_of("-5/2").label(0)] == [
        "rank-5",
        "rank-5-b",
        "rank-minus-5-over-2",
    ]


def test_a_file_beside_the_entry_goes_before_the_catalog(write_entry, tmp_path):
    declared = {"relations": '[Relation("change of variables", "kdv", {"u": "1/2*u"})]', "up_to_rank": 3}
    assert make_record(load_file(write_entry(**declared))).checks["relations"] == "failed"
    write_entry(id='"kdv"', equation='"u_t = 12*u*u_x + u_3x"').rename(tmp_path / "kdv.py")
    assert make_record(load_file(write_entry(**declared))).checks["relations"] == "passed"


def test_the_original_papers_are_words_that_are_shown_and_cited_as_not_compared(cli, write_entry):
    assert verify(write_entry(up_to_rank=3), pin=True)[0].ok
    path = write_entry(up_to_rank=3, original="[PAPER]")
    assert verify(path)[0].pin == "matches"
    assert "Original paper (not compared): A. Author, A paper." in cli("show", path).out
    assert "not compared" in cli("cite", path).out.partition("@misc{paper,")[2]


@pytest.mark.parametrize(
    ("printed", "status", "shown"),
    [
        ('"u^3 - u_x^2/2", PAPER, kind="density"', "passed", ""),
        ('"u^3 - u_x^2", PAPER, kind="density"', "failed", "NOT a conserved density"),
        ('"u^3 - u_x^2", PAPER, kind="density", corrected="2*u^3 - u_x^2"', "passed", "rho = -u_x^2 + 2*u^3"),
        ('"u^3 - u_x^2", PAPER, kind="density", corrected="3*u^3 - u_x^2"', "failed", ""),
        ('"u^2", PAPER, kind="density", corrected="u"', "failed", ""),
        ('"u_2x + 3*u^2", PAPER, kind="cosymmetry"', "passed", ""),
        ('"u_x", PAPER, kind="cosymmetry"', "failed", "C_u = u_x"),
    ],
)
def test_printed_densities_and_cosymmetries(write_entry, printed, status, shown):
    record = make_record(load_file(write_entry(up_to_rank=3, printed=f"[Printed({printed})]")))
    assert record.checks["literature"] == status
    assert shown in str(record)
