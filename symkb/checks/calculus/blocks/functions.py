"""Roots, exponentials, logarithms and the circular and hyperbolic functions, in terms of blocks.

Each is split as far as it goes: a root or logarithm by the irreducible factors of its argument, and the others
by its terms. So sqrt(8*u*v) is 2*sqrt(2)*sqrt(u)*sqrt(v), and sin(2*u) is 2*sin(u)*cos(u).
"""

from dataclasses import replace
from fractions import Fraction
from math import lcm, prod

from symkb.checks.calculus.blocks.kinds import (
    TRIAL_PRIMES,
    Alternation,
    Cosine,
    ExponentialBlock,
    LogarithmBlock,
    Root,
    Sine,
)
from symkb.checks.calculus.jets import Jets, Restart
from symkb.checks.calculus.polynomials import Poly, used
from symkb.checks.outcome import Undecided

_LARGEST = {"roots": 100_000, "exponentials": 100_000, "constants": 100_000, "angles": 200}
"""Bounds on the powers of a block. Those of a sine are multiplied out."""


def apply(jets: Jets, function: str, argument: Poly) -> Poly:
    """exp, or a circular or hyperbolic function, by its name."""
    if function == "exp":
        return exponential(jets, argument)
    if function.endswith("h"):
        rising, falling = exponential(jets, argument), exponential(jets, -argument)
        cosine, sine = (rising + falling) / 2, (rising - falling) / 2
    else:
        cosine, sine = cosine_and_sine(jets, argument)
    if function.startswith("tan"):
        return sine * jets.inverse(cosine)
    return sine if function.startswith("sin") else cosine


def alternation(jets: Jets) -> Poly:
    jets.equation.require_lattice()
    return jets.power(Alternation(jets.power("n")))


def exponential(jets: Jets, argument: Poly) -> Poly:
    result = jets.ring.one
    for monomial, number in _terms(jets, argument):
        block = jets.variables[used(monomial)[0]] if monomial.is_generator else None
        if isinstance(block, LogarithmBlock):
            result *= rational_power(jets, block.of**2, number / 2)
        else:
            # A shift of exp(n/2) brings exp(1/2), whose root must not make exp(n/2) finer in its turn.
            kind = "constants" if jets.is_constant(monomial) else "exponentials"
            steps = _steps(jets, kind, number)
            result *= jets.power(ExponentialBlock(monomial / getattr(jets.layout, kind)), steps)
    return result


def cosine_and_sine(jets: Jets, argument: Poly) -> tuple[Poly, Poly]:
    """cos and sin of a sum, by the addition theorems."""
    cosine, sine = jets.ring.one, jets.ring.zero
    for monomial, number in _terms(jets, argument):
        steps = _steps(jets, "angles", number)
        angle = monomial / jets.layout.angles
        c, s = jets.power(Cosine(angle)), jets.power(Sine(angle)) * (1 if steps > 0 else -1)
        for _ in range(abs(steps)):
            cosine, sine = jets.reduce(cosine * c - sine * s), jets.reduce(sine * c + cosine * s)
    return cosine, sine


def rational_power(jets: Jets, base: Poly, exponent: Fraction) -> Poly:
    """base^exponent, taken where `base` is positive."""
    if exponent > 0 and jets.is_zero(base):
        return jets.ring.zero
    if exponent > 0 and not jets.is_nonzero(base):
        raise Undecided("the argument of a root vanishes on a part of the branch; give one part at a time")
    powers = _split(jets, base, "a denominator", positive=True)
    return prod((_absolute_power(jets, factor, power * exponent) for factor, power in powers), start=jets.ring.one)


def logarithm(jets: Jets, argument: Poly, *, positive: bool = False) -> Poly:
    """log|argument|. With `positive`, it is taken only where the argument is so."""
    powers = _split(jets, argument, "the argument of a logarithm", positive=positive)
    return jets.total(power * _factor_logarithm(jets, factor) for factor, power in powers)


def _factor_logarithm(jets: Jets, factor: Poly) -> Poly:
    block = jets.meaning(factor)
    if isinstance(block, ExponentialBlock):
        return block.of
    if isinstance(block, Root):
        return _factor_logarithm(jets, block.of) / block.degree
    return jets.ring.zero if isinstance(block, Alternation) else jets.power(LogarithmBlock(factor))


def _absolute_power(jets: Jets, factor: Poly, exponent: Fraction) -> Poly:
    block = jets.meaning(factor)
    if isinstance(block, ExponentialBlock):
        return exponential(jets, block.of * exponent)
    if isinstance(block, Root):
        return _absolute_power(jets, block.of, exponent / block.degree)
    sign = jets.region.signs.get(factor, 1)
    whole, part = divmod(exponent, 1)
    result = jets.over(jets.ring(sign ** (whole % 2)), [(factor, -whole)])
    steps = _steps(jets, "roots", part)
    return result * jets.power(Root(factor, sign, jets.layout.roots), steps) if steps else result


def _split(jets: Jets, poly: Poly, what: str, *, positive: bool) -> list[tuple[Poly, int]]:
    """The irreducible factors and primes of |poly|, with their powers."""
    number, powers = jets.factored(poly, what)
    if positive:
        signed = [pair for pair in powers if not isinstance(jets.meaning(pair[0]), ExponentialBlock | Root)]
        jets.region.admit((1 if number.LC > 0 else -1, signed))
    powers = list(powers)
    for whole, direction in ((number.LC.numerator, 1), (number.LC.denominator, -1)):
        primes = abs(whole).factor(trial_limit=TRIAL_PRIMES)
        powers += [(jets.ring(int(prime)), direction * int(power)) for prime, power in primes]
    return powers


def _terms(jets: Jets, argument: Poly) -> list[tuple[Poly, Fraction]]:
    terms = sorted(jets.cancel(argument).items())
    return [(jets.ring.term(m, 1), Fraction(int(c.numerator), int(c.denominator))) for m, c in terms]


def _steps(jets: Jets, kind: str, number: Fraction) -> int:
    """The number as a multiple of the smallest step of its kind. Starts afresh if that step is too coarse."""
    present: int = getattr(jets.layout, kind)
    needed = lcm(present, number.denominator)
    if max(needed, abs(int(number * needed))) > _LARGEST[kind]:
        raise Undecided(f"the {kind} would need powers above {_LARGEST[kind]} of one block")
    if needed != present:
        raise Restart(replace(jets.layout, **{kind: needed}))
    return int(number * needed)
