"""The variable in which an equation is typed, where that is not its field: the m of m_t = F, m = u - u_xx."""

from typing import NamedTuple

from symkb.algebra.functions.calculus import partials
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.flow import Flow
from symkb.algebra.functions.from_tree import from_tree
from symkb.algebra.functions.substitution import conjugation
from symkb.formula.names import conjugate_name
from symkb.formula.tree import Jet


class Momentum(NamedTuple):
    """A defined name whose Fréchet derivative is `factor` times the L of `field`. For m = u^2 the factor is 2u."""

    name: str
    field: str
    value: Expression
    factor: Expression


def momenta(flow: Flow) -> list[Momentum]:
    typed, partners = flow.system.typed, flow.system.conjugates
    values = {name: from_tree(flow.ring, typed.definitions[name]) for name in typed.evolving}
    if flow.system.has_conjugate_fields:
        conjugate = conjugation(flow.ring, partners)
        values |= {conjugate_name(name): conjugate(value) for name, value in values.items()}
    found: dict[str, Momentum] = {}
    for name, value in values.items():
        slopes = partials(value)
        for field, operator in zip(flow.fields, flow.operators, strict=True):
            wanted = {Jet(field, order): coefficient for order, coefficient in enumerate(operator) if coefficient}
            if slopes.keys() == wanted.keys():
                factor, *others = (slopes[jet] / wanted[jet] for jet in wanted)
                if all(other == factor for other in others):
                    found.setdefault(field, Momentum(name, field, value, factor.reduced()))
    return list(found.values())
