import pytest

from symkb.catalog.citing import bibtex
from symkb.catalog.comparison import differences
from symkb.catalog.sections.hamiltonian import SPOILED
from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file
from symkb.errors import InputError
from symkb.pages.parts.section import Page
from symkb.pages.sections.hamiltonian import SECTION
from symkb.search.operators.hamiltonian import StructureSearch

FIRST = 'Structure("D", density="u^3 - u_x^2/2")'
SECOND = 'Structure("D^3 + 4*u*D + 2*u_x", PAPER, density="u^2/2", section="2")'
MISPRINT = 'Structure("D^3 + 4*u*D + u_x", PAPER, corrected="D^3 + 4*u*D + 2*u_x", misprint="A 2 is missing.")'


@pytest.fixture
def record_with(write_entry):
    def make(*hamiltonian, **changes):
        path = write_entry(up_to_rank=3, hamiltonian=f"[{', '.join(hamiltonian)}]", **changes)
        text = path.read_text(encoding="utf-8").replace("PAPER =", "from symkb import Structure\nPAPER =")
        path.write_text(text, encoding="utf-8")
        return make_record(load_file(path))

    return make


def test_an_operator_that_is_not_rederived_is_still_proved(record_with):
    record = record_with('Structure("D", rederive=False)', 'Structure("D^3 + u*D", rederive=False)')
    assert [(each["origin"], each["proof"]["status"]) for each in record["hamiltonian"]] == [
        ("declared", "passed"),
        ("declared", "failed"),
    ]


def test_operators_are_proved_labelled_shown_and_cited(record_with):
    third = "D^3 + 8*u*D + 4*u_x + (2*u_2x + 6*u^2)*D^-1 + 4*u*D^-1*u + 2*D^-1*(u_2x + 3*u^2)"
    record = record_with(FIRST, SECOND, symplectic=f'[Structure("3*D^-1"), Structure("{third}")]')
    assert (record.status, record.checks["hamiltonian"], record.checks["symplectic"]) == (
        "verified",
        "passed",
        "passed",
    )
    data = record.to_json()
    assert [(each["label"], each["origin"]) for each in data["hamiltonian"] + data["symplectic"]] == [
        ("hamiltonian", "found here"),
        ("hamiltonian-b", "literature"),
        ("symplectic", "found here"),
        ("symplectic-b", "found here"),
    ]
    assert data["hamiltonian_pairs"] == [{"first": "hamiltonian", "second": "hamiltonian-b", "compatible": True}]
    assert "hamiltonian-b: Hamiltonian operator, from paper\nH = D^3 + 4*u*D + 2*u_x\nrho = 1/2*u^2" in str(record)
    assert "hamiltonian and hamiltonian-b are compatible." in str(record)
    assert "A paper" in bibtex(record, "", "hamiltonian-b")
    page = Page(record, None)
    assert 'id="symplectic-b"' in SECTION.text(page)
    assert "bi-Hamiltonian" in SECTION.facts(page)["Structures"]


def test_an_operator_and_its_multiple_are_no_pair(record_with):
    page = Page(record_with('Structure("D", PAPER)', 'Structure("2*D", PAPER)'), None)
    assert [mark.name for mark in SECTION.marks(page)] == ["Hamiltonian"]


def test_a_misprint_is_kept_beside_its_correction(record_with):
    record = record_with(MISPRINT)
    [held] = record.to_json()["hamiltonian"]
    assert (record.status, held["printed"], held["matrix"]) == (
        "verified",
        [["D^3 + 4*u*D + u_x"]],
        [["D^3 + 4*u*D + 2*u_x"]],
    )
    assert "is not skew-adjoint" in held["fault"]
    assert "A 2 is missing." in str(record)
    assert "As printed" in SECTION.text(Page(record, None))


@pytest.mark.parametrize(
    "false",
    ['Structure("D^3")', 'Structure("D", density="u^3")', 'Structure("D^3", PAPER, corrected="D^5")'],
)
def test_a_false_operator_fails_the_record(record_with, false):
    record = record_with(false, SECOND)
    assert record.status == "failed"
    assert "hamiltonian_pairs" not in record.to_json()
    assert "bi-Hamiltonian" not in SECTION.facts(Page(record, None))["Structures"]


@pytest.mark.parametrize(("provided", "status"), [('{"a": "6"}', "passed"), ("{}", "failed")])
def test_an_operator_may_hold_at_special_values(record_with, provided, status):
    declared = f'Structure("D^3 + 4*u*D + 2*u_x", provided={provided})'
    record = record_with(declared, equation='"u_t = a*u*u_x + u_3x"')
    assert record.checks["hamiltonian"] == status
    assert record.to_json()["hamiltonian"][0]["origin"] == ("found here" if status == "passed" else "declared")


@pytest.mark.parametrize(
    ("declared", "cause"),
    [
        ('Structure([["D", "0"]])', "square"),
        ('Structure([["D", "0"], ["0", "D"]])', r"hamiltonian\[0\]"),
        ('Structure("D", misprint="Wrong.")', "corrected"),
        ('Structure("D^3", corrected="D")', "source"),
    ],
)
def test_a_bad_declaration_is_named(record_with, declared, cause):
    with pytest.raises(InputError, match=cause):
        record_with(declared)


@pytest.mark.parametrize("spoiled", SPOILED, ids=lambda each: each.claim)
def test_each_false_claim_fails_for_its_own_reason(spoiled):
    outcome = spoiled.outcome()
    assert outcome.status == "failed"
    assert "no meaning" not in outcome.detail


def test_the_search_for_an_origin_stops_at_the_declared_operators(record_with, monkeypatch):
    taken, search = [], StructureSearch.found

    def noted(self, **options):
        for found in search(self, **options):
            taken.append((self.kind.is_symplectic, found.matrix))
            yield found

    monkeypatch.setattr(StructureSearch, "found", noted)
    record = record_with(FIRST, 'Structure("2*D")')
    assert [each["origin"] for each in record.to_json()["hamiltonian"]] == ["found here"] * 2
    assert taken == [(False, (("D",),))]


def test_an_operator_outside_the_search_is_declared(record_with):
    # This is D/(D^2 + 1), and no tail that is tried holds x.
    structure = 'Structure("cos(x)*D^-1*cos(x) + sin(x)*D^-1*sin(x)")'
    [operator] = record_with(structure, equation='"u_t = u_3x"')["hamiltonian"]
    assert (operator["origin"], operator["proof"]["status"]) == ("declared", "passed")


def test_a_record_still_matches_once_its_operator_is_rederived(record_with):
    declared, found = (record_with(f'Structure("D", rederive={flag})')._contents for flag in (False, True))
    assert not differences(declared, found)
    assert differences(found, declared)
