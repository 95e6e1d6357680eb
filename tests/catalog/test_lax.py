import pytest

import symkb
from symkb.catalog.citing import bibtex
from symkb.catalog.sections.lax import Lax
from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file
from symkb.errors import InputError
from symkb.pages.parts.section import Page
from symkb.pages.sections.lax import SECTION
from symkb.tasks.check.verdicts import check

SCALAR = 'LaxPair("D^2 + u", "4*D^3 + 6*u*D + 3*u_x", PAPER)'
CONSERVATION_LAW = 'LaxPair("D - k*u", "k*(u_2x + 3*u^2)")'
MATRICES = r"""LaxPair(
    r"\begin{pmatrix} 0 & 1 \\ \lambda - u & 0 \end{pmatrix}",
    [["-u_x", "4*lambda + 2*u"], ["(4*lambda + 2*u)*(lambda - u) - u_xx", "u_x"]],
)"""


@pytest.fixture
def record_with(write_entry):
    def make(*pairs, **changes):
        path = write_entry(up_to_rank=3, lax_pairs=f"[{', '.join(pairs)}]", **changes)
        imports = "from symkb.declaration.claims import LaxPair\nPAPER ="
        path.write_text(path.read_text(encoding="utf-8").replace("PAPER =", imports), encoding="utf-8")
        return make_record(load_file(path))

    return make


def test_pairs_are_proved_labelled_shown_and_cited(record_with):
    record = record_with(SCALAR, MATRICES)
    assert (record.status, record.checks["lax"]) == ("verified", "passed")
    second = record.to_json()["lax_pairs"][1]
    assert (second["label"], second["constants"], second["source"]) == ("lax-pair-b", ["lambda"], None)
    assert second["identity"] == "U_t - V_x + [U, V] = 0"
    assert "lax-pair: Lax pair, from paper\nL = D^2 + u\nA = 4*D^3 + 6*u*D + 3*u_x" in str(record)
    assert "U_21 = -u + lambda" in str(record)
    assert "It is genuine" in str(record)
    assert second["properties"] == {"genuine": True}
    assert "#lax-pair-b" in bibtex(record, "", "lax-pair-b").replace("\\", "")
    assert "A paper" in bibtex(record, "", "lax-pair")
    for format in ("text", "latex", "mathematica", "maple"):
        assert "Of the 2 formulas given, 2 hold. This is number 1." in check("kdv", lax=record.format(format)).notes
    page = SECTION.text(Page(record, None))
    assert 'id="lax-pair-b"' in page
    assert "λ" in page
    assert "<strong>genuine</strong>" in page
    assert [mark.name for mark in SECTION.marks(Page(record, None))] == ["Lax pair"]


def test_a_pair_that_is_not_genuine_has_a_mark_of_its_own(record_with):
    record = record_with(CONSERVATION_LAW)
    assert (record.status, record.to_json()["lax_pairs"][0]["properties"]) == ("verified", {"genuine": False})
    assert "<strong>not genuine</strong>: it is abelian" in SECTION.text(Page(record, None))
    assert [mark.name for mark in SECTION.marks(Page(record, None))] == ["non-genuine Lax pair"]
    assert [mark.name for mark in SECTION.marks(Page(record_with(CONSERVATION_LAW, SCALAR), None))] == ["Lax pair"]


def test_a_record_that_predates_the_test_is_not_called_genuine():
    page = Page(symkb.record("kdv/v2"), None)
    assert "It is not shown" in SECTION.text(page)
    assert [mark.name for mark in SECTION.marks(page)] == ["Lax identity"]


def test_the_page_names_the_eigenvalue(record_with):
    page = SECTION.text(Page(record_with('LaxPair("D^2 + u", "(4*lambda + 2*u)*D - u_x")'), None))
    assert "λ" in page.partition("for an operator B")[0]


@pytest.mark.parametrize("pair", ['LaxPair("D^2 + u", "4*D^3 + 6*u*D + 2*u_x")', 'LaxPair("D^2", "D^3")'])
def test_a_false_pair_fails_the_record(record_with, pair):
    record = record_with(pair)
    assert record.status == "failed"
    assert "holds on the equation, and needs" not in SECTION.text(Page(record, None))


@pytest.mark.parametrize(("provided", "status"), [('{"a": "6"}', "passed"), ("{}", "failed")])
def test_a_pair_may_hold_at_special_values(record_with, provided, status):
    pair = f'LaxPair("D^2 + u", "4*D^3 + 6*u*D + 3*u_x", provided={provided})'
    assert record_with(pair, equation='"u_t = a*u*u_x + u_3x"').checks["lax"] == status


def test_an_unreadable_pair_is_named(record_with):
    with pytest.raises(InputError, match=r"lax_pairs\[0\].*differ in size"):
        record_with('LaxPair("D^2 + u", "[[0, 1], [u, 0]]")')


def test_the_catalogs_pairs_that_are_not_genuine():
    found = {record.id: [pair.genuine for pair in Page(record, None)[Lax].lax_pairs] for record in symkb.records()}
    assert {name: findings for name, findings in found.items() if not all(findings)} == {
        name: [False]
        for name in (
            *("bakirov", "bruschi-ragnisco", "burgers", "diffusion-system", "discrete-burgers", "eckhaus"),
            *("ibragimov-shabat", "liouville", "nonlinear-diffusion", "potential-burgers", "shallow-water"),
        )
    }
