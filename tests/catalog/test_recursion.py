import pytest

from symkb.catalog.citing import bibtex
from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file
from symkb.errors import InputError
from symkb.pages.parts.section import Page
from symkb.pages.sections import master, recursion

KDV = "D^2 + 4*u + 2*u_x*D^-1"
WRONG = "D^2 + 4*u + 3*u_x*D^-1"


@pytest.fixture
def record_with(write_entry):
    def make(**changes):
        path = write_entry(**{"up_to_rank": 7, "equation": '"u_t = 6*u*u_x + u_3x"', **changes})
        imports = "from symkb import Master, Operator\nPAPER ="
        path.write_text(path.read_text(encoding="utf-8").replace("PAPER =", imports), encoding="utf-8")
        return make_record(load_file(path))

    return make


def test_an_operator_is_said_to_be_hereditary(record_with):
    record = record_with(recursion_operator=repr(KDV))
    assert record.to_json()["operators"][0]["properties"] == {"hereditary": True}
    assert "It is hereditary." in str(record)
    assert "It is hereditary." in recursion.SECTION.text(Page(record, None))


def test_a_misprinted_operator_is_shown_with_its_correction(record_with):
    record = record_with(recursion_operator=f'Operator("{WRONG}", PAPER, corrected="{KDV}", misprint="A 3 for a 2.")')
    [proved] = record.to_json()["operators"]
    assert (record.status, proved["printed"], proved["matrix"]) == ("verified", [[WRONG]], [[KDV]])
    assert "A 3 for a 2. Corrected:" in str(record)
    assert "As printed, not a recursion operator" in recursion.SECTION.text(Page(record, None))


@pytest.mark.parametrize(("printed", "corrected"), [(KDV, KDV), (WRONG, WRONG), (KDV, WRONG)])
def test_a_false_misprint_fails(record_with, printed, corrected):
    record = record_with(recursion_operator=f'Operator("{printed}", PAPER, corrected="{corrected}")')
    assert record.status == "failed"
    assert "As printed, not" not in recursion.SECTION.text(Page(record, None))


@pytest.mark.parametrize(("last", "status"), [("1/2*x", "verified"), ("x", "failed")])
def test_an_operator_with_x_and_t_need_not_generate_the_hierarchy(record_with, last, status):
    declared = f'[Operator("D", PAPER), Operator("t*D + {last}", PAPER)]'
    record = record_with(equation='"u_t = u_2x"', weights='["u=1"]', up_to_rank=3, recursion_operator=declared)
    assert record.to_json()["operators"][1]["steps"] == []
    assert (record.to_json()["operators"][1]["proof"]["status"] == "passed") == (status == "verified")
    assert [each["operators"] for each in record.to_json()["hierarchies"]] == [["operator"]]


def test_a_correction_needs_a_source(record_with):
    with pytest.raises(InputError, match="needs the `source`"):
        record_with(recursion_operator=f'Operator("{WRONG}", corrected="{KDV}")')


@pytest.mark.parametrize(("number", "status"), [(2, "verified"), (3, "failed")])
def test_a_ratio(record_with, number, status):
    record = record_with(recursion_operator=f'Operator("D^3 + 4*u*D + {number}*u_x", PAPER, denominator="D")')
    assert record.status == status
    assert "B = D\nThe operator is A*B^-1." in str(record)
    assert ("It is hereditary." in recursion.SECTION.text(Page(record, None))) == (status == "verified")


def test_a_master_symmetry_is_proved_labelled_shown_and_cited(record_with):
    record = record_with(master_symmetries='[Master("x*u_t + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u", PAPER)]')
    [proved] = record.to_json()["master_symmetries"]
    assert (record.status, record.checks["master"]) == ("verified", "passed")
    assert [(step["of"], step["rank"]) for step in proved["steps"]] == [("rank-3", "5"), ("rank-5", "7")]
    assert "master: master symmetry, from paper\nM_u = " in str(record)
    assert "A paper" in bibtex(record, "", "master")
    assert 'id="master"' in master.SECTION.text(Page(record, None))


def test_a_false_master_symmetry_fails(record_with):
    assert record_with(master_symmetries='[Master("x*u_t + 4*u_2x + 8*u^2")]').status == "failed"
