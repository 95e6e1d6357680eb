"""Numbers below a field, as derivatives or as shifts."""

import json

import pytest

import symkb
from symkb.cli.main import main
from symkb.errors import InputError
from symkb.reading.conventions import Conventions
from symkb.reading.equations import read_system

KDV, VOLTERRA = "u_t = u_3 + 6uu_1", "u_t = u(u_1 - u_{-1})"


@pytest.mark.parametrize(
    ("source", "subscripts", "expected"),
    [
        (KDV, "derivatives", "u_t = u_3x + 6*u*u_x"),
        ("u_t = a_1 u_0u_1^2 + u_{10} + u_{1,x}", "derivatives", "u_t = a_1*u*u_x^2 + u_10x + u_2x"),
        ("u1_t = u2_3; u2_t = u1_1", "derivatives", "u1_t = u2_3x; u2_t = u1_x"),
        ("u_t = u_+1 - u_-1", "shifts", "u_t = u(n+1) - u(n-1)"),
        (VOLTERRA, "shifts", "u_t = u*(u(n+1) - u(n-1))"),
        (r"u_{0,t} = u_0 (v_{+1} - v_0), \dot v_0 = u_{-2}", "shifts", "u_t = u*(v(n+1) - v); v_t = u(n-2)"),
        ("u̇ = u(u₁ − u₋₁)", "shifts", "u_t = u*(u(n+1) - u(n-1))"),
    ],
)
def test_read(understood, source, subscripts, expected):
    assert understood(source, conventions=Conventions(subscripts)) == understood(expected)


@pytest.mark.parametrize(
    "source", [KDV, VOLTERRA, r"\dot u_0 = u_0 (u_1 - u_0)", "u_{0,t} = uu_1", "u_t = u_-1", "u_{-1,t} = u"]
)
def test_the_refusal_names_the_option(source):
    with pytest.raises(InputError, match="--subscripts"):
        read_system(source)


@pytest.mark.parametrize(
    ("source", "subscripts", "cause"),
    [
        (VOLTERRA, "derivatives", "no sign"),
        ("u_t = u_1 + u_x", "shifts", "cannot be mixed"),
        ("u_t = u_{1,2}", "derivatives", "one number"),
        ("u_{1,t} = u_2", "derivatives", "mixed derivative"),
        (KDV, "orders", "takes derivatives or shifts"),
    ],
)
def test_refused(source, subscripts, cause):
    with pytest.raises(InputError, match=cause):
        symkb.solve(source, 2, subscripts=subscripts)


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["solve", KDV, "--rank", "7"], "u_5x"),
        (["densities", KDV, "--rank", "4"], "u^2"),
        (["check", KDV, "--symmetry", "u_1"], "u_x"),
        (["check", "kdv", "--symmetry", "u_1"], "u_x"),
        (["operator", KDV, "--apply", "u_1"], "u_3x"),
        (["identify", KDV], "kdv"),
    ],
)
def test_commands(arguments, shown, capsys):
    assert main([*arguments, "--subscripts", "derivatives"]) == 0
    assert shown in capsys.readouterr().out


def test_a_new_entry_needs_no_option(tmp_path):
    assert main(["new", "mine", "--equation", KDV, "--subscripts", "derivatives", "--out", str(tmp_path)]) == 0
    assert 'equation="u_t = u_3x + 6*u*u_x"' in (tmp_path / "mine.py").read_text()


def test_a_scan_is_held_to_its_reading(tmp_path):
    out = tmp_path / "scan.jsonl"
    list(symkb.scan("u_t = u*u_1", 1, out=out, subscripts="shifts"))
    assert json.loads(out.read_text())["status"] == "ok"
    with pytest.raises(InputError, match="other options"):
        list(symkb.scan("u_t = u*u_1", 1, out=out, subscripts="derivatives"))


def test_identify_and_new_take_the_meaning_of_subscripts(cli, tmp_path):
    equation, option = "u_t = u_3 + 6*u*u_1", ("--subscripts", "derivatives")
    assert "kdv" in cli("identify", equation, *option).out
    assert cli("new", "mine", "--equation", equation, "--out", tmp_path, *option).status == 0
    assert "u_3x" in (tmp_path / "mine.py").read_text()
