"""The three steps of the method, worked by the search itself on KdV and Toda."""

from collections.abc import Mapping
from fractions import Fraction

from markupsafe import Markup

from symkb.algebra.polynomials import write_sum
from symkb.formula.tree import Scope
from symkb.pages.parts.formulas import (
    displayed,
    equation_lines,
    inline,
    inline_latex,
    symmetry_lines,
    weights,
)
from symkb.pages.parts.markup import aside, collapsed, document, listed, section, table, tag
from symkb.results.report import counted
from symkb.tasks.solve.steps import Steps, steps

ROWS_SHOWN = 8


def walkthrough_page() -> str:
    return document(
        [
            "# The three steps, worked",
            "The method of Göktaş and Hereman finds the weights, writes down a candidate with unknown "
            "coefficients, and solves a linear system for them. Every formula on this page is computed when "
            "the site is built. [Method](method.md) describes the algorithm in general.",
            section("The Korteweg-de Vries equation at rank 7", "kdv", *_worked("kdv", 7), searchable=True),
            section("The Toda lattice at rank 3", "toda", *_worked("toda", 3), searchable=True),
        ]
    )


def _worked(entry_id: str, rank: int) -> list[str]:
    work = steps(entry_id, rank)
    answer = work.answer.to_json()
    scope = Scope(answer["kind"], tuple(answer["fields"]))
    (result,) = answer["results"]
    unit = "An x-derivative weighs 1." if scope.kind == "pde" else "A shift weighs nothing, and d/dt weighs 1."
    return [
        displayed(equation_lines(answer["equations"]), scope),
        f"### Step 1: the weights {{#{entry_id}-weights}}",
        f"All terms of an equation must have the same rank, the sum of the weights in them. {unit}",
        tag(
            "p",
            "That means ",
            listed([*map(_weight_equation, work.weight_equations)]),
            ", and so ",
            weights(answer["weights"], answer["time_weight"], scope),
            ".",
        ),
        f"### Step 2: the candidate {{#{entry_id}-candidate}}",
        f"Combine the monomials that give the first component rank {rank}, with "
        f"{counted(len(work.candidates), 'unknown coefficient', 'unknown coefficients')}.",
        displayed(symmetry_lines(_candidate(work, scope)), scope),
        aside(
            f"A lattice has infinitely many monomials of each rank. These are {result['searched']}. "
            "The default search tries a wider class."
        )
        if scope.kind == "lattice"
        else "",
        f"### Step 3: the coefficients {{#{entry_id}-coefficients}}",
        tag(
            "p",
            "Put the candidate into ",
            inline_latex("D_t G", "- F'[G] = 0"),
            ", and replace time derivatives by means of the equation. The coefficient of every monomial must "
            f"vanish, which gives {counted(len(work.rows), 'linear equation', 'linear equations')}.",
        ),
        *_system(work, scope),
        f"Their solutions form a space of dimension {len(result['symmetries'])}, spanned by",
        *(displayed(symmetry_lines(symmetry), scope) for symmetry in result["symmetries"]),
        f"The [catalog's entry]({entry_id}/index.md) goes on to higher ranks.",
    ]


def _weight_equation(text: str) -> Markup:
    return inline_latex(text.replace("*", " ").replace("d/dt", "D_t"))


def _candidate(work: Steps, scope: Scope) -> dict[str, str]:
    return {
        field: " + ".join(
            f"c_{number}*{monomial}" for number, (own, monomial) in enumerate(work.candidates, 1) if own == field
        )
        for field in scope.fields
    }


def _system(work: Steps, scope: Scope) -> list[Markup]:
    head = ["Monomial", "Its coefficient"]
    rows = [[inline(monomial, scope), inline(_linear_form(entries), scope)] for _, monomial, entries in work.rows]
    if len(scope.fields) > 1:
        head.insert(0, "Component")
        for row, (field, _, _) in zip(rows, work.rows, strict=True):
            row.insert(0, inline(field, Scope("pde", scope.fields)))
    if len(rows) <= ROWS_SHOWN:
        return [table(head, rows)]
    rest = collapsed(f"The other {len(rows) - ROWS_SHOWN}", table(head, rows[ROWS_SHOWN:]))
    return [table(head, rows[:ROWS_SHOWN]), rest]


def _linear_form(entries: Mapping[int, int]) -> str:
    return write_sum((Fraction(entries[index]), f"c_{index + 1}") for index in sorted(entries))
