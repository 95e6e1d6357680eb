"""Holding a computed record against the pinned ones.

`compare_with_pins` is the way in. Records are compared key by key, and formulas term by term. A search by order may
choose another basis, or find more. Its pin matches if the new lists span the pin's formulas, and if all that the pin
says of those formulas is proved again.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, is_dataclass, replace
from typing import Any

from symkb.catalog.contents import Contents, kinds
from symkb.catalog.parts.encoding import keys_in, to_json
from symkb.catalog.parts.results import LabelledSymmetry, OnBranch, applying, spanning, symmetry_results, unchecked
from symkb.catalog.parts.section import Section, Sections
from symkb.catalog.parts.subject import Subject
from symkb.catalog.record import Record
from symkb.catalog.sections.completeness import Completeness
from symkb.catalog.sections.densities import Densities
from symkb.catalog.sections.symmetries import Symmetries
from symkb.catalog.store import read_record, record_path, recorded_versions, signs_of_editing
from symkb.checks.outcome import Outcome
from symkb.declaration.loading import EntryFile
from symkb.errors import InputError
from symkb.formula.plain import coefficients
from symkb.formula.tree import Scope
from symkb.limits import DEFAULT_LIMITS, Limits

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
            # A better search must not unpin a record.
            is_rederived_now = key.name == "origin" and (before, after) == ("declared", "found here")
            if key.marks.get("digested", True) and not (predates or is_rederived_now):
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
            labels = (
                f" (with {', '.join(member.label for member in part.members)})" if isinstance(part, OnBranch) else ""
            )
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


@dataclass(frozen=True)
class Comparison:
    """Sentences on how a pin differs from a new computation, and on what is found now beyond the pin."""

    differences: tuple[str, ...]
    gains: tuple[str, ...] = ()


def compare(subject: Subject, pinned: Record, computed: Record) -> Comparison:
    """Compare two records term by term, except that the lists of a search by order are compared by span."""
    old, new = pinned._contents, computed._contents
    changes = differences(old, new)
    old_lists, new_lists = _lists_by_order(old.sections), _lists_by_order(new.sections)
    other_equation = differences(old, replace(old, head=new.head))
    if not changes or other_equation or list(map(spanning, old_lists)) == list(map(spanning, new_lists)):
        return Comparison(tuple(changes))
    lost, gains = [], []
    for before, after in zip(old_lists, new_lists, strict=True):
        for result, found in _lost(subject, before, after):
            lost.append(_sentence(result, found, "of the record", "is not among what is found now"))
        for result, found in _outside(subject, after, before):
            gains.append(_sentence(result, found, "of this search", "is not among what the record lists"))
    if lost:
        return Comparison(tuple(lost))
    return Comparison(
        tuple(differences(old, replace(old, sections=_proved_again(subject, old.sections)))), tuple(gains)
    )


def _lists_by_order(sections: Sections) -> tuple[Sequence[OnBranch], ...]:
    lists = sections[Symmetries].results, sections[Densities].density_results
    return tuple([result for result in results if result.order is not None] for results in lists)


def _lost(subject: Subject, pinned: Sequence[OnBranch], found: Sequence[OnBranch]) -> list[tuple[OnBranch, Outcome]]:
    """The pinned results that are not found now, even with any dependence on x and t.

    Release 0.2.0 listed some symmetries that hold these although the entry did not ask for them.
    """
    lost = list(_outside(subject, pinned, found))
    if any(isinstance(member, LabelledSymmetry) and member.explicit for result, _ in lost for member in result.members):
        unbounded = symmetry_results(subject.solved(subject.bounds.for_symmetries, "any").results, subject.equation)
        return list(_outside(subject, [result for result, _ in lost], [*found, *unbounded]))
    return lost


def _outside(
    subject: Subject, results: Sequence[OnBranch], others: Sequence[OnBranch]
) -> Iterator[tuple[OnBranch, Outcome]]:
    """The results that are not shown to lie in the span of the others that hold on their branch."""
    from symkb.checks.spans import check_spanned

    for result in results:
        equation = subject.on_branch(result.conditions)
        found = check_spanned(equation, spanning([result]), list(spanning(applying(equation, others)).values()))
        if not found.passed:
            yield result, found


def _sentence(result: OnBranch, found: Outcome, whose: str, verdict: str) -> str:
    if "outside" not in found.data:
        return f"{', '.join(spanning([result]))} {whose} could not be compared by span. {found.detail}"
    formulas = spanning([result])
    shown = (f"{label} ({'; '.join(formulas[label].values())})" for label in found.data["outside"])
    return f"{result}: {', '.join(shown)} {whose} {verdict}"


def _proved_again(subject: Subject, pinned: Sections) -> Sections:
    """The sections made anew from the pin's own formulas, since brackets and steps depend on the basis."""
    symmetries, densities = pinned[Symmetries], pinned[Densities]
    if subject.bounds.for_symmetries.by == "order":
        subject = replace(subject, listed=unchecked(symmetries.results))
    # Only the new lists have to be complete, and their own record says whether they are.
    given: list[Section] = [pinned[Completeness]]
    if subject.bounds.densities_up_to_order is not None:
        given.append(densities.checked_again(subject))
    subject = replace(subject, made={type(section): section for section in given})
    return Sections.of(map(subject.section, kinds()))


def compare_with_pins(file: EntryFile, computed: Record, limits: Limits = DEFAULT_LIMITS) -> Comparison:
    """Every way in which an entry's pinned records disagree with each other or with a new computation.

    That the current version has no record yet is not one.
    """
    current, versions = file.entry.version, recorded_versions(file)
    pinned = {version: read_record(record_path(file, version)) for version in versions}
    found = []
    for version, record in pinned.items():
        found += signs_of_editing(record, record_path(file, version))
        # Old results cannot be recomputed, so each version vouches for the one before.
        if version - 1 in pinned and record._contents.cover.supersedes != pinned[version - 1].digest:
            found.append(f"{record_path(file, version - 1).name} is not the record that v{version} superseded")
    if versions and versions[-1] > current:
        found.append(f"the entry has version {current}, but v{versions[-1]} is already recorded")
    if (gap := next(version for version in range(1, len(versions) + 2) if version not in pinned)) < current:
        found.append(f"{record_path(file, gap).name} is missing: versions count up from 1, and old records stay")
    if current not in pinned:
        return Comparison(tuple(found))
    comparison = compare(Subject(file, limits), pinned[current], computed)
    # A new version is no remedy while the records themselves are at fault.
    if comparison.differences and not found:
        return Comparison((*comparison.differences, f"if the change is meant, set version={current + 1} and pin that"))
    return Comparison((*found, *comparison.differences), comparison.gains)
