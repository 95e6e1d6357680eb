"""What sort of equation a record holds, which of its symmetries are usual, and which is the first higher one."""

from collections.abc import Iterator

from symkb.catalog.parts.head import Head
from symkb.catalog.parts.results import LabelledSymmetry, SymmetryResult
from symkb.catalog.sections.symmetries import Symmetries
from symkb.checks import members
from symkb.formula.plain import parse
from symkb.formula.tree import Alternating, Function, Jet, Name, Power, Scope, Tree, nodes, reach
from symkb.pages.parts.sharing import once_for_all_pages
from symkb.results.report import counted

KINDS = {"pde": "PDE", "lattice": "Lattice"}

# The kinds of function come first, from the narrowest, and then what may be said besides.
_FUNCTION_CLASSES = ("polynomial", "rational", "algebraic", "exponential", "trigonometric", "logarithmic")
CLASSES = (*_FUNCTION_CLASSES, "mixed derivative", "nonautonomous", "complex", "with parameters")

_CLASS_OF = {"log": "logarithmic", **dict.fromkeys(("sin", "cos", "tan"), "trigonometric")}

_usual_name, _is_higher = once_for_all_pages(members.usual_name), once_for_all_pages(members.is_higher)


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


def symmetry_order(symmetry: LabelledSymmetry, head: Head) -> int:
    return max(_reach(text, head.notation) for text in symmetry.components.values())


@once_for_all_pages
def _reach(text: str, scope: Scope) -> int:
    return reach(parse(text, scope))


def usual_name(result: SymmetryResult, symmetry: LabelledSymmetry, head: Head) -> str | None:
    if not symmetry.checks.exact.passed or symmetry_order(symmetry, head) > max(order_of(head), 1):
        return None
    return _usual_name(head.equation(result.conditions), symmetry.components)


def first_higher(found: Symmetries, head: Head) -> tuple[SymmetryResult, LabelledSymmetry] | None:
    """The first verified higher symmetry. One for general parameters goes before one on a branch."""
    for result in sorted(found.results, key=lambda result: bool(result.restrictions)):
        equation = head.equation(result.conditions)
        for symmetry in result.symmetries:
            if symmetry.checks.exact.passed and _is_higher(equation, symmetry.components):
                return result, symmetry
    return None
