import pytest
import sympy

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.tasks.check.verdicts import check
from symkb.tasks.solve.commands import solve

KDV = "u_t = 6*u*u_x + u_3x"
NLS = "i q_t - q_xx + 2|q|^2 q = 0"
FIFTH_ORDER = "u_t + alpha u^2 u_x + beta u_x u_xx + gamma u u_3x + u_5x = 0"

# The four misprints of the preprint solv-int/9802004: equation, printed, corrected, changed terms.
MISPRINTS = [
    (
        "u_t = 6*u*u_x + u_3x",
        "2*u + x*u_x + 6*t*u*u_x + t*u_3x",
        "2*u + x*u_x + 18*t*u*u_x + 3*t*u_3x",
        2,
    ),
    (
        "q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*r^2*q",
        "- 6*q^3*r^2 + 6*q_x^2*r + 4*q*q_x*r_x + 8*q*q_2x*r + 2*q^2*r_2x - q_4x; - 6*r^3*q^2 + 6*r_x^2*q"
        " + 4*r*r_x*q_x + 8*r*r_2x*q + 2*r^2*q_2x - r_4x",
        "- 6*q^3*r^2 + 6*q_x^2*r + 4*q*q_x*r_x + 8*q*q_2x*r + 2*q^2*r_2x - q_4x; r_4x - 8*q*r*r_2x - "
        "6*q*r_x^2 - 4*q_x*r*r_x - 2*q_2x*r^2 + 6*q^2*r^3",
        6,
    ),
    (
        "u_t = u(n)*(u(n+1) - u(n-1))",
        "u(n)^3*u(n+1) + 2*u(n)^2*u(n+1)^2 + u(n)*u(n+1)^3 + u(n)^2*u(n+1)*u(n+2) + "
        "2*u(n)*u(n+1)^2*u(n+2) + u(n)*u(n+1)*u(n+2)^2 + u(n)*u(n+1)*u(n+2)*u(n+3) - "
        "u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-2)^2*u(n-1)*u(n) - 2*u(n-2)*u(n-1)^2*u(n) - u(n-1)^3*u(n) - "
        "u(n-2)*u(n-1)*u(n)^2 - u(n-1)*u(n)^3",
        "-u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-2)^2*u(n-1)*u(n) - 2*u(n-2)*u(n-1)^2*u(n) - "
        "u(n-2)*u(n-1)*u(n)^2 - u(n-1)^3*u(n) - 2*u(n-1)^2*u(n)^2 - u(n-1)*u(n)^3 + u(n)^3*u(n+1) + "
        "2*u(n)^2*u(n+1)^2 + u(n)^2*u(n+1)*u(n+2) + u(n)*u(n+1)^3 + 2*u(n)*u(n+1)^2*u(n+2) + "
        "u(n)*u(n+1)*u(n+2)^2 + u(n)*u(n+1)*u(n+2)*u(n+3)",
        1,
    ),
    (
        "u_t = u(n)*(u(n+1) - u(n-1))",
        "u(n)^4*u(n+1) + u(n-1)*u(n)^2*u(n+1)^2 + 3*u(n)^3*u(n+1)^2 + 3*u(n)^2*u(n+1)^3 + u(n)*u(n+1)^4 "
        "+ u(n)^3*u(n+1)*u(n+2) + 4*u(n)^2*u(n+1)^2*u(n+2) + 3*u(n)*u(n+1)^3*u(n+2) + "
        "u(n)^2*u(n+1)*u(n+2)^2 + 3*u(n)*u(n+1)^2*u(n+2)^2 + u(n)*u(n+1)*u(n+2)^3 + "
        "u(n)^2*u(n+1)*u(n+2)*u(n+3) + 2*u(n)*u(n+1)^2*u(n+2)*u(n+3) + u(n)*u(n+1)*u(n+2)*u(n+3)^2 + "
        "u(n)*u(n+1)*u(n+2)*u(n+3)*u(n+4) - u(n-4)*u(n-3)*u(n-2)*u(n-1)*u(n) - "
        "u(n-3)^2*u(n-2)*u(n-1)*u(n) - 2*u(n-3)*u(n-2)^2*u(n-1)*u(n) - u(n-2)^3*u(n-1)*u(n) - "
        "2*u(n-3)*u(n-2)*u(n-1)^2*u(n) - 3*u(n-2)^2*u(n-1)^2*u(n) - 3*u(n-2)*u(n-1)^3*u(n) - "
        "u(n-1)^4*u(n) - u(n-3)*u(n-2)*u(n-1)*u(n)^2 - u(n-2)*u(n-1)^2*u(n)^2 - 4*u(n-2)*u(n-1)^2*u(n)^2"
        " - 3*u(n-1)^3*u(n)^2 - u(n-2)*u(n-1)*u(n)^3 - 3*u(n-1)^2*u(n)^3 - u(n-1)*u(n)^4 - "
        "u(n-1)^2*u(n)^2*u(n+1)",
        "-u(n-4)*u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-3)^2*u(n-2)*u(n-1)*u(n) - 2*u(n-3)*u(n-2)^2*u(n-1)*u(n)"
        " - 2*u(n-3)*u(n-2)*u(n-1)^2*u(n) - u(n-3)*u(n-2)*u(n-1)*u(n)^2 - u(n-2)^3*u(n-1)*u(n) - "
        "3*u(n-2)^2*u(n-1)^2*u(n) - u(n-2)^2*u(n-1)*u(n)^2 - 3*u(n-2)*u(n-1)^3*u(n) - "
        "4*u(n-2)*u(n-1)^2*u(n)^2 - u(n-2)*u(n-1)*u(n)^3 - u(n-1)^4*u(n) - 3*u(n-1)^3*u(n)^2 - "
        "3*u(n-1)^2*u(n)^3 - u(n-1)^2*u(n)^2*u(n+1) - u(n-1)*u(n)^4 + u(n-1)*u(n)^2*u(n+1)^2 + "
        "u(n)^4*u(n+1) + 3*u(n)^3*u(n+1)^2 + u(n)^3*u(n+1)*u(n+2) + 3*u(n)^2*u(n+1)^3 + "
        "4*u(n)^2*u(n+1)^2*u(n+2) + u(n)^2*u(n+1)*u(n+2)^2 + u(n)^2*u(n+1)*u(n+2)*u(n+3) + u(n)*u(n+1)^4"
        " + 3*u(n)*u(n+1)^3*u(n+2) + 3*u(n)*u(n+1)^2*u(n+2)^2 + 2*u(n)*u(n+1)^2*u(n+2)*u(n+3) + "
        "u(n)*u(n+1)*u(n+2)^3 + 2*u(n)*u(n+1)*u(n+2)^2*u(n+3) + u(n)*u(n+1)*u(n+2)*u(n+3)^2 + "
        "u(n)*u(n+1)*u(n+2)*u(n+3)*u(n+4)",
        3,
    ),
]


def changes(verdict):
    return [str(change) for change in verdict.nearest.changes]


@pytest.mark.parametrize(("equation", "printed", "corrected", "count"), MISPRINTS, ids=range(4))
def test_the_misprints_of_the_paper_are_corrected_unaided(equation, printed, corrected, count):
    wrong, right = check(equation, printed), check(equation, corrected)
    assert right
    assert not wrong
    assert wrong.to_json()["checks"] == {"exact": "failed", "numeric": "failed"}
    assert wrong.nearest.symmetry.to_json() == right.symmetry.to_json()
    assert len(wrong.nearest.changes) == count


def test_the_residual():
    assert check(KDV, "u^2").residual.to_json() == {"u": "-6*u_x*u_2x - 6*u^2*u_x"}


@pytest.mark.parametrize(
    ("equation", "formula", "expected"),
    [
        (KDV, "u_x - 7(u_3x + 5uu_x)", ["change -35*u*u_x to -42*u*u_x in G_u"]),
        (KDV, "2u_5x + 20uu_3x + 40u_xu_xx + 30u^2u_x", ["change 30*u^2*u_x to 60*u^2*u_x in G_u"]),
        (KDV, "u_5x + 20uu_3x + 40u_xu_xx + 60u^2u_x", ["change u_5x to 2*u_5x in G_u"]),
        (KDV, "u_t + u^2", ["remove u^2 from G_u"]),
        (KDV, "u_t + u^50", ["remove u^50 from G_u"]),
        (KDV, "u_3x", ["add 6*u*u_x to G_u"]),
        ("u_t = u(n)*(u(n+1) - u(n-1))", "u_t + u(n-9)*u(n+9)", ["remove u(n-9)*u(n+9) from G_u"]),
        ("u_t = u_xx + u_x^2", "u_3x + 3u_xu_xx + 2u_x^3", ["change 2*u_x^3 to u_x^3 in G_u"]),
        ("u_t = u_3x + 6uu_x + 6u^2u_x", "u_t + u_x - u^2u_x", ["change 5*u^2*u_x to 6*u^2*u_x in G_u"]),
        (NLS, "q", ["change q to i*q in G_q", "change qbar to -i*qbar in G_qbar"]),
    ],
)
def test_the_fewest_changes(equation, formula, expected):
    assert changes(check(equation, formula)) == expected


def test_a_stray_term_on_a_far_site():
    verdict = check("u_t = u(n)^2", "u(n)^2 + u(n+40)^2")
    assert changes(verdict) == ["remove u(n+40)^2 from G_u"]


def test_a_lattice_symmetry_outside_the_class_that_was_asked_for():
    equation, printed, _, _ = MISPRINTS[2]
    assert not solve(equation, 4, shifts=1).symmetries
    assert changes(check(equation, printed, shifts=1)) == ["add -2*u(n-1)^2*u(n)^2 to G_u"]


def test_none_is_near():
    assert "none was found at rank 4" in check(KDV, "u^2").searched
    verdict = check(KDV, "u_7x")
    assert verdict.nearest is None
    assert "within 3 changed terms" in verdict.searched


def test_zero_is_no_symmetry():
    assert not check(KDV, "u - u")


def test_a_verdict_needs_no_weights():
    equation = "u_t = u_xx + u^2*u_xx + u_x^3 + u^3"
    assert check(equation, "u_t + u_x")
    assert not check(equation, "u_xx")


def test_where_a_formula_holds():
    (branch,) = check(FIFTH_ORDER, "u_3x + 3/5 gamma u u_x").holds_where
    assert branch.solved == {"alpha": "3/10*gamma^2", "beta": "2*gamma"}
    assert check(FIFTH_ORDER, "u_3x + 3/5 gamma u u_x", values=branch.solved)
    verdict = check("u_t = a u u_x + u_3x", "u_3x + 6 u u_x")
    assert [branch.solved for branch in verdict.holds_where] == [{"a": "6"}]
    assert changes(verdict) == ["change 6*u*u_x to a*u*u_x in G_u"]


def test_the_branch_of_the_nearest():
    verdict = check(FIFTH_ORDER, "u_3x/gamma + u u_x + u^2")
    assert changes(verdict) == ["change u*u_x to 3/5*u*u_x in G_u", "remove u^2 from G_u"]
    assert verdict.nearest.branch.solved == {"alpha": "3/10*gamma^2", "beta": "2*gamma"}


def test_a_complex_formula():
    assert check(NLS, "q_3x - 6|q|^2 q_x")
    assert "not conjugates" in check(NLS, "q; -qbar").notes[-1]
    assert not check(NLS, "q; -qbar")


def test_a_system_with_i_and_no_conjugates_is_solved_over_the_complex_numbers():
    assert changes(check("q_t = q_3x + i q q_x", "q_3x + 2i q q_x")) == ["change 2*i*q*q_x to i*q*q_x in G_q"]


def test_results_of_solve_and_sympy_expressions():
    (symmetry,) = solve(KDV, 7).symmetries
    assert check(KDV, symmetry)
    assert check(KDV, symmetry.to_sympy())
    assert not check(KDV, symmetry.to_sympy()["u"] + sympy.Symbol("x"))


def test_a_check_that_would_be_too_large_is_refused():
    with pytest.raises(InputError, match="--max-terms"):
        check("u_t = u^9*u_x", "u_200x", limits=Limits(terms=5000))


def test_a_rank_whose_default_class_is_too_large_is_not_said_to_have_nothing():
    verdict = check("u_t = u(n)*(u(n+1) - u(n-1))", "u(n)^15*u(n+1)")
    assert verdict.searched == "Too large to search for so few terms: rank 16."
