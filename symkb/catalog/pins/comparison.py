"""How the mathematics of two records differs, in terms."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, is_dataclass, replace
from typing import Any

from symkb.catalog.format.contents import Contents
from symkb.catalog.format.kinds import kinds
from symkb.catalog.parts.encoding import keys_in, to_json
from symkb.catalog.parts.results import OnBranch
from symkb.errors import InputError
from symkb.formula.terms import coefficients
from symkb.formula.tree import Scope

_LONGEST_VALUE = 70


@dataclass(frozen=True)
class _Place:
    """Where in a record the comparison is, and whether the texts there are formulas."""

    scope: Scope
    path: tuple[str, ...] = ()
    holds_formulas: bool = False

    def into(self, name: str, notation: str | None = None) -> "_Place":
        scope = replace(self.scope, operator=notation == "operator") if notation else self.scope
        return _Place(scope, (*self.path, name), self.holds_formulas or bool(notation))

    def saying(self, news: str) -> str:
        return ": ".join(filter(None, [", ".join(filter(None, self.path)), news]))


def differences(old: Contents, new: Contents) -> list[str]:
    """One line for each difference; an `AUTOMATIC` section or check that the record predates is none."""
    pairs = [(old.head, new.head), *((old.sections[kind], new.sections[kind]) for kind in kinds())]
    return [line for before, after in pairs for line in _compare(before, after, _Place(new.head.notation))]


def _compare(old: Any, new: Any, place: _Place) -> Iterator[str]:
    if old == new:
        return
    if is_dataclass(old) and is_dataclass(new):
        for key in keys_in(old):
            before, after = getattr(old, key.name), getattr(new, key.name)
            predates = key.marks.get("automatic") and before == key.default
            if key.marks.get("digested", True) and not predates:
                name = key.marks.get("called", key.name)
                yield from _compare(before, after, place.into(name, key.marks.get("notation")))
    elif isinstance(old, Mapping | tuple) and isinstance(new, Mapping | tuple):
        yield from _compare_parts(_parts(old), _parts(new), place, ordered=isinstance(old, tuple))
    elif isinstance(old, str) and isinstance(new, str) and place.holds_formulas:
        changes = _changed_terms(old, new, place.scope)
        yield from map(place.saying, changes or ["the same terms are written in another order"])
    else:
        yield place.saying(_changed_value(to_json(old), to_json(new)))


def _compare_parts(before: dict[str, Any], after: dict[str, Any], place: _Place, *, ordered: bool) -> Iterator[str]:
    for name, part in (before | after).items():
        if name in before and name in after:
            yield from _compare(before[name], after[name], place.into(name))
        else:
            labels = f" (with {', '.join(each.label for each in part.members)})" if isinstance(part, OnBranch) else ""
            yield place.saying(f"{name}{labels} {'is new' if name in after else 'is gone'}")
    if ordered and before.keys() == after.keys() and list(before) != list(after):
        yield place.saying("the same parts are in another order")


def _parts(value: Mapping[str, Any] | tuple[Any, ...]) -> dict[str, Any]:
    """The parts by name, so that one inserted rank does not displace the others."""
    if isinstance(value, Mapping):
        return dict(value)
    parts: dict[str, Any] = {}
    seen: Counter[str] = Counter()
    for index, item in enumerate(value, 1):
        if isinstance(item, tuple):
            parts |= {f"row {index}, column {column}": text for column, text in enumerate(item, 1)}
            continue
        name = _name(item, index)
        seen[name] += 1
        parts[name if seen[name] == 1 else f"{name} ({seen[name]})"] = item
    return parts


def _name(item: object, index: int) -> str:
    # The `repr` of a dataclass holds its words, which must not tell two items apart.
    has_no_name = is_dataclass(item) and type(item).__str__ is object.__str__
    return str(getattr(item, "label", f"number {index}" if has_no_name else item))


def _changed_terms(old: str, new: str, scope: Scope) -> list[str]:
    try:
        before, after = coefficients(old, scope), coefficients(new, scope)
    except InputError:
        # An edited record may hold any text.
        return [_changed_value(old, new)]
    return [
        f"the coefficient of {monomial} was {before.get(monomial, 0)}, and is now {after.get(monomial, 0)}"
        for monomial in before | after
        if before.get(monomial) != after.get(monomial)
    ]


def _changed_value(old: object, new: object) -> str:
    return f"recorded {old!s:.{_LONGEST_VALUE}}, now {new!s:.{_LONGEST_VALUE}}"
