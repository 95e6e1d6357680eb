"""The class of a search in words."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from math import lcm

from symkb.search.by_order.candidates import Bound, CandidateClass, Factor, Part
from symkb.search.by_order.complete import Census
from symkb.search.by_order.problem import OrderProblem

_FURTHER = "further bounds that the JSON gives"


def widening(searched: CandidateClass, census: Census | None, problem: OrderProblem) -> str:
    """What a user can do to search further."""
    if not searched.parts:
        return "--order goes higher"
    has_given_up = census is None and problem.system.kind == "pde"
    solver = "--max-unknowns lets the solver work longer, " if has_given_up else ""
    return (
        f"--order goes higher, {solver}--with adds a building block, --explicit powers of the coordinates, "
        "and --degree more polynomials"
    )


def describe(searched: CandidateClass, census: Census | None, problem: OrderProblem) -> str:
    """The class as a phrase with no full stop."""
    if searched.parts or census is None:
        terms = "that the determining equations give" if census else "of some solutions of low order"
        return describe_candidates(searched) + (f"; plus the terms {terms}" if searched.derived else "")
    coordinates = " and ".join(problem.system.coordinates)
    if census.degree is not None:
        return f"all local functions, with degree at most {census.degree} in {coordinates}"
    return f"all local functions, {'with any dependence on' if census.explicit else 'free of'} {coordinates}"


def describe_candidates(searched: CandidateClass) -> str:
    """The chosen parts of a class."""
    together = [_part(part, searched.components) for part in searched.parts if not part.apart]
    apart = [_part(part, searched.components) for part in searched.parts if part.apart]
    return "; or, on their own, ".join(["; plus ".join(together), *apart])


def _part(part: Part, components: Sequence[str]) -> str:
    if not part.terms:
        return _monomials(part, components)
    terms = ", ".join(dict.fromkeys(term.text for term in part.terms))
    if part.source:
        terms = f"{len(part.terms)} {part.source}"
    return f"{terms} times {_monomials(part, components)}" if part.factors else terms


def _monomials(part: Part, components: Sequence[str]) -> str:
    factors = part.factors
    if not factors:
        return "constants"
    if len(part.bounds) == 1 and all(factor.text.startswith("log(") for factor in factors):
        return ", ".join(factor.text for factor in factors)
    runs = [list(run) for _, run in groupby(range(len(factors)), key=lambda k: factors[k].family or factors[k].text)]
    ranges = [_ranges(part, run) for run in runs]
    listed = ", ".join(text for texts, _ in ranges for text in texts)
    phrase = f"{_noun(factors)} in {listed}"
    clauses = _clauses(part, components, has_exact_ranges=all(exact for _, exact in ranges))
    return f"{phrase}, with {_joined(clauses)}" if clauses else phrase


def _noun(factors: Sequence[Factor]) -> str:
    return "monomials" if any(factor.low or factor.step != 1 for factor in factors) else "polynomials"


def _clauses(part: Part, components: Sequence[str], *, has_exact_ranges: bool) -> list[str]:
    """A part's bounds in words."""
    clauses = [_bound(bound, part.factors, components) for bound in part.bounds]
    if not has_exact_ranges:
        clauses.append(_FURTHER)
    return clauses


def _joined(phrases: Sequence[str]) -> str:
    return " and ".join([", ".join(phrases[:-1]), phrases[-1]] if len(phrases) > 1 else phrases)


def _names(factors: Sequence[Factor]) -> str:
    names = [factor.text for factor in factors]
    return ", ".join([names[0], "...", names[-1]] if len(names) > 2 else names)


def _ranges(part: Part, run: Sequence[int]) -> tuple[list[str], bool]:
    """The factors of one family with their powers, and whether that is exact rather than their widest range."""
    spans = [
        (part.factors[k].low, None if _is_implied(part, k) else part.factors[k].high, part.factors[k].step) for k in run
    ]
    is_exact = len(set(spans)) == 1 or "(n" not in part.factors[run[0]].text
    if not is_exact:
        highs = [high for _, high, _ in spans if high is not None]
        widest = min(low for low, _, _ in spans), max(highs) if len(highs) == len(run) else None, spans[0][2]
        spans = [widest] * len(run)
    groups = groupby(zip(run, spans, strict=True), key=lambda pair: pair[1])
    return [_names([part.factors[k] for k, _ in group]) + _powers(*span) for span, group in groups], is_exact


def _powers(low: Fraction, high: Fraction | None, step: Fraction) -> str:
    steps = "" if step == 1 else f" in steps of {step}"
    if high is None:
        return f" (powers from {low}{steps})" if low or steps else ""
    return f" (powers {low} to {high}{steps})"


def _is_implied(part: Part, position: int) -> bool:
    """Whether a factor's powers go as high as a bound lets them."""
    beyond = part.factors[position].high + part.factors[position].step
    return any(bound.share(position, beyond) > bound.room(part.factors, position) for bound in part.bounds)


def _bound(bound: Bound, factors: Sequence[Factor], components: Sequence[str]) -> str:
    # No sum falls between the multiples of this.
    rows = list(zip(factors, bound.above, bound.below, strict=True))
    unit = Fraction(1, lcm(*((factor.step * share).denominator for factor, *pair in rows for share in pair)))
    numbers = [limit // unit * unit for limit in bound.limits]
    limits = [f"{number} for {name}" for name, number in zip(components, numbers, strict=True)]
    head = f"{bound.name} at most {numbers[0] if len(set(numbers)) == 1 else _joined(limits)}"
    counted = [(factor, share) for factor, share, _ in rows if share]
    if all(share == 1 for _, share in counted):
        names = ", ".join(_names([factor for factor, _ in run]) for run in _families(counted))
        return f"{head} in {names}" if 0 < len(counted) < len(rows) else head
    return f"{head} ({'; '.join(_shares(counted))})"


def _families(pairs: Sequence[tuple[Factor, Fraction]]) -> Iterator[list[tuple[Factor, Fraction]]]:
    return (list(run) for _, run in groupby(pairs, key=lambda pair: pair[0].family or pair[0].text))


def _shares(pairs: Sequence[tuple[Factor, Fraction]]) -> Iterator[str]:
    """A family's weights are equal, or rise evenly with the derivatives."""
    for run in _families(pairs):
        (first, low), (_, high) = run[0], run[-1]
        if len(run) == 1:
            yield f"{first.text} counts {low}"
        elif low == high:
            yield f"{first.family} counts {low} at any site"
        else:
            yield f"{first.text} counts {low}, and each derivative {run[1][1] - low} more"
