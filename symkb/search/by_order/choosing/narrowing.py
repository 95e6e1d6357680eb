"""Picking from a ladder the most generous draft that a quick search can afford."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from symkb.search.by_order.candidates import Part, count, monomials
from symkb.search.by_order.choosing.draft import Draft, Ladder
from symkb.search.by_order.choosing.request import Request

# A part is narrowed until it has no more candidates than this. Parameters make each candidate dearer.
_COMFORTABLE = 1500
_COMFORTABLE_WITH_PARAMETERS = 600


def _comfortable(request: Request) -> int:
    return _COMFORTABLE_WITH_PARAMETERS if request.flow.system.free_parameters else _COMFORTABLE


def narrowed(ladder: Ladder, request: Request, comfortable: int | None = None) -> Draft:
    """The first draft that is small enough, or the last with those cuts that help."""
    comfortable = comfortable or _comfortable(request)
    for draft in ladder.drafts:
        if count(draft.part, request.size, comfortable) <= comfortable:
            return draft
    size = count(draft.part, request.size, request.most)
    for cut in ladder.cuts:
        if size > comfortable and (narrower := cut(draft)) is not draft:
            smaller = count(narrower.part, request.size, request.most)
            if size > request.most or 10 * smaller < 9 * size:
                draft, size = narrower, smaller
    return draft


def affordable(request: Request, ladder_for: Callable[[Request], Ladder]) -> list[Draft]:
    """A part that is seldom needed, up to the highest order at which it is small. It is searched apart."""
    found = []
    for order in range(min(1, request.order), request.order + 1):
        comfortable = _comfortable(request) if order > 1 else _COMFORTABLE
        draft = narrowed(ladder_for(replace(request, order=order)), request, comfortable)
        if count(draft.part, request.size, comfortable) > comfortable:
            break
        found = [replace(draft, apart=True)]
    return found


def without_repeats(parts: Sequence[Part], size: int) -> list[Part]:
    """Leave out each part whose monomials the others have."""
    listed = [
        {(k, frozenset((part.factors[j].text, e) for j, e in each)) for k in range(size) for each in monomials(part, k)}
        for part in parts
    ]
    kept = list(range(len(parts)))
    for k in sorted(kept, key=lambda k: (len(listed[k]), -k)):
        if all(any(each in listed[j] for j in kept if j != k and not parts[j].apart) for each in listed[k]):
            kept.remove(k)
    return [parts[k] for k in kept]
