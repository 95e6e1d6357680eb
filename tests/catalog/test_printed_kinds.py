import pytest

from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file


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
