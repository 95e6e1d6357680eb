"""Declared recursion operators: their proofs, and the hierarchies that they generate."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self

from symkb.catalog.parts.encoding import Label, Matrix, Rank, about, to_json
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.labels import Grade, lettered
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, outcome, recorded
from symkb.catalog.parts.phrases import caveat, provenance, where
from symkb.catalog.parts.results import SymmetryResult, classes_searched
from symkb.catalog.parts.section import Part, Section, Sections
from symkb.catalog.parts.spoiling import ANY_SOURCE, KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections._members import components_by_grade, members_by_grade, rank_and_order
from symkb.catalog.sections._recursion import ProvedOperator, Step, in_words_of, is_among, proved_operator
from symkb.declaration.claims.recursion import Operator, declared_operators
from symkb.declaration.entry import Entry
from symkb.declaration.validation import blamed_on
from symkb.errors import InputError
from symkb.formula.parsing import parse
from symkb.formula.tree import Name, nodes
from symkb.results.formulas import Display
from symkb.results.recursion import heredity, operator_lines
from symkb.results.report import Block

CHECK = Check(
    "operator",
    30,
    "Recursion operator",
    "Whether it satisfies its defining equation, and generates any hierarchy that the record claims.",
    "The entry declares no operator.",
)


@dataclass(frozen=True)
class Hierarchy:
    operators: tuple[Label, ...]
    lowest: Annotated[tuple[Rank, ...], about("The ranks or orders that the hierarchy starts from.")]
    check: Checked

    def __str__(self) -> str:
        return f"that of {' and '.join(self.operators)}"


@dataclass(frozen=True)
class Recursion(Section):
    PLACE = 40

    operators: tuple[ProvedOperator, ...]
    hierarchies: Annotated[
        tuple[Hierarchy, ...], about("One for each group of operators that hold under the same values of parameters.")
    ]

    @classmethod
    def make(cls, subject: Subject) -> Self:
        declared = declared_operators(subject.file.entry.recursion_operator)
        with blamed_on("entry.recursion_operator"):
            operators = [
                proved_operator(subject, operator, lettered("operator", k)) for k, operator in enumerate(declared)
            ]
        groups: dict[frozenset[tuple[str, str]], list[ProvedOperator]] = {}
        for operator in (operator for operator in operators if _climbs(operator, subject.head)):
            groups.setdefault(frozenset(operator.provided.items()), []).append(operator)
        grades = [searched.grade for searched in classes_searched(subject.answer.results)]
        walked = [_hierarchy(subject, group, grades, subject.symmetries) for group in groups.values()]
        steps = {label: tuple(found) for _, by_label in walked for label, found in by_label.items()}
        chains = (_by_lenard(subject, each) for each in operators if each.denominator and each.proof.passed)
        # A search by rank can be taken as far as an operator's first image, and one by order often cannot.
        is_by_rank = subject.bounds.for_symmetries.by == "rank"
        decided = (hierarchy for hierarchy, _ in walked if is_by_rank or hierarchy.check.status != NOT_RUN)
        hierarchies = (*decided, *filter(None, chains))
        return cls(tuple(replace(each, steps=steps.get(each.label, ())) for each in operators), hierarchies)

    def outcomes(self) -> Outcomes:
        proofs = [(operator.label, operator.proof) for operator in self.operators]
        return {CHECK: proofs + [("hierarchy", hierarchy.check) for hierarchy in self.hierarchies]}

    def parts(self, head: Head) -> Iterator[Part]:
        for each in self.operators:
            origin = provenance(each.source, each.origin)
            heading = f"recursion operator{where(each.provided)}, {origin}{caveat(each.proof)}"
            body: list[Block] = [Display(operator_lines(each.matrix, each.denominator), head.operator_notation)]
            if each.printed:
                printed = Display(operator_lines(each.printed, each.denominator), head.operator_notation)
                body[:0] = ["As printed:", printed, f"{each.misprint.replace('`', '')} Corrected:".lstrip()]
            body += ["The operator is A*B^-1."] * bool(each.denominator)
            body += [heredity(each.properties)] if each.properties else []
            yield Part(each.label, to_json(each), heading, body)

    def counts(self) -> Mapping[str, int]:
        return {"operators": len(self.operators)}

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        # An entry with more or fewer declarations than its record fails `verify`; until then, nothing is guessed.
        if len(declared := declared_operators(entry.recursion_operator)) != len(self.operators):
            return self
        return replace(self, operators=tuple(map(in_words_of, declared, self.operators)))

    @property
    def misprints(self) -> list[ProvedOperator]:
        """The printed operators that were shown to fail, and whose correction was shown to hold."""
        return [each for each in self.operators if each.printed and each.proof.passed]


def _hierarchy(
    subject: Subject, group: Sequence[ProvedOperator], grades: Sequence[Grade], results: Sequence[SymmetryResult]
) -> tuple[Hierarchy, dict[str, list[Step]]]:
    """What a group of operators generates, and the steps of each by its label."""
    from symkb.checks import hierarchy

    equation = subject.equation.provided(group[0].provided)
    members = members_by_grade(equation, grades, results)
    symmetries = components_by_grade(members)
    by = subject.bounds.for_symmetries.by
    generated = hierarchy.check_hierarchy(equation, [operator.matrix for operator in group], symmetries, graded_by=by)
    steps: dict[str, list[Step]] = {operator.label: [] for operator in group}
    for step in generated.data.get("steps", ()):
        label = members[step["rank"]][step["member"]].label
        steps[group[step["operator"]].label].append(
            Step(label, step["combined"], step["image"], *rank_and_order(step, by))
        )
    return Hierarchy(tuple(steps), tuple(generated.data.get("lowest", ())), recorded(generated)), steps


def _climbs(operator: ProvedOperator, head: Head) -> bool:
    """Whether it should generate the autonomous symmetries. One that holds x, n or t need not, and a ratio cannot."""
    scope = head.operator_notation
    try:
        held = {node for row in operator.matrix for text in row for node in nodes(parse(text, scope))}
    except InputError:
        held = set()  # The checks read a few spellings more.
    return not operator.denominator and held.isdisjoint([Name(scope.position), Name("t")])


def _by_lenard(subject: Subject, operator: ProvedOperator) -> Hierarchy | None:
    """The cross-check of a ratio. There is none if no gradient of a density gives a step of Lenard's relation."""
    from symkb.results.branch import Branch
    from symkb.solving.recursion import hierarchy, ratio, request

    asked = request.read_request(subject.file.entry, {"limits": subject.limits})
    branch = Branch(tuple(subject.equation.provided(operator.provided).conditions), (), {}, "")
    symmetries = hierarchy.Hierarchy(asked.ordered, asked.ranked)
    chain = ratio.lenard(symmetries, branch, operator.matrix, operator.denominator or ())
    lowest = tuple(step["rank"] for step in chain.data.get("steps", ())[:1])
    return None if chain.status == "not run" else Hierarchy((operator.label,), lowest, recorded(chain))


def _spoiled_proof(
    equation: str, matrix: str | Matrix, denominator: str | None = None, corrected: str | None = None
) -> Checked:
    declared = Operator(matrix, ANY_SOURCE, denominator=denominator, corrected=corrected)
    return proved_operator(specimen(equation), declared, "").proof


def _spoiled_hierarchy() -> Checked:
    results = [found_at(3, {"u": "u_x"}), found_at(5, {"u": "u_3x + 6*u*u_x"})]
    operator = ProvedOperator("", (("D^2",),), "declared", None, {}, outcome(True), ())
    return _hierarchy(specimen(KDV), [operator], [result.grade for result in results], results)[0].check


SECTION = Recursion
SPOILED = (
    Spoiled(CHECK, "D is a recursion operator of KdV", lambda: _spoiled_proof(KDV, "D")),
    Spoiled(CHECK, "the identity is a recursion operator", lambda: _spoiled_proof(KDV, "1")),
    Spoiled(
        CHECK, "i*D keeps q and qbar conjugate", lambda: _spoiled_proof("q_t = qbar_x", (("i*D", "0"), ("0", "i*D")))
    ),
    Spoiled(
        CHECK,
        "D + u_x, which takes the symmetry t to t*u_x, is a recursion operator of u_xt = u_3x + 2*u_x*u_2x",
        lambda: _spoiled_proof("u_xt = u_3x + 2*u_x*u_2x", "D + u_x"),
    ),
    Spoiled(CHECK, "D^3*D^-1 is a recursion operator of KdV", lambda: _spoiled_proof(KDV, "D^3", "D")),
    Spoiled(
        CHECK,
        "an operator that holds is a misprint",
        lambda: _spoiled_proof("u_t = u_2x", "D", corrected="D^2"),
    ),
    Spoiled(CHECK, "D^2 generates the symmetries of KdV", _spoiled_hierarchy),
    Spoiled(
        CHECK,
        "the search found D^2 when it found D",
        lambda: outcome(is_among(specimen(KDV).equation, [(("D",),)], (("D^2",),))),
    ),
)
