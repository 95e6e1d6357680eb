import json

import pytest
import sympy

import symkb
from symkb.errors import InputError
from symkb.reading.conventions import Conventions
from symkb.reading.equations import read_system

OPTICS, NLS = "i q_x + q_tt + 2|q|^2 q = 0", "i q_t + q_xx + 2|q|^2 q = 0"
KDV_IN_X = "u_x = u_ttt + 6*u*u_t"
x, t = sympy.symbols("x t")
q = sympy.Function("q")(x, t)


@pytest.mark.parametrize(
    ("time", "source", "expected"),
    [
        ("x", OPTICS, NLS),
        ("x", "iq_x + q_2t + 2|q|^2q = 0  # x is the distance", NLS),
        ("x", r"i\frac{\partial q}{\partial x} + \partial_t^2 q + 2|q|^2 q = 0", NLS),
        ("x", "i dq/dx + d^2q/dt^2 + 2|q|²q = 0", NLS),
        ("x", "iqₓ + qₜₜ + 2|q|²q = 0", NLS),
        ("x", "eq = I D[q[x,t],x] + Derivative[0,2][q][x,t] + 2 Abs[q[x,t]]^2 q[x,t] == 0", NLS),
        ("x", "I*diff(q(x,t),x) + diff(q(x,t),t$2) + 2*abs(q(x,t))^2*q(x,t)", NLS),
        ("x", "I*q[x] + q[t,t] + 2*abs(q)^2*q", NLS),
        ("x", sympy.I * q.diff(x) + q.diff(t, 2) + 2 * abs(q) ** 2 * q, NLS),
        ("x", "u_x = (u^2)_t + u_tu + D_t u", "u_t = (u^2)_x + u_x*u + u_x"),
        ("x", "u_x = 2t*u + xu_t + tuu_t + xe^u + u_te^u", "u_t = 2*x*u + t*u_x + x*u*u_x + t*exp(u) + u_x*exp(u)"),
        ("x", r"u_x = \frac xt u + xt + \sqrt tu_{tt} + 1e1x", "u_t = t/x*u + x*t + sqrt(x)*u_xx + 10*t"),
        ("x", "u_x = theta*u_t + t_0 + x1 + a_theta + exp(t)", "u_t = theta*u_x + t_0 + x1 + a_theta + exp(x)"),
        ("x", "u_x - u_ttx = u*u_t", "u_t - u_xxt = u*u_x"),
        ("z", "i q_z + q_tt + 2|q|^2 q = 0", NLS),
        ("z", "i q_z + q_xx + 2|q|^2 q = 0", NLS),
        ("z", "I D[q[z,t],z] + D[q[z,t],t,t] + 2 Abs[q[z,t]]^2 q[z,t] == 0", NLS),
        ("z", r"i \frac{d q_n}{dz} = q_{n+1} + zq_n", "i q_t = q(n+1) + t*q"),
        ("z", "D[u[n,z],z] == u[n+1,z]", "u_t = u(n+1)"),
    ],
)
def test_read(time, source, expected):
    found, wanted = read_system(source, conventions=Conventions(time=time)), read_system(expected)
    assert (found.fields, found.right_sides, found.parameters) == (wanted.fields, wanted.right_sides, wanted.parameters)
    assert any(f"your {time} is written t" in note for note in found.notes)


@pytest.mark.parametrize(
    ("time", "source", "cause"),
    [
        ("z", "q_z = q_tt + q_xx", "here are both"),
        ("x", r"q_x = \ddot q", "a dot may be"),
        ("x", "u_x = v_t", "(?s)add v_t.*subscript t stands for your x"),
        ("x", "nls", "evolves in t"),
        ("tau", "q_tau = q_xx", "--time takes"),
    ],
)
def test_refused(time, source, cause):
    with pytest.raises(InputError, match=cause):
        symkb.solve(source, 2, time=time)


@pytest.mark.parametrize(
    ("source", "time"), [(KDV_IN_X, "x"), ("i q_z + q_tt + |q|^2 q = 0", "z"), ("u_{n,z} = u_{n+1} - u_{n-1}", "z")]
)
def test_a_refusal_suggests_the_option(source, time):
    with pytest.raises(InputError, match=f"--time {time}"):
        read_system(source)


def test_a_note_suggests_the_option():
    assert any("--time x" in note for note in read_system(OPTICS).notes)
    for source in (NLS, "u_tt = u_xx + u*u_x", "u_t = u*u_x", "u_xt = sin(u)", "u_tt = exp(u(n+1)) - exp(u)"):
        assert not any("--time" in note for note in read_system(source).notes)


@pytest.mark.parametrize("source", ["u_t = u_yy + u_x", "u_t = u_yy", "u_t = f(u)*u_x", "u_t = v_x"])
def test_no_suggestion_where_the_option_does_not_help(source):
    with pytest.raises(InputError) as refusal:
        read_system(source)
    assert "--time" not in str(refusal.value)


@pytest.mark.parametrize(
    ("claim", "true", "false"),
    [
        ("symmetry", "1 + 6*x*u_t", "1 + 6*t*u_x"),
        ("symmetry", "1 + 6xu_t", "1 + 6tu_t"),
        ("density", r"\int tu + 3xu^2 dt", "x*u + 3*t*u^2"),
        ("cosymmetry", "u_tt + 3*u^2", "u_xx + 3*u^2"),
        ("recursion", "D_t^2 + 4*u + 2*u_t*D_t^-1", "D^2 + 4*u + 2*u_x*D^-1"),
        ("hamiltonian", "D^3 + 4*u*D + 2*u_t", "D^3 + 4*u*D + 2*u_x"),
        ("lax", "D^2 + u; 4*D^3 + 6*u*D + 3*u_t", "D^2 + u; 4*D^3 + 6*u*D + 3*u_x"),
        ("lax", "psi_tt = (k - u)*psi; psi_x = (2*u + 4*k)*psi_t - u_t*psi", "psi_tt = (k - u)*psi; psi_x = u*psi_t"),
    ],
)
def test_a_claim_is_in_the_users_variables(claim, true, false):
    assert symkb.check(KDV_IN_X, time="x", **{claim: true}).holds
    assert symkb.check(KDV_IN_X, time="x", timeout=None, **{claim: false}).holds is False


def test_a_result_is_not_renamed_again():
    (symmetry,) = symkb.solve(KDV_IN_X, 7, time="x").results[0].symmetries
    assert symkb.check(KDV_IN_X, symmetry, time="x").formula == symmetry
    report = symkb.operator(KDV_IN_X, up_to_rank=2, time="x")
    for claim in (report, report.format("text")):
        assert symkb.check(KDV_IN_X, recursion=claim, time="x").holds


@pytest.mark.parametrize(
    "command",
    [
        ("solve", "--rank", "5"),
        ("densities", "--rank", "4"),
        ("operator", "--up-to-rank", "2"),
        ("hamiltonian", "--order", "1"),
        ("test", "--depth", "1"),
        ("identify",),
        ("study", "--timeout", "0.01"),
        ("check", "--symmetry", "u_t"),
    ],
    ids=lambda command: command[0],
)
def test_every_command(cli, command):
    out = cli(command[0], KDV_IN_X, *command[1:], "--time", "x").out
    assert "u_t = u_3x + 6*u*u_x" in out
    assert "your x is written t" in out


def test_new_writes_an_entry_that_needs_no_option(cli, tmp_path):
    assert cli("new", "mine", "--equation", KDV_IN_X, "--time", "x", "--out", tmp_path).status == 0
    assert "u_t = u_3x + 6*u*u_x" in (tmp_path / "mine.py").read_text()


def test_a_scan_is_held_to_its_time(cli, tmp_path):
    lines, out = tmp_path / "lines.txt", tmp_path / "out.jsonl"
    lines.write_text(KDV_IN_X)
    assert cli("scan", lines, "--rank", "5", "--time", "x", "--out", out).status == 0
    record = json.loads(out.read_text())
    assert (record["status"], record["request"]["time"]) == ("ok", "x")
    assert "other options" in cli("scan", lines, "--rank", "5", "--out", out).err
