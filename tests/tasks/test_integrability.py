import json
from dataclasses import replace

import pytest
import sympy

from symkb.checks.outcome import Undecided
from symkb.errors import CheckFailed, InputError
from symkb.search.formal.riccati import Riccati
from symkb.tasks import integrability as solving
from symkb.tasks.integrability import integrability, test

CUBIC = "u_t = u_3x + u^3*u_x"


def test_the_result_in_each_form():
    outcome = test(CUBIC)
    assert outcome.obstruction.to_sympy() == -(sympy.Function("u")(*sympy.symbols("x t")) ** 3) / 3
    assert "rho_1 is not conserved. No local symmetry that is free of t has an order above 3." in str(outcome)
    assert r"\rho" in outcome._repr_latex_()
    assert all("3" in outcome.format(name) for name in ("latex", "mathematica", "maple"))
    data = json.loads(outcome.format("json"))
    expected = {"verdict": "obstructed", "depth": 1, "obstruction": "-1/3*u^3", "order_bound": 3, "passes_where": []}
    assert expected.items() <= data.items()


def test_passing_is_worded_as_evidence():
    assert "evidence of integrability, not a proof" in integrability("kdv").summary
    assert integrability("kawahara", depth=8).verdict == "passed"


@pytest.mark.parametrize("options", [{"depth": -1}, {"depth": 2.5}, {"depth": True}, {"timeout": -1}])
def test_bad_options(options):
    with pytest.raises(InputError):
        integrability(CUBIC, **options)


def test_a_time_limit_gives_the_depth_reached():
    outcome = integrability("kdv", depth=10_000, timeout=1)
    assert (outcome.stopped, outcome.verdict, outcome.reason) == (True, "undecided", "the time ran out")
    assert not integrability(CUBIC, timeout=600).stopped


def test_a_wrong_density_is_withheld(monkeypatch):
    witness = Riccati._witness
    monkeypatch.setattr(Riccati, "_witness", lambda self, index: replace(witness(self, index), obstruction="u^4"))
    with pytest.raises(CheckFailed, match="not the canonical density"):
        integrability(CUBIC)


def test_an_obstruction_that_the_check_cannot_decide_is_not_claimed(monkeypatch):
    monkeypatch.setattr(solving, "check_obstruction", lambda *_: Undecided("it is too hard").outcome())
    outcome = integrability(CUBIC)
    assert (outcome.verdict, outcome.order_bound) == ("undecided", None)
