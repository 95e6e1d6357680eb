"""The numeric check: the defining identity at random points, at a precision that suits the claim's numbers.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_symmetry(kdv, {"u": "1 + 6*t*u_x"}).detail
'The relative residual is below 1e-60 at 2 random points with 80 digits.'
>>> check_symmetry(kdv, {"u": "1 + 5*t*u_x"}).status
'failed'
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from symkb.checks import exact
from symkb.checks.calculus.equation import Equation, Symmetry
from symkb.checks.calculus.reading import branch_of, require_left_sides
from symkb.checks.calculus.syntax import ALTERNATION, PlainCall, PlainName, PlainRoot, PlainSum, all_terms, names, parse
from symkb.checks.numbers.probing import Probe
from symkb.checks.numbers.sampling import STARTS, Point
from symkb.checks.numbers.series import Number, Sizes, mp, precision
from symkb.checks.outcome import Outcome, Undecided, Undefined

DIGITS = 80
"""The digits that are kept beyond the guard digits, which make up for large and small terms."""
MAX_DIGITS = 20_000
TOLERANCE = -60
ROUNDS = 2

_USUAL_GUARD = 60


@dataclass(frozen=True)
class _Identity:
    """`compare` gives the relative residual of an identity in `formulas` and the right sides."""

    equation: Equation
    formulas: Sequence[PlainSum]
    is_density: bool
    compare: Callable[[Probe], Number]

    @property
    def right_sides(self) -> list[PlainSum]:
        return [parse(text) for text in self.equation.right_sides.values()]


def check_symmetry(equation: Equation, symmetry: Symmetry, *, seed: int = 0) -> Outcome:
    """Compare L(D_t G) with F'[G], relative to the largest of them and G."""
    formulas = dict(zip(equation.fields, map(parse, equation.components(symmetry)), strict=True))

    def compare(probe: Probe) -> Number:
        operators = [probe.left_side(field) for field in equation.fields]
        rates = probe.along(list(formulas.values()), probe.in_time, clock=1, order=max(map(len, operators)) - 1)
        left = [mp.fdot(zip(operator, rate[1:], strict=False)) for operator, rate in zip(operators, rates, strict=True)]
        right = [rate for _, rate in probe.along(list(probe.right_sides.values()), probe.flow_of(formulas), clock=0)]
        values = [rate[0] for rate in rates]
        error = max(abs(a - b) for a, b in zip(left, right, strict=True))
        return _relative(error, [*values, *left, *right]) if error or any(values) else None

    return _sample(_Identity(equation, list(formulas.values()), False, compare), seed)


def check_density(equation: Equation, density: str, flux: str | None = None, *, seed: int = 0) -> Outcome:
    """Compare D_t rho with the divergence of the flux. Only the exact check looks for triviality.

    Without `flux`, the one that the exact check finds is tried.
    """
    flux = exact.check_density(equation, density).data.get("flux") if flux is None else flux
    if flux is None:
        return Undecided("it needs a flux, and none was given or found").outcome()

    def compare(probe: Probe) -> Number:
        ((value, rate),) = probe.along([parse(density)], probe.in_time, clock=1)
        fluxes = probe.prolong(parse(flux), [0, 1])
        outflow = fluxes[1] - fluxes[0] if equation.on_lattice else fluxes[1]
        return _relative(rate + outflow, [value, rate, outflow]) if value or outflow else None

    return _sample(_Identity(equation, [parse(density), parse(flux)], True, compare), seed)


def _sample(claim: _Identity, seed: int) -> Outcome:
    """Raise the precision until the residual is negligible beside the smallest term, or stays the same."""
    try:
        written = _longest_number(claim)
        digits, previous = DIGITS + max(_USUAL_GUARD, _guard(written)), None
        while digits <= MAX_DIGITS:
            sizes = Sizes()
            with precision(digits):
                worst, points = _worst(claim, seed, sizes)
                guard = _guard(max(written, sizes.high - sizes.low))
                if isinstance(worst, str):
                    if worst == previous:
                        raise Undefined(worst)
                elif digits >= DIGITS + guard and worst < mp.mpf(10) ** (TOLERANCE - guard):
                    return _report(None, points, DIGITS)
                elif worst and previous and not isinstance(previous, str) and abs(worst / previous - 1) < 1e-10:
                    return _report(worst, points, digits)
            digits, previous = max(2 * digits, DIGITS + guard), worst
        raise Undecided(f"the sizes of the terms call for more than {MAX_DIGITS} digits")
    except (Undefined, Undecided) as obstacle:
        return obstacle.outcome()


def _relative(error: Number, sizes: Sequence[Number]) -> Number:
    return abs(error) / max(map(abs, sizes))


def _guard(bits: int) -> int:
    """A residual multiplies a term of the equation by one of the formula, so it spreads twice as far as they."""
    return 2 * bits * 3 // 10


def _longest_number(claim: _Identity) -> int:
    """In bits. A long fraction can come that close to an irrational number."""
    formulas = [*claim.formulas, *claim.right_sides, *map(parse, claim.equation.left_sides.values())]
    formulas += [value for _, value in claim.equation.values.values()]
    numbers: list[Number] = [term.number for formula in formulas for term in all_terms(formula)]
    numbers += [number for condition in branch_of(claim.equation).basis for _, number in condition.items()]
    return max(max(int(number.numerator).bit_length(), int(number.denominator).bit_length()) for number in numbers)


def _worst(claim: _Identity, seed: int, sizes: Sizes) -> tuple[Number | str, int]:
    """The largest residual, or why the claim has no meaning; and the number of points."""
    try:
        found = [(probe.point.root, claim.compare(probe)) for probe in _probes(claim, seed, sizes)]
    except ZeroDivisionError:
        return "a denominator or the argument of a logarithm vanishes", 0
    # 1 + (-1)^n is zero at every other point, so all points of a root must agree.
    if {root for root, _ in found} != {root for root, residual in found if residual is not None}:
        return f"the {'density' if claim.is_density else 'formula'} is zero", 0
    return max(residual for _, residual in found if residual is not None), len(found)


def _report(worst: Number | None, points: int, digits: int) -> Outcome:
    """A residual that passes is reported as the tolerance, so that rounding has no say in a record."""
    worst = worst and mp.fadd(worst, 0, prec=53)
    exponent = TOLERANCE if worst is None else int(mp.floor(mp.log10(worst))) + 1
    data = {"digits": digits, "points": points, "residual": f"1e{exponent}"}
    where = f"{points} random points with {digits} digits"
    if worst is None:
        return Outcome("passed", f"The relative residual is below 1e{exponent} at {where}.", data)
    return Outcome("failed", f"The relative residual reaches {mp.nstr(worst, 2)} at {where}.", data)


def _probes(claim: _Identity, seed: int, sizes: Sizes) -> Iterator[Probe]:
    """Points at every root of the conditions. With radicands: more, of either sign, where those are positive."""
    equation = claim.equation
    radicands = _radicands(claim)
    found = False
    for start in range(STARTS if radicands else ROUNDS):
        first = Point(equation, branch_of(equation), seed, start)
        for point in map(first.at_root, range(len(first.roots))):
            parity = (-1) ** start
            if point.settle([partial(_is_positive, point, parity, *radicand) for radicand in radicands]):
                found = True
                yield Probe(point, parity, sizes)
        if start and not found:
            raise Undecided("no point was found where the arguments of all roots and logarithms are positive")


def _is_positive(point: Point, parity: int, formula: PlainSum, site: int) -> bool:
    """Zero counts too: a radicand may vanish on the whole branch."""
    value = Probe(point, parity, Sizes()).at_site(formula, site)
    return bool(value.real > 0 or not value)


def _radicands(claim: _Identity) -> list[tuple[PlainSum, int]]:
    """What must be positive, at each site where it is evaluated. Also refuses names that have no meaning."""
    equation = claim.equation
    require_left_sides(equation)
    sides = [(claim.right_sides, claim.formulas, False), (claim.formulas, claim.right_sides, claim.is_density)]
    found: list[tuple[PlainSum, int]] = []
    for own, other, is_density in sides:
        sites = {0, 1} if is_density else {0, *(name.site or 0 for formula in other for name in names(formula))}
        for factor in dict.fromkeys(f for formula in own for term in all_terms(formula) for f, _ in term.powers):
            if factor is ALTERNATION:
                equation.require_lattice()
            elif isinstance(factor, PlainName):
                equation.meaning(factor, rates=is_density)
            elif isinstance(factor, PlainRoot) or (
                isinstance(factor, PlainCall) and factor.function == "log" and not is_density
            ):
                found += [(factor.argument, site) for site in (sorted(sites) if equation.on_lattice else [0])]
    return list(dict.fromkeys(found))
