"""An entry's declarations are about its equation as it is typed."""

from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file
from symkb.pages.documents.entry import entry_page
from symkb.pages.parts.listing import Listing

ENTRY = """'''My equation.'''
from symkb import Entry, LaxPair, Operator, Printed, Reference, Structure

PAPER = Reference(key="paper", authors=("A. Author",), title="A paper")
entry = Entry(id="mine", version=1, {})
"""
CAMASSA_HOLM = 'equation="m_t + u*m_x + 2*u_x*m = 0, m = u - u_xx", up_to_order=1'


def record_of(tmp_path, declarations):
    path = tmp_path / "mine.py"
    path.write_text(ENTRY.format(declarations))
    return make_record(load_file(path))


def test_operators_for_the_momentum(tmp_path):
    record = record_of(
        tmp_path,
        f"""{CAMASSA_HOLM},
        hamiltonian=[
            Structure("D^3 - D", density="(u^3 + u*u_x^2)/2"),
            Structure("-m*D - D*m", density="u*m/2"),
            Structure("D + D^3"),
        ],
        recursion_operator=Operator("(D - D^3)*(1/sqrt(m))*D^-1*(1/sqrt(m))", rederive=False),
        lax_pairs=[LaxPair("D^2 - 1/4 - lambda*m", "(1/(2*lambda) - u)*D + u_x/2")],
        printed=[Printed("sqrt(m)", PAPER, kind="density"), Printed("m_tau = m_x", PAPER)]
        """,
    )
    assert [(found["proof"]["status"], found.get("acts_on")) for found in record["hamiltonian"]] == [
        ("passed", "m = u - u_2x"),
        ("passed", "m = u - u_2x"),
        ("failed", None),
    ]
    assert [pair["compatible"] for pair in record["hamiltonian_pairs"]] == [True]
    [operator] = record["operators"]
    assert operator["proof"]["status"] == "passed"
    assert "declared for m = u - u_2x" in operator["proof"]["detail"]
    [pair] = record["lax_pairs"]
    assert (pair["proof"]["status"], pair["constants"]) == ("passed", ["lambda"])
    assert [printed["holds"] for printed in record["literature"]] == [True, True]
    assert "It acts on <code>m = u - u_2x</code>" in entry_page(record, {"mine": Listing((record,))})


def test_operators_for_the_momentum_that_are_not_compatible(tmp_path):
    declarations = """equation="m_t = m_x, m = u - u_xx", up_to_order=1,
        hamiltonian=[Structure("m*D*m", rederive=False), Structure("m*D^3*m", rederive=False),
                     Structure("D^3 + m*D + D*m", rederive=False)]"""
    record = record_of(tmp_path, declarations)
    assert {found["acts_on"] for found in record["hamiltonian"]} == {"m = u - u_2x"}
    assert False in [pair["compatible"] for pair in record["hamiltonian_pairs"]]


def test_one_component_for_an_equation_of_second_order(tmp_path):
    record = record_of(
        tmp_path,
        """equation="u_tt = (u^2)_xx + u_4x", up_to_rank=4, explicit_up_to_rank=2,
        printed=[
            Printed("x*u_x + 2*t*u_t + 2*u", PAPER),
            Printed("x*t", PAPER, kind="cosymmetry"),
            Printed("x^2", PAPER, kind="cosymmetry"),
            Printed("u_t", PAPER, kind="density"),
            Printed("u_x", PAPER, kind="density"),
        ]""",
    )
    assert [printed["holds"] for printed in record["literature"]] == [True, True, False, True, False]
    assert any("only if D_t G_u is a total derivative" in note for note in record["notes"])
