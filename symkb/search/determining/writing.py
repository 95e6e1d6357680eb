"""Linear forms as text, for the solutions that have no closed formula: `u*c1 + f`, where `f_2x = f_t`."""

from collections.abc import Iterator, Sequence
from itertools import count

from symkb.algebra.ring import Ring
from symkb.algebra.trees import to_text
from symkb.formula.plain import write_plain
from symkb.formula.tree import Name
from symkb.search.determining.forms import Derivative, Form, Unknown

_FUNCTION_NAMES = "fghk"


class FormWriter:
    """Constants are c1, c2 and so on. A function is f, g and so on, followed by its arguments unless they are x, t."""

    def __init__(self, ring: Ring, unknowns: Sequence[Unknown]) -> None:
        self._scope = ring.scope
        names = (leaf.text for leaves in ring.leaves for leaf in leaves if isinstance(leaf, Name))
        taken = {*ring.scope.fields, *names}
        letters = (letter + str(round_ or "") for round_ in count() for letter in _FUNCTION_NAMES)
        constants = (f"c{number}" for number in count(1))
        self._names: dict[Unknown, str] = {}
        for unknown in unknowns:
            supply = letters if unknown.variables else constants
            self._names[unknown] = next(name for name in supply if name not in taken)

    def __call__(self, form: Form) -> str:
        return " + ".join(self._terms(form)).replace("+ -", "- ") or "0"

    def _terms(self, form: Form) -> Iterator[str]:
        for derivative in sorted(form, key=lambda key: (len(key.function.variables), key.function.number, key.orders)):
            factor, name = to_text(form[derivative]), self._derivative(derivative)
            if factor in ("1", "-1"):
                yield factor.removesuffix("1") + name
            else:
                yield f"({factor})*{name}" if " " in factor or "/" in factor else f"{factor}*{name}"

    def _derivative(self, derivative: Derivative) -> str:
        name = self._names[derivative.function]
        # The jets come first, and the time last.
        arguments = sorted(derivative.function.variables, key=lambda v: (isinstance(v, Name), v == Name("t")))
        variables = [write_plain(variable, self._scope) for variable in arguments]
        orders = {text: k for text, v in zip(variables, arguments, strict=True) if (k := derivative.order_in(v))}
        if variables in ([], ["x", "t"]):
            return _with_subscript(name, orders)
        return _with_diff(f"{name}({', '.join(variables)})", orders)


def _with_subscript(name: str, orders: dict[str, int]) -> str:
    subscript = "".join(variable if order == 1 else f"{order}{variable}" for variable, order in orders.items())
    return f"{name}_{subscript}" if subscript else name


def _with_diff(call: str, orders: dict[str, int]) -> str:
    by = [variable for variable, order in orders.items() for _ in range(order)]
    return f"diff({call}, {', '.join(by)})" if by else call
