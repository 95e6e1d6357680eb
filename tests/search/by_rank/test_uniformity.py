import pytest

from symkb import InputError, solve

NLS = "q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*r^2*q"
BOUSSINESQ = "u_t = v_x; v_t = beta*u_x - 3*u*u_x - alpha*u_3x"


@pytest.mark.parametrize(
    ("equations", "options", "weights", "uniform", "chosen"),
    [
        ("u_t = u_3x + u^4*u_x", {}, {"u": "1/2"}, True, False),
        (NLS, {}, {"q": "1", "r": "1"}, True, True),
        (NLS, {"weights": {"q": "1/2"}}, {"q": "1/2", "r": "3/2"}, True, False),
        (NLS, {"weights": "q=3*r"}, {"q": "3/2", "r": "1/2"}, True, False),
        ("u_t = u_4x + v^2; v_t = 1/5*v_4x", {}, {"u": "4", "v": "4"}, True, True),
        ("u_t = u^3*u_3x", {}, {"u": "1"}, True, True),
        ("u_t = u_x; v_t = v_x + u*u_2x", {}, {"u": "1", "v": "3"}, True, True),
        ("u_t = u_3x + 6*u*u_x + 6*u^2*u_x", {}, {"u": "1"}, False, False),
        ("u_t = u*u_x + u_3x + u_5x", {}, {"u": "4"}, False, False),
        (BOUSSINESQ, {}, {"u": "2", "v": "3"}, False, False),
        (BOUSSINESQ, {"weighted": "beta"}, {"u": "2", "v": "3", "beta": "2"}, True, False),
        (BOUSSINESQ, {"weighted": r"\beta"}, {"u": "2", "v": "3", "beta": "2"}, True, False),
        (NLS.replace("q", "u1").replace("r", "u2"), {"weights": "u_1=u_2"}, {"u1": "1", "u2": "1"}, True, False),
        ("ablowitz-ladik", {}, {"u": "1/2", "v": "1/2"}, False, True),
        ("u_t = u_3x + u_x^3", {"degree": 3}, {"u": "0"}, True, False),
    ],
)
def test_weights(equations, options, weights, uniform, chosen):
    answer = solve(equations, 1, **options).to_json()
    assert (answer["weights"], answer["uniform"]) == (weights, uniform)
    assert any("underdetermined" in note for note in answer["notes"]) == chosen


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["u_t = u_3x + u_x^3"], "weight 0"),
        (["u_t = u_3x + u_2x^2"], "negative weight -1"),
        (["u_t = u(n+1) - u(n)"], "linear lattice"),
        (["kdv", "--weight", "u=3"], "w(u) = 2"),
        (["kdv", "--weight", "w=3"], "neither a field"),
        (["kdv", "--weight", "u"], "cannot read the weight"),
        (["nls", "--weight", "q=1", "--weight", "q=2"], "contradict"),
        (["kdv", "--weighted", "beta"], "not a parameter"),
        (["kdv", "--shifts", "2"], "for lattices"),
        (["kdv", "--explicit", "-1"], "not negative"),
        (["u_t = u_3x + u*u_x + u_x/b", "--weighted", "b"], "denominator"),
        (["u_t = sin(u)"], "sin"),
        (["u_t = = u"], "="),
    ],
)
def test_refusals_name_their_cause(cli, words, cause):
    run = cli("solve", *words, "--rank", 3)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


@pytest.mark.parametrize(
    ("equation", "rank", "cause"),
    [
        ("U_t = U_2x + U*U_x", 2, "--max-unknowns"),
        ("U_t = U_2x + U*U_x", 1, "in 499 fields"),
        ("U_t = U_2x", 2, "--max-unknowns"),
        ("U_t = U_3x + U*U_x + U^2*U_x", 3, "--weight"),
    ],
)
def test_hundreds_of_fields_get_a_message(equation, rank, cause):
    with pytest.raises(InputError, match=cause):
        solve([equation.replace("U", f"u{k}") for k in range(499)], rank)


def test_dozens_of_fields_get_an_answer():
    assert len(solve([f"u{k}_t = u{k}_2x + u{k}*u{k}_x" for k in range(25)], 2).symmetries) == 25
