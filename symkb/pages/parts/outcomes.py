"""What was checked, and how each check came out."""

from collections.abc import Sequence
from decimal import Decimal

from markupsafe import Markup, escape

from symkb.catalog.parts.outcomes import FAILED, PASSED, BothChecks, Checked, Outcomes, combined
from symkb.pages.parts.formulas import inline_latex
from symkb.pages.parts.markup import joined, table, tag

_SIGNS = {PASSED: "✓", "verified": "✓", FAILED: "✗"}


def badge(status: str, text: str = "") -> Markup:
    return tag("span", f"{_SIGNS.get(status, '–')} {text or status}", class_=f"status {status.replace(' ', '-')}")


def verdict(outcome: Checked, subject: str) -> Markup:
    """One outcome beside the formula that it is about. Only a pass goes without words."""
    return badge(outcome.status, subject if outcome.passed else f"{subject}: {outcome.status}")


def verdicts(checks: BothChecks) -> Markup:
    return joined(" ", [verdict(checks.exact, "exact"), verdict(checks.numeric, "numeric")])


def check_table(outcomes: Outcomes) -> Markup:
    rows = [
        [
            check.title,
            badge(combined(outcome for _, outcome in found)),
            _account(check.tests, found) if found else check.idle,
        ]
        for check, found in outcomes.items()
        if found or check.idle
    ]
    return table(["Check", "Outcome", "What is tested"], rows, style="checks")


def _account(claim: str, outcomes: Sequence[tuple[str, Checked]]) -> Markup:
    passed = sum(outcome.passed for _, outcome in outcomes)
    figures = escape(f"Checks passed: {passed} of {len(outcomes)}.")
    if residuals := [outcome.residual for _, outcome in outcomes if outcome.residual]:
        exponent = max(map(Decimal, residuals)).adjusted()  # Each is a power of ten.
        figures += " Relative residuals are at most " + inline_latex(f"10^{{{exponent}}}") + "."
    elif len(outcomes) == 1 and passed:
        figures = escape(outcomes[0][1].detail) or figures
    exceptions = (
        tag("div", badge(outcome.status), f" {subject}: {outcome.detail}")
        for subject, outcome in outcomes
        if not outcome.passed
    )
    return joined("", [claim, tag("div", figures, class_="aside"), *exceptions])
