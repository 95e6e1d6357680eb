"""What sort of equation a record holds: its order, and the classes that it belongs to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, recorded
from symkb.catalog.parts.results import LabelledSymmetry, SymmetryResult
from symkb.catalog.sections.symmetries import Symmetries
from symkb.checks import members
from symkb.checks import spelling as check
from symkb.errors import InputError
from symkb.formula.latex import SpelledLines, spelled_lines
from symkb.formula.plain import parse
from symkb.formula.tree import Alternating, Function, Jet, Name, Power, Tree, nodes, reach
from symkb.pages.parts.formulas import beside, typeset_terms
from symkb.pages.parts.markup import tag
from symkb.reading.spelling import read_spelling
from symkb.results.report import counted

# What sort of equation a record holds: its order, and the classes that it belongs to.

KINDS = {"pde": "PDE", "lattice": "Lattice"}

# The kinds of function come first, from the narrowest, and then what may be said besides.
_FUNCTION_CLASSES = ("polynomial", "rational", "algebraic", "exponential", "trigonometric", "logarithmic")
CLASSES = (*_FUNCTION_CLASSES, "mixed derivative", "nonautonomous", "complex", "with parameters")

_CLASS_OF = {"log": "logarithmic", **dict.fromkeys(("sin", "cos", "tan"), "trigonometric")}


def order_of(head: Head) -> int:
    """The highest x-derivative on either side, or the farthest shift."""
    return reach(*_sides(head))


def classes_of(head: Head) -> list[str]:
    found = {name for side in _sides(head) for node in nodes(side) for name in _classes(node, head)}
    functions = found.intersection(_FUNCTION_CLASSES)
    if not functions:
        found.add("polynomial")
    elif functions != {"rational"}:
        # Any wider class may well have a denominator.
        found.discard("rational")
    if head.conjugates:
        found.add("complex")
    if head.has_parameters:
        found.add("with parameters")
    return sorted(found, key=CLASSES.index)


def description(head: Head) -> list[str]:
    """As "PDE", "1 field", "order 3", "polynomial"."""
    fields = counted(len(head.fields), "field", "fields")
    return [KINDS[head.kind], fields, f"order {order_of(head)}", *classes_of(head)]


def _sides(head: Head) -> list[Tree]:
    return [parse(text, head.notation) for text in (*head.equations.values(), *head.left_sides.values())]


def _classes(node: Tree, head: Head) -> Iterator[str]:
    match node:
        case Power(base, exponent) if _varies(base) and (exponent < 0 or exponent.denominator > 1):
            yield "algebraic" if exponent.denominator > 1 else "rational"
        case Function(name, argument) if _varies(argument):
            yield _CLASS_OF.get(name, "exponential")
        case Jet(_, order, time_order) if order and time_order:
            yield "mixed derivative"
        case Name(text) if text in (head.notation.position, "t"):
            yield "nonautonomous"
        case Alternating():
            yield "nonautonomous"


def _varies(tree: Tree) -> bool:
    return any(isinstance(node, Jet) for node in nodes(tree))


# Which of a record's symmetries are the usual ones, and which is the first higher one.


def symmetry_order(symmetry: LabelledSymmetry, head: Head) -> int:
    return reach(*(parse(text, head.notation) for text in symmetry.components.values()))


def usual_name(result: SymmetryResult, symmetry: LabelledSymmetry, head: Head) -> str | None:
    if not symmetry.checks.exact.passed or symmetry_order(symmetry, head) > max(order_of(head), 1):
        return None
    return members.usual_name(head.equation(result.conditions), symmetry.components)


def first_higher(found: Symmetries, head: Head) -> tuple[SymmetryResult, LabelledSymmetry] | None:
    """The first that is verified. One for general parameters goes before one on a branch."""
    for result in sorted(found.results, key=lambda result: bool(result.restrictions)):
        equation = head.equation(result.conditions)
        for each in result.symmetries:
            if each.checks.exact.passed and members.is_higher(equation, each.components):
                return result, each
    return None


# An equation as its entry writes it. That form is shown only once a check has tied it to the record's system.

CHECK = Check("written", 0, "As written", "Whether the equation as its entry writes it is the system of the record.")

# A left side of more terms is not aligned at its = sign, since it could not wrap.
LONGEST_LEFT_SIDE = 2


@dataclass(frozen=True)
class TypedEquation:
    """The outcome of the check, and if it passed, LaTeX for the terms of both sides of each line.

    Attributes:
        is_solved: Whether its left sides are those of the record's system, which then need not be shown too.
    """

    check: Checked
    lines: SpelledLines = ()
    is_solved: bool = False

    def typeset(self) -> Markup:
        is_long = any(len(left) > LONGEST_LEFT_SIDE for left, _ in self.lines)
        cells = (_whole(*line) if is_long else _beside(*line) for line in self.lines)
        return tag("div", *cells, class_="aligned")


def written_form(text: str, head: Head) -> TypedEquation:
    try:
        spelling = read_spelling(text)
        outcome = check.check_spelling(
            head.equation(),
            spelling.equations,
            definitions=spelling.definitions,
            groups=spelling.groups,
            conjugates=head.conjugates,
        )
        if not outcome.passed:
            return TypedEquation(recorded(outcome))
        lines = spelled_lines(spelling, head.notation, letters="xx" in text)
    except InputError as error:
        return TypedEquation(Checked(NOT_RUN, f"It cannot be set as written: {str(error).splitlines()[0]}."))
    own, solved = ([parse(left, head.notation) for left, _ in each] for each in (spelling.equations, head.lines))
    return TypedEquation(recorded(outcome), lines, is_solved=own == solved and not spelling.definitions)


def _beside(left: Sequence[str], right: Sequence[str]) -> Markup:
    return beside(" ".join(left), typeset_terms(right))


def _whole(left: Sequence[str], right: Sequence[str]) -> Markup:
    return tag("div", typeset_terms([*left[:-1], f"{left[-1]} = {right[0]}", *right[1:]]), class_="right whole")
