"""The candidates of a lattice.

The blocks are the shifts of the equation's own. A symmetry that reaches N sites is taken to be no worse than
the time derivatives of the fields that first reach as far: it has no higher poles and no heavier terms.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import permutations

from symkb.algebra.expression import Expression
from symkb.formula.tree import Jet
from symkb.search.by_order.choosing.draft import ONE, ZERO, Draft, Ladder, Limit, Range
from symkb.search.by_order.choosing.lattice_survey import Survey
from symkb.search.by_order.choosing.request import Request
from symkb.search.operators.generators import Letter, Word


def lattice_ladder(
    request: Request, sides: Sequence[Expression], blocks: Sequence[Expression] = (), *, backward: bool = False
) -> Ladder:
    """`blocks` are further monomials, to be used with all their shifts.

    With `backward`, the candidates are those of flows that divide by the blocks, and may have more exponentials.
    """
    survey = Survey(request, sides, blocks)
    drafts = [_draft(survey, slack, backward) for slack in ((0,) if backward else (1, 0))]
    return Ladder(drafts, list(_cuts(survey, backward)))


def _draft(survey: Survey, slack: int, backward: bool) -> Draft:
    """With `slack`, a term may have one more factor than in the sample."""
    request = survey.request
    # How many of the further blocks a term may have.
    times = max(1, request.order + request.densities)
    extremes = survey.extremes(at_any_site=bool(slack) or request.densities)
    ranges = {letter: _range(survey, letter, *pair, times) for letter, pair in extremes.items()}
    limits = [_weight_limit(survey, ranges, slack, backward)]
    added = 2 * times - 1 if backward else times
    if light := {k: ONE for k in ranges if k.kind in ("exp", "wave") and k not in survey.weights}:
        spare = added * any(letter in survey.extra for letter in light) + 2 * times * backward
        limits.append(_sampled_limit(survey, "degree", light, light, spare))
    if poles := {k: ONE for k, span in ranges.items() if span.low and k.kind in ("jet", "block")}:
        spare = added * any(letter in survey.extra for letter in poles)
        limits.append(_sampled_limit(survey, "denominator's degree", {}, poles, spare))
    draft = Draft(survey.alphabet, ranges, limits, anchored=request.densities)
    return draft.with_coordinates(request.explicit, request.size)


def _range(survey: Survey, letter: Letter, low: Fraction, high: Fraction, times: int) -> Range:
    step = survey.steps[letter]
    more = times * max(ONE, survey.extra[letter]) if letter in survey.extra else ZERO
    if letter.kind in ("jet", "block"):
        return Range(low - more, None if letter.kind == "jet" else 1 - step, step)
    if letter.kind in ("sign", "log"):
        return Range(low, max(high, ONE), step)
    # The symmetry of a potential is an integral of the sample, and may have one more power.
    top = max(high + (high > 0), Fraction(letter in survey.inside)) + more
    return Range(low - more - (low < 0), top + survey.request.explicit * (letter.kind == "coordinate"), step)


def _weight_limit(survey: Survey, ranges: Mapping[Letter, Range], slack: int, backward: bool) -> Limit:
    alphabet, weights = survey.alphabet, survey.weights
    unit = max(weights.values(), default=ZERO)
    exponentials = [weight for letter, weight in weights.items() if letter.kind == "exp"]
    if not survey.request.densities:
        heaviest = survey.most(survey.weight)
    elif backward:
        heaviest = [max(exponentials, default=ZERO)]
    else:
        # A density weighs as much as its flow adds to the weight of a field.
        own = [weights.get(alphabet.letter(Jet(field)), ZERO) for field in survey.request.flow.fields]
        levels = (max(map(survey.weight, words)) - weight for words, weight in zip(survey.samples, own, strict=True))
        heaviest = [max(*levels, (2 - slack) * unit)]
    above = {letter: alphabet.degree({letter: ONE}, weights) for letter in ranges}
    below = {letter: weight if letter.kind == "exp" else -weight for letter, weight in above.items()}
    return Limit("weight", above, [each + slack * unit for each in heaviest], below if exponentials else None)


def _sampled_limit(survey: Survey, name: str, above: Word, below: Word, spare: int) -> Limit:
    def size(word: Word) -> Fraction:
        return sum((abs(e) * (above if e > 0 else below).get(letter, ZERO) for letter, e in word.items()), ZERO)

    return Limit(name, above, [each + spare for each in survey.most(size)], below)


def _cuts(survey: Survey, backward: bool) -> Iterator[Callable[[Draft], Draft]]:
    """Further ways in which the sample keeps within bounds."""
    request = survey.request
    if not request.densities:
        widest = max((_span({letter: ONE}) for letter in survey.extra if not backward), default=ZERO)
        span = int(max(survey.most(_span)) + widest * request.order)
        # The backward flow of a potential reaches to both sides at once.
        yield from (partial(replace, span=span + k) for k in ((1, 0) if backward and survey.potentials else (0,)))
    if survey.extra:
        return
    jets = {f: [k for k in survey.steps if k.kind == "jet" and k.jets[0].field == f] for f in request.flow.fields}
    gradings = [
        ("excess", dict.fromkeys(jets[a], ONE) | dict.fromkeys(jets[b], -ONE)) for a, b in permutations(jets, 2)
    ]
    if not request.densities:
        yield partial(_with_sampled_powers, survey)
        for side in (1, -1):
            distances = {k: w * max(0, *(side * site for site in k.sites or ())) for k, w in survey.weights.items()}
            gradings.append(("weight by distance", distances))
    for name, grading in () if survey.potentials else gradings:
        most = survey.most(partial(survey.alphabet.degree, grading=grading))
        yield partial(Draft.limited, limit=Limit(name, grading, most))


def _with_sampled_powers(survey: Survey, draft: Draft) -> Draft:
    """Each jet that is in no block goes at most one power higher than in the sample."""
    ranges = dict(draft.ranges)
    for letter, (_, high) in survey.extremes(at_any_site=False).items():
        if letter.kind == "jet" and letter not in survey.inside:
            ranges[letter] = replace(ranges[letter], high=high + 1)
    return replace(draft, ranges=ranges)


def _span(word: Word) -> Fraction:
    sites = [jet.order for letter in word for jet in letter.jets]
    return Fraction(max(sites) - min(sites) if sites else 0)
