import pytest

import symkb
from symkb import InputError, check

FLUX = "-2*u*u_2x + u_x^2 - 4*u^3"


@pytest.mark.parametrize("format", ["text", "latex", "mathematica", "maple"])
@pytest.mark.parametrize(
    "equation", ["kdv", "toda", "u_xt = sin(u)", "i*q_t + q_xx + 2*|q|^2*q = 0", "J_t = J_3x + J*J_x"]
)
def test_a_printed_law_reads_back_with_its_flux(equation, format):
    laws = symkb.densities(equation, order=1).densities
    assert laws
    for law in laws:
        verdict = check(equation, density=law.format(format))
        assert verdict.holds
        assert verdict.given_flux is not None


def test_a_flux_may_come_first_and_differ_by_a_constant(cli):
    run = cli("check", "kdv", "--density", f"J = {FLUX} + 5; rho = u^2")
    assert run.status == 0
    assert "The formula is a conserved density with that flux." in run.out


@pytest.mark.parametrize(
    ("flux", "remark"), [("-2*u*u_2x + u_x^2 - 3*u^3", "itself is conserved"), (f"-({FLUX})", "opposite sign")]
)
def test_a_wrong_flux_fails_and_the_true_one_is_given(flux, remark):
    verdict = check("kdv", density=f"rho = u^2; J = {flux}")
    assert verdict.holds is False
    assert verdict.to_json()["flux"] == FLUX != verdict.to_json()["given_flux"]
    assert "not a conserved density with that flux" in str(verdict)
    assert remark in str(verdict)


def test_the_flux_of_a_result_is_checked_too():
    first, second, *_ = symkb.densities("kdv", order=1).densities
    assert check("kdv", density=first).holds
    assert check("kdv", density=symkb.Density(first.density, second.flux)).holds is False


def test_a_wrong_density_is_mended_whatever_its_flux():
    verdict = check("kdv", density="rho = u^3 - u_x^2; J = u")
    assert verdict.holds is False
    assert "that flux" not in str(verdict)
    assert len(verdict.nearest.changes) == 1


def test_a_trivial_law_is_no_law():
    assert check("kdv", density="rho = u_x; J = -u_t").holds is False


@pytest.mark.parametrize("text", ["u^2; u", "rho = u; rho = u^2", "J = u; J = u^2", "rho = u; J = u; J = u", ""])
def test_only_the_label_makes_a_second_formula_a_flux(text):
    with pytest.raises(InputError, match="one with its flux"):
        check("kdv", density=text)
