import re

import pytest

from symkb.algebra.calculus import Flow, euler, partial_derivative
from symkb.algebra.ring import Ring
from symkb.algebra.system import System
from symkb.algebra.trees import from_text, from_tree, to_tree
from symkb.formula.plain import parse
from symkb.formula.tree import Jet, Name, Scope, nodes
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.solving import matrix_of


def _problem(text, order=None, blocks=(), conjugates=None, **options):
    """From equations in the plain notation, so that these tests do not rest on the reader."""
    equations = [equation.split("=") for equation in text.split(";")]
    fields = tuple(re.search(r"[a-z]+(?=_)", left).group() for left, _ in equations)
    scope = Scope("lattice" if "(n" in text else "pde", fields)
    lefts = [from_text(Ring(scope), left) for left, _ in equations]
    operators = tuple(
        tuple(to_tree(partial_derivative(left, Jet(field, k, 1))) for k in range(left.jets()[-1].order + 1))
        for field, left in zip(fields, lefts, strict=True)
    )
    sides = tuple(parse(right, scope) for _, right in equations)
    names = sorted({node.text for side in sides for node in nodes(side) if isinstance(node, Name)} - set("xnt"))
    system = System(scope.kind, fields, operators, sides, tuple(names), conjugates or {})
    return OrderProblem(system, order, blocks=tuple(parse(block, scope) for block in blocks), **options)


def _spans(problem, outcome, *texts):
    """Whether a symmetry, or a density modulo divergences, is a combination of what was found."""
    flow = Flow(problem.system)
    wanted = [from_text(flow.ring, text) for text in texts]
    members = [member for found in outcome.found for member in found.basis]
    if outcome.searched.components == ("",):
        densities = [*(from_tree(flow.ring, law.density) for law in members), *wanted]
        vectors = [[euler(density, field) for field in flow.fields] for density in densities]
    else:
        vectors = [*([from_tree(flow.ring, tree) for tree in member] for member in members), wanted]
    return len(members) not in matrix_of(flow, vectors).independent()


@pytest.fixture
def pose():
    return _problem


@pytest.fixture
def spans():
    return _spans
