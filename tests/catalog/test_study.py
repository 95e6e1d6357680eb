import json
import shlex

import pytest
import sympy

import symkb
from symkb.catalog import study as parts

READING = {"values": (), "subscripts": None, "limits": symkb.Limits()}
PATIENT = 600


@pytest.fixture(scope="module")
def kdv():
    return symkb.study("w_t + w*w_x + w_xxx = 0", timeout=None)


def test_a_study_has_every_part(kdv):
    assert {name: finding.status for name, finding in kdv.findings.items()} == dict.fromkeys(parts.PARTS, "done")
    text = str(kdv)
    for line in ("it is kdv/v", "Test: Passed", "the first has order 5", "R = D^2 + 2/3*w + 1/3*w_x*D^-1", "H1 = D"):
        assert line in text
    assert "w_{5x}" in kdv._repr_latex_()
    assert json.loads(kdv.format("json"))["findings"]["test"]["answer"]["verdict"] == "passed"


def test_each_command_that_it_names_runs(kdv, cli):
    for finding in kdv.findings.values():
        assert cli(*shlex.split(finding.command)[1:]).status == 0


@pytest.mark.parametrize(
    ("equations", "summary"),
    [
        ("u_t = u_3x + u^3*u_x", "none up to order 5, of any form."),
        ("u_t = u_5x + 10*u*u_3x + 20*u_x*u_2x + 30*u^2*u_x", "the first has order 3."),
        ("u_t = u_3x + 6*u*u_x + 2*u_x", "the first has order 5."),
        ("u_t = u*u_x + v_x; v_t = (u*v)_x", "the first has order 1."),
        ("u_t = u_x + v_x; v_t = v_x + u*v", "none up to order 3, of any form."),
        (
            "u_t = u_3x + t*u^3*u_x",
            "none free of x and t up to order 5, of any form. Symmetries that hold x or t were found up to order 3.",
        ),
        ("u_xt = sin(u)", "the first has order 3."),
        ("u_t = u(n)*(u(n+1) - u(n-1))", "the first has order 2."),
        ("u_t = u_3x + c*u_2x^2/u_x", "the first has order 5 where c = -3/2; or where c = -3/4."),
    ],
)
def test_a_higher_symmetry_is_not_the_equation_itself(equations, summary):
    assert parts.PARTS["symmetry"].run(equations, READING).summary == summary


@pytest.mark.parametrize("options", [["--equation", "u_xt = sin(u)"], ["--order", "5"]])
def test_new_refuses_a_weight_without_ranks(cli, tmp_path, options):
    run = cli("new", "mine", "--weight", "u=1", "--out", tmp_path, *options)
    assert run.status == 2
    assert "--weight belongs to a search by rank, which takes a polynomial equation" in run.err


def test_a_part_that_runs_out_of_time_says_so(cli):
    run = cli("study", "kdv", "--timeout", "0.001")
    assert run.status == 3
    assert run.out.count("so nothing is known") == len(parts.PARTS)
    assert "none" not in run.out


def test_a_part_that_passes_a_limit_gives_the_reason():
    study = symkb.study("u_t = u_3x + u*u_x", limits=symkb.Limits(unknowns=2), timeout=PATIENT)
    assert study.findings["symmetry"].status == "refused"
    assert "--max-unknowns" in study.findings["symmetry"].summary
    assert study.findings["test"].status == "done"


def test_bad_equations_are_refused_before_any_part(cli):
    run = cli("study", "u_t = f(u)*u_x")
    assert (run.status, run.out) == (2, "")


@pytest.mark.parametrize(
    ("equations", "declared"),
    [
        ("u_t = u_3x + 3*u^2*u_x", ["recursion_operator=", "hamiltonian="]),
        ("u_t = 2*u^3*u_3x", ["recursion_operator=", "hamiltonian="]),
        ("u_t = u_3x + u^4*u_x", ["test_depth="]),
    ],
)
def test_new_writes_what_was_found_into_an_entry_that_verifies(cli, tmp_path, monkeypatch, equations, declared):
    monkeypatch.setattr("symkb.catalog.study.DEFAULT_SECONDS", PATIENT)
    assert cli("new", "mine", "--equation", equations, "--study", "--out", tmp_path).status == 0
    source = (tmp_path / "mine.py").read_text()
    assert all(keyword in source for keyword in declared)
    assert "mine/v1: verified" in cli("verify", tmp_path / "mine.py", "--pin").out


def test_new_writes_a_sympy_equation_as_text(tmp_path):
    x, t = sympy.symbols("x t")
    u = sympy.Function("u")(x, t)
    path = symkb.new_entry("mine", equation=sympy.Eq(u.diff(t), u.diff(x, 3) + u**3 * u.diff(x)), out=tmp_path)
    assert 'equation="u_t = u_3x + u^3*u_x"' in path.read_text()


def test_a_pass_that_needs_t_is_shown_with_its_bound():
    summary = parts.PARTS["test"].run("u_t = u_3x + 6*u*u_x + 1", READING).summary
    assert summary.startswith("Passed")
    assert "free of t has an order above 5" in summary
