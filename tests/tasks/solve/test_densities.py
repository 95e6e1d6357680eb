import importlib
import json

import pytest

from symkb import densities


def laws(*arguments, **options):
    return [(str(law.density), str(law.flux)) for law in densities(*arguments, **options).densities]


def ranks(*arguments, **options):
    return [str(result.rank) for result in densities(*arguments, **options).results for _ in result.densities]


def test_kdv_has_one_at_every_even_rank():
    assert ranks("kdv", "0..16") == [str(rank) for rank in range(2, 17, 2)]
    assert laws("kdv", "2..4") == [("u", "-u_2x - 3*u^2"), ("u^2", "-2*u*u_2x + u_x^2 - 4*u^3")]


def test_toda_has_one_at_every_rank():
    assert ranks("toda", "1..7") == list("1234567")


def test_burgers_has_only_u():
    assert laws("burgers", "..9") == [("u", "-u_x - u^2")]


def test_logarithms():
    assert laws("volterra", 0) == [("log(u(n))", "-u(n) - u(n-1)")]
    assert [density for density, _ in laws("ablowitz-ladik", 0)] == ["log(1 + u(n)*v(n))"]


def test_explicit_coordinates():
    assert [density for density, _ in laws("kdv", 1, explicit=1)] == ["1/3*x*u + t*u^2"]
    assert "n*log(u(n))" in laws("volterra", 0, explicit=1)[1][0]


def test_the_fifth_order_branches_that_keep_their_densities_are_the_three_with_symmetries():
    answer = densities("fifth-order-kdv", "12..14")
    assert {tuple(result.branch.solved.items()) for result in answer.results if result.densities} == {
        (("alpha", "3/10*gamma^2"), ("beta", "2*gamma")),
        (("alpha", "1/5*gamma^2"), ("beta", "gamma")),
        (("alpha", "1/5*gamma^2"), ("beta", "5/2*gamma")),
    }


def test_a_parameter_on_the_time_derivative_divides_the_flux():
    assert laws("(1 + a)*u_t = u_3x + 2*u*u_x", 2) == [("u", "-1/(a + 1)*u_2x - 1/(a + 1)*u^2")]


def test_a_logarithm_that_becomes_a_constant_is_no_density():
    assert laws("u_t = u(n+1)*(1 + (a - 1)*u(n))", 0) == []


def test_a_complex_equation():
    assert ranks("i q_t - q_xx + 2|q|^2 q = 0", "1..5") == list("2345")


def test_json(cli):
    [result] = json.loads(cli("densities", "toda", "--rank", 1, "--format", "json").out)["results"]
    assert result["densities"] == [{"density": "u(n)", "flux": "v(n-1)"}]


def test_a_wrong_density_is_withheld(cli, monkeypatch):
    monkeypatch.setattr(importlib.import_module("symkb.search.by_rank.densities"), "_over", lambda c, _: c * 2)
    run = cli("densities", "kdv", "--rank", 4)
    assert run.status == 1
    assert "rho" not in run.out
    assert "withheld" in run.err


@pytest.mark.parametrize("options", [{"weighted": "beta"}, {}])
def test_lower_densities_are_not_repeated(options):
    assert ranks("u_t = u_3x + beta*u*u_x + 6*u^2*u_x", "1..6", **options) == list("1246")
