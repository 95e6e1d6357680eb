"""Declared recursion operators: their proofs, and the hierarchies that they generate."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, Label, Matrix, Order, Rank, Values, Words, about, to_json
from symkb.catalog.parts.head import Grade, Head, lettered
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, caveat, outcome, recorded, where
from symkb.catalog.parts.results import (
    SymmetryResult,
    classes_searched,
    components_by_grade,
    members_by_grade,
    rank_and_order,
)
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import ANY_SOURCE, KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.checks.calculus.equation import Equation
from symkb.declaration.claims import Operator, declared_operators
from symkb.declaration.entry import Entry, blamed_on
from symkb.errors import InputError
from symkb.formula.plain import parse
from symkb.formula.tree import Name, nodes
from symkb.results import wording
from symkb.results.formulas import Display, Rows, operator_lines
from symkb.results.report import Block
from symkb.results.wording import Origin

CHECK = Check(
    "operator",
    30,
    wording.RECURSION.title,
    "Whether it satisfies its defining equation, and generates any hierarchy that the record claims.",
    "The entry declares no operator.",
)


@dataclass(frozen=True)
class OperatorStep:
    of: Label
    combined: Annotated[bool, about("Whether earlier symmetries were added to it to make the image local.")]
    image: Annotated[
        Literal["computed", "zero", "nonlocal", "outside", "no symmetry"],
        about("Outside means a symmetry beyond the ranks or the class searched."),
    ]
    rank: Annotated[Rank | None, about("The rank of a computed image.")]
    order: Annotated[Order | None, about("Its order, in a search by order.")] = None

    def __str__(self) -> str:
        return f"the image of {self.of}"


@dataclass(frozen=True)
class ProvedOperator:
    label: Label
    matrix: Matrix
    origin: Annotated[Origin, about("With no source, found here if the search gives it, and declared otherwise.")]
    source: Annotated[str | None, about("The key of a reference."), WORDS]
    provided: Values
    proof: Annotated[Checked, about("Of the defining equation.")]
    steps: Annotated[tuple[OperatorStep, ...], about("What the operator does to each symmetry.")]
    denominator: Annotated[Matrix | None, about("For a ratio A*B^-1, B. Then matrix is A.")] = None
    properties: Annotated[
        Mapping[str, bool | None] | None, about("Whether it is hereditary; null is undecided."), AUTOMATIC
    ] = None
    printed: Annotated[Matrix | None, about("A misprint, which must fail. Then matrix is its correction.")] = None
    misprint: Words = ""
    section: Words = ""
    edition: Annotated[Words, about("Of the source of a misprint.")] = ""


def _in_words_of(declared: Operator, proved: ProvedOperator) -> ProvedOperator:
    if proved.origin != "literature" or not declared.source:
        return proved
    edition = declared.source.edition if proved.printed else ""
    return replace(
        proved, source=declared.source.key, section=declared.section, misprint=declared.misprint, edition=edition
    )


def proved_operator(subject: Subject, operator: Operator, label: str) -> ProvedOperator:
    from symkb.tasks.momentum import MomentumChecks
    from symkb.tasks.operator import proofs

    equation = subject.equation.provided(operator.provided)
    matrix, printed = _as_spelled(subject, operator.matrix, equation), None
    denominator = None if operator.denominator is None else _as_spelled(subject, operator.denominator, equation)
    if operator.corrected is not None:
        matrix, printed = _as_spelled(subject, operator.corrected, equation), matrix
    proof = recorded(proofs.defining_equation(equation, matrix, denominator))
    momenta = None if proof.passed or denominator or printed else MomentumChecks.of(subject.system, subject.limits)
    if momenta and momenta.is_named and (other := momenta.check_recursion(equation, matrix)).passed:
        # The record holds every recursion operator as it acts on the fields, whose symmetries it is applied to.
        matrix = tuple(map(tuple, other.data["matrix"]))
        declared = f"It is declared for {', '.join(momenta.variables)}, and is written here for the fields."
        proof = outcome(True, f"{other.detail} {declared}")
    properties = proofs.properties(equation, matrix, denominator) if proof.passed else None
    if printed and proof.passed:
        proof = _as_misprint(recorded(proofs.defining_equation(equation, printed, denominator)))
    origin: Origin = "literature"
    if not operator.source:
        # One operator is a ratio in many ways, so a ratio is not compared with the search's.
        is_sought = proof.passed and operator.rederive and denominator is None
        origin = "found here" if is_sought and is_found(subject, matrix, operator.provided) else "declared"
    proved = ProvedOperator(label, matrix, origin, None, operator.provided, proof, (), denominator, properties, printed)
    return _in_words_of(operator, proved)


def _as_spelled(subject: Subject, declared: str | Rows, equation: Equation) -> Matrix:
    """A declared operator as plain text. A record keeps the entry's own spelling, if the checks can read that."""
    from symkb.checks.calculus.reading import compute
    from symkb.checks.operators.matrices import read_matrix
    from symkb.checks.outcome import Undecided, Undefined

    rows = [[declared]] if isinstance(declared, str) else declared
    if not isinstance(declared, str) and len(rows) != (size := len(subject.system.fields)):
        raise InputError(f"it must have one row and one column for each field, so {size}")
    spelled = tuple(tuple(" ".join(text.split()) for text in row) for row in rows)
    try:
        # An operator without a meaning is still plain text, and its proof will say what is wrong.
        with suppress(Undecided, Undefined):
            compute(equation, lambda jets: read_matrix(jets, spelled))
    except InputError:
        return subject.matrix(declared, equation)
    if subject.system.typed.region:
        # The checks would take its roots wherever they are real. The reader refuses those outside the region.
        subject.matrix(declared, equation)
    return spelled


def _as_misprint(as_printed: Checked) -> Checked:
    """The verdict on a misprint whose correction holds."""
    if as_printed.passed:
        return outcome(False, "The operator holds as printed, so it is no misprint.")
    if as_printed.status == "failed":
        return outcome(True, f"The correction satisfies the defining equation. As printed: {as_printed.detail}")
    return as_printed


def is_found(subject: Subject, matrix: Matrix, provided: Mapping[str, str]) -> bool:
    """Whether `symkb operator` finds the operator. It runs under the default limits, so that all users agree."""
    from symkb.tasks.operator.request import read_request
    from symkb.tasks.operator.stages import find_operators

    try:
        answer = find_operators(read_request(subject.file.entry, {"values": provided}))
    except InputError:
        return False
    return is_among(subject.equation.provided(provided), [operator.matrix for operator in answer.operators], matrix)


def is_among(equation: Equation, found: Sequence[Matrix], matrix: Matrix) -> bool:
    from symkb.checks.operators import recursion

    return recursion.compare_operators(equation, found, matrix).passed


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
        walked = _hierarchies(subject, operators)
        steps = {label: tuple(found) for _, by_label in walked for label, found in by_label.items()}
        # A search by rank can be taken as far as an operator's first image, and one by order often cannot.
        is_by_rank = subject.bounds.for_symmetries.by == "rank"
        decided = (hierarchy for hierarchy, _ in walked if is_by_rank or hierarchy.check.status != NOT_RUN)
        chains = (_by_lenard(subject, ratio) for ratio in operators if ratio.denominator and ratio.proof.passed)
        with_steps = tuple(replace(operator, steps=steps.get(operator.label, ())) for operator in operators)
        return cls(with_steps, (*decided, *filter(None, chains)))

    def outcomes(self) -> Outcomes:
        proofs = [(operator.label, operator.proof) for operator in self.operators]
        return {CHECK: proofs + [("hierarchy", hierarchy.check) for hierarchy in self.hierarchies]}

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for operator in self.operators:
            origin = wording.provenance(operator.source, operator.origin)
            heading = f"{wording.RECURSION.name}{where(operator.provided)}, {origin}{caveat(operator.proof)}"
            yield LabelledFormula(operator.label, to_json(operator), heading, [*_body(operator, head)])

    def counts(self) -> Mapping[str, int]:
        return {"operators": len(self.operators)}

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        # An entry with more or fewer declarations than its record fails `verify`; until then, nothing is guessed.
        if len(declared := declared_operators(entry.recursion_operator)) != len(self.operators):
            return self
        return replace(self, operators=tuple(map(_in_words_of, declared, self.operators)))

    @property
    def misprints(self) -> list[ProvedOperator]:
        """The printed operators that were shown to fail, and whose correction was shown to hold."""
        return [operator for operator in self.operators if operator.printed and operator.proof.passed]


def _body(operator: ProvedOperator, head: Head) -> Iterator[Block]:
    """What `symkb show` prints of an operator."""
    if operator.printed:
        yield f"{wording.AS_PRINTED}:"
        yield Display(operator_lines(operator.printed, operator.denominator), head.operator_notation)
        yield wording.after_misprint(operator.misprint, wording.CORRECTED)
    yield Display(operator_lines(operator.matrix, operator.denominator), head.operator_notation)
    if operator.denominator:
        yield f"The operator is {wording.RATIO}."
    if operator.properties:
        yield wording.heredity(operator.properties)


def _hierarchies(
    subject: Subject, operators: Sequence[ProvedOperator]
) -> list[tuple[Hierarchy, dict[str, list[OperatorStep]]]]:
    """The hierarchy and the steps of each group of operators that hold at the same values of the parameters."""
    groups: dict[frozenset[tuple[str, str]], list[ProvedOperator]] = {}
    for operator in operators:
        if _should_generate(operator, subject.head):
            groups.setdefault(frozenset(operator.provided.items()), []).append(operator)
    grades = [searched.grade for searched in classes_searched(subject.answer.results)]
    return [_hierarchy(subject, group, grades, subject.symmetries) for group in groups.values()]


def _hierarchy(
    subject: Subject, group: Sequence[ProvedOperator], grades: Sequence[Grade], results: Sequence[SymmetryResult]
) -> tuple[Hierarchy, dict[str, list[OperatorStep]]]:
    """What a group of operators generates, and the steps of each by its label."""
    from symkb.checks.operators import hierarchy

    equation = subject.equation.provided(group[0].provided)
    members = members_by_grade(equation, grades, results)
    symmetries = components_by_grade(members)
    by = subject.bounds.for_symmetries.by
    generated = hierarchy.check_hierarchy(equation, [operator.matrix for operator in group], symmetries, graded_by=by)
    steps: dict[str, list[OperatorStep]] = {operator.label: [] for operator in group}
    for step in generated.data.get("steps", ()):
        label = members[step["rank"]][step["member"]].label
        steps[group[step["operator"]].label].append(
            OperatorStep(label, step["combined"], step["image"], *rank_and_order(step, by))
        )
    return Hierarchy(tuple(steps), tuple(generated.data.get("lowest", ())), recorded(generated)), steps


def _should_generate(operator: ProvedOperator, head: Head) -> bool:
    """Whether an operator should generate the autonomous symmetries: not if it is a ratio, or holds x, n or t."""
    scope = head.operator_notation
    try:
        held = {node for row in operator.matrix for text in row for node in nodes(parse(text, scope))}
    except InputError:
        held = set()  # The checks read a few spellings more.
    return not operator.denominator and held.isdisjoint([Name(scope.position), Name("t")])


def _by_lenard(subject: Subject, operator: ProvedOperator) -> Hierarchy | None:
    """The cross-check of a ratio. There is none if no gradient of a density gives a step of Lenard's relation."""
    from symkb.results.branch import Branch
    from symkb.tasks.operator import hierarchy, ratio, request

    asked = request.read_request(subject.file.entry, {"limits": subject.limits})
    branch = Branch(tuple(subject.equation.provided(operator.provided).conditions), (), {}, "")
    symmetries = hierarchy.ComputedSymmetries(asked.ordered, asked.ranked)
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
