"""Confirming a match by substituting it, from the text that will be shown, into the user's equations."""

from collections.abc import Mapping
from functools import partial

from symkb.algebra.calculus import partial_derivative
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Leaf, Ring
from symkb.algebra.system import System, write_left_sides
from symkb.formula.plain import parse
from symkb.formula.tree import Alternating, Function, Jet, Name, Scope
from symkb.results.match import FieldImage, Rescaling
from symkb.tasks.matching.evaluating import RootOrLogarithm, constant_power, evaluated, formal
from symkb.tasks.matching.known import Known
from symkb.tasks.matching.quotients import is_zero, simplified


def read_value(text: str, ring: Ring) -> Expression:
    """One of the constants of a rescaling."""
    return evaluated(parse(text, Scope(ring.scope.kind, ())), ring)


def confirmed(rescaling: Rescaling, system: System, known: Known) -> bool:
    """Whether each of the user's equations becomes a constant multiple of one that the entry's fields obey."""
    change, left_sides = _ChangeOfVariables(rescaling, known), write_left_sides(system)
    for field, right_side in zip(system.fields, system.right_sides, strict=True):
        their_left, their_right = change.entry_sides(rescaling.images[field])
        left = evaluated(parse(left_sides.get(field, f"{field}_t"), system.scope), change.ring, change.own_image)
        right = evaluated(right_side, change.ring, change.own_image, change.own_root)
        top = their_left.jets()[-1]
        ratio = partial_derivative(left, top) / partial_derivative(their_left, top)
        if is_zero(ratio) or not (is_zero(left - ratio * their_left) and is_zero(right - ratio * their_right)):
            return False
    return True


class _ChangeOfVariables:
    """Both equations in the user's coordinates and the entry's jets.

    The jets are taken at `space` times x. On a lattice their sites count from `space` times n.
    """

    def __init__(self, rescaling: Rescaling, known: Known) -> None:
        self.ring = Ring(known.scope, imaginary=True)
        self._rescaling, self._known = rescaling, known
        self._space, self._pace = read_value(rescaling.space, self.ring), read_value(rescaling.pace, self.ring)
        self._factors = self._values({field: image.factor for field, image in rescaling.images.items()})
        self._parameters = self._values(rescaling.parameters)
        self._radicands: list[Expression] = []

    def _values(self, texts: Mapping[str, str]) -> dict[str, Expression]:
        return {name: read_value(text, self.ring) for name, text in texts.items()}

    def entry_sides(self, image: FieldImage) -> tuple[Expression, Expression]:
        """The equation of one of the entry's fields, at the place where the image takes that field."""
        known, field = self._known, image.field

        def read(text: str) -> Expression:
            return evaluated(parse(text, known.scope), self.ring, partial(self._moved, image.offset), self._entry_root)

        if not self._rescaling.flow:
            return read(known.left_sides.get(field, f"{field}_t")), read(known.equations[field])
        formulas = {label: components for flows in known.flows for label, components in flows.formulas.items()}
        parts = (share * read(formulas[label][field]) for label, share in self._values(self._rescaling.flow).items())
        return read(f"{field}_t"), Expression.sum(self.ring, parts)

    def _moved(self, offset: int, leaf: Leaf) -> Expression | None:
        match leaf:
            case Jet(field, order, time_order):
                return Expression.atom(self.ring, Jet(field, order + offset, time_order))
            case Alternating():
                return Expression.atom(self.ring, leaf) * (-1 if offset % 2 else 1)
            case Name("t"):
                return self._pace * Expression.atom(self.ring, leaf)
            case Name(self.ring.scope.position):
                return self._space * Expression.atom(self.ring, leaf) + offset
        return self._parameters.get(leaf.text)

    def own_image(self, leaf: Leaf) -> Expression | None:
        """What one of the user's jets becomes."""
        if not isinstance(leaf, Jet):
            return None
        image, factor = self._rescaling.images[leaf.field], self._factors[leaf.field] * self._pace**leaf.time_order
        if self.ring.scope.kind == "pde":
            factor, order = factor * self._space**leaf.order, leaf.order
        else:
            order = int(self._rescaling.space) * leaf.order + image.offset
        return factor * Expression.atom(self.ring, Jet(image.field, order, leaf.time_order))

    def _entry_root(self, node: RootOrLogarithm, argument: Expression) -> Expression:
        self._radicands.append(argument)
        return formal(node, argument)

    def own_root(self, node: RootOrLogarithm, argument: Expression) -> Expression:
        """Roots are taken where the entry's radicands are positive, so that a constant factor comes out."""
        for radicand in self._radicands:
            if (ratio := simplified(argument / radicand)).is_constant():
                if not isinstance(node, Function):
                    return constant_power(ratio, node.exponent) * formal(node, radicand)
                if is_zero(ratio - 1):
                    return formal(node, radicand)
        return formal(node, argument)
