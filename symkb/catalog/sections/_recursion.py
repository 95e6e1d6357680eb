"""One declared recursion operator, as a record holds it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, Label, Matrix, Order, Rank, Values, Words, about
from symkb.catalog.parts.outcomes import Checked, outcome, recorded
from symkb.catalog.parts.phrases import Origin
from symkb.catalog.parts.subject import Subject
from symkb.checks.calculus.equation import Equation
from symkb.declaration.claims.recursion import Operator
from symkb.errors import InputError


@dataclass(frozen=True)
class Step:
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
    steps: Annotated[tuple[Step, ...], about("What the operator does to each symmetry.")]
    denominator: Annotated[Matrix | None, about("For a ratio A*B^-1, B. Then matrix is A.")] = None
    properties: Annotated[
        Mapping[str, bool | None] | None, about("Whether it is hereditary; null is undecided."), AUTOMATIC
    ] = None
    printed: Annotated[Matrix | None, about("A misprint, which must fail. Then matrix is its correction.")] = None
    misprint: Words = ""
    section: Words = ""
    edition: Annotated[Words, about("Of the source of a misprint.")] = ""


def in_words_of(declared: Operator, proved: ProvedOperator) -> ProvedOperator:
    if proved.origin != "literature" or not declared.source:
        return proved
    edition = declared.source.edition if proved.printed else ""
    return replace(
        proved, source=declared.source.key, section=declared.section, misprint=declared.misprint, edition=edition
    )


def proved_operator(subject: Subject, operator: Operator, label: str) -> ProvedOperator:
    from symkb.solving.momentum import MomentumChecks
    from symkb.solving.recursion import proofs

    equation = subject.equation.provided(operator.provided)
    matrix, printed = subject.matrix(operator.matrix, equation), None
    denominator = None if operator.denominator is None else subject.matrix(operator.denominator, equation)
    if operator.corrected is not None:
        matrix, printed = subject.matrix(operator.corrected, equation), matrix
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
    return in_words_of(operator, proved)


def _as_misprint(as_printed: Checked) -> Checked:
    """The verdict on a misprint whose correction holds."""
    if as_printed.passed:
        return outcome(False, "The operator holds as printed, so it is no misprint.")
    if as_printed.status == "failed":
        return outcome(True, f"The correction satisfies the defining equation. As printed: {as_printed.detail}")
    return as_printed


def is_found(subject: Subject, matrix: Matrix, provided: Mapping[str, str]) -> bool:
    """Whether `symkb operator` finds the operator. It runs under the default limits, so that all users agree."""
    from symkb.solving.recursion.request import read_request
    from symkb.solving.recursion.stages import find_operators

    try:
        answer = find_operators(read_request(subject.file.entry, {"values": provided}))
    except InputError:
        return False
    return is_among(subject.equation.provided(provided), [operator.matrix for operator in answer.operators], matrix)


def is_among(equation: Equation, found: Sequence[Matrix], matrix: Matrix) -> bool:
    from symkb.checks import recursion

    return recursion.compare_operators(equation, found, matrix).passed
