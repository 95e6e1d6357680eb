"""From functions of jet variables back to plain text, in an order that depends on the function alone."""

from collections.abc import Container, Iterable, Sequence
from fractions import Fraction

from symkb.checks.calculus.blocks.kinds import (
    Alternation,
    BlockGenerator,
    Cosine,
    ExponentialBlock,
    LogarithmBlock,
    Root,
    Variable,
)
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Monomial, Poly, by_power, used

Denominator = Sequence[tuple[Poly, int]]


def write(jets: Jets, poly: Poly) -> str:
    (top,), denominator = jets.numerators([poly])
    constant = [pair for pair in denominator if jets.is_constant(pair[0])]
    top, varying = jets.lowest_terms(top, [pair for pair in denominator if pair not in constant])
    terms = _terms(jets, top, constant)
    if not varying:
        return _joined(terms)
    return (f"({_joined(terms)})" if len(terms) > 1 else terms[0]) + _divisor(jets, varying)


def write_vector(jets: Jets, vector: Sequence[Poly]) -> dict[str, str]:
    return {field: write(jets, poly) for field, poly in zip(jets.equation.fields, vector, strict=True)}


def write_region(jets: Jets) -> list[str]:
    """The inequalities under which roots and logarithms were taken."""
    signed = [(factor, sign) for factor, sign in jets.region.inequalities().items() if jets.depends_on(factor)]
    return sorted(f"{write(jets, factor)} {'>' if sign > 0 else '<'} 0" for factor, sign in signed)


def write_logarithms(jets: Jets) -> list[str]:
    """The conditions under which logarithms of absolute values were taken."""
    arguments = [variable.of for variable in jets.variables if isinstance(variable, LogarithmBlock)]
    return sorted(f"{write(jets, f)} != 0" for f in arguments if f not in jets.region.signs and jets.depends_on(f))


def _terms(jets: Jets, top: Poly, denominator: Denominator) -> list[str]:
    terms = []
    for rest, coefficient in jets.coefficients(top).items():
        monomial = (0,) * jets.time + rest
        above, below = jets.lowest_terms(jets.lift(coefficient), denominator)
        text = _expanded(jets, above)
        text = (f"({text})" if len(above) > 1 else text) + _divisor(jets, below)
        terms.append((_precedence(jets, monomial), _times(text, _monomial(jets, monomial))))
    return [text for _, text in sorted(terms, reverse=True)]


def _expanded(jets: Jets, poly: Poly) -> str:
    monomials = sorted(poly, key=lambda monomial: (_precedence(jets, monomial), monomial), reverse=True)
    return _joined(_times(str(poly[monomial]), _monomial(jets, monomial)) for monomial in monomials)


def _divisor(jets: Jets, denominator: Denominator) -> str:
    texts = sorted(
        _raised(_expanded(jets, factor) if factor.is_generator else f"({_expanded(jets, factor)})", power)
        for factor, power in denominator
    )
    return f"/({'*'.join(texts)})" if len(texts) > 1 else "".join(f"/{text}" for text in texts)


def _precedence(jets: Jets, monomial: Monomial) -> list[tuple[int, int, int]]:
    """Higher derivatives and sites come first."""
    fields = (*jets.fields, *jets.potentials)
    found = zip(jets.variables, monomial, strict=False)
    keys = [(v.order, -fields.index(v.field), power) for v, power in found if power and isinstance(v, JetVariable)]
    return sorted(keys, reverse=True)


def _monomial(jets: Jets, monomial: Monomial) -> str:
    powers = [pair for pair in zip(jets.variables, monomial, strict=False) if pair[1]]
    fields = (*jets.fields, *jets.potentials)
    powers.sort(key=lambda pair: (fields.index(v.field), v.order) if isinstance(v := pair[0], JetVariable) else (-1, 0))
    return "*".join(_power(jets, variable, power) for variable, power in powers)


def _power(jets: Jets, variable: Variable, power: int) -> str:
    if isinstance(variable, ExponentialBlock):
        return _exponential(jets, power * variable.of)
    if not isinstance(variable, Root):
        if isinstance(variable, BlockGenerator):
            return _raised(_block(jets, variable), power)
        return _raised(write_variable(jets.equation, variable, jets.potentials), power)
    base, exponent = _expanded(jets, variable.sign * variable.of), Fraction(power, variable.degree)
    if exponent == Fraction(1, 2):
        return f"sqrt({base})"
    return f"{base}^({exponent})" if base.isidentifier() or base.isdigit() else f"({base})^({exponent})"


def _exponential(jets: Jets, argument: Poly) -> str:
    """exp(p*log(u)) is written as u^p."""
    for index in used(argument):
        block, exponent = jets.variables[index], by_power(argument, index).get(1)
        is_power = exponent and jets.is_constant(exponent) and jets.depends_on(exponent) - {"i"}
        if (
            isinstance(block, LogarithmBlock)
            and exponent
            and is_power
            and block.of in jets.region.signs
            and not jets.is_constant(block.of)
        ):
            parts = (_expanded(jets, jets.region.signs[block.of] * block.of), write(jets, exponent))
            return "^".join(part if part.isidentifier() else f"({part})" for part in parts)
    return f"exp({write(jets, argument)})"


def _block(jets: Jets, block: BlockGenerator) -> str:
    if isinstance(block, LogarithmBlock):
        return f"log({_expanded(jets, jets.region.signs.get(block.of, 1) * block.of)})"
    if isinstance(block, Alternation):
        return "(-1)^n"
    return f"{'cos' if isinstance(block, Cosine) else 'sin'}({write(jets, block.of)})"


def write_variable(equation: Equation, variable: JetVariable | str, potentials: Container[str] = ()) -> str:
    if not isinstance(variable, JetVariable):
        return str(variable)
    field, order, times = variable
    if equation.on_lattice and field not in potentials:
        return f"{field}(n{order:+})" if order else f"{field}(n)"
    suffix = {0: "", 1: "x"}.get(order, f"{order}x") + "t" * times
    return f"{field}_{suffix}" if suffix else field


def _raised(text: str, power: int) -> str:
    return text if power == 1 else f"{text}^{power}"


def _times(coefficient: str, monomial: str) -> str:
    if not monomial:
        return coefficient
    return coefficient[:-1] + monomial if coefficient in ("1", "-1") else f"{coefficient}*{monomial}"


def _joined(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ") or "0"
