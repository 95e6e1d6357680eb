"""A record, which is what was computed and checked for one version of one entry, and how `symkb show` prints it."""

import json
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from symkb.catalog.contents import Contents, status_of
from symkb.catalog.parts.encoding import Json
from symkb.catalog.parts.section import LabelledFormula
from symkb.catalog.sections.completeness import Completeness
from symkb.catalog.sections.densities import Densities
from symkb.catalog.sections.symmetries import Symmetries
from symkb.errors import InputError
from symkb.results import wording
from symkb.results.formulas import Density, Symmetry
from symkb.results.report import Block, Report, json_text, render

_CONTEXT = ("format", "id", "version", "digest", "kind", "fields", "equations", "left_sides")


@dataclass(frozen=True, repr=False)
class Record(Report):
    """One version of one entry. `record["results"]` reads a key of its JSON."""

    _data: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def __repr__(self) -> str:
        return f"<Record {self.name}: {self.status}>"

    @cached_property
    def _contents(self) -> Contents:
        """The same, typed. Everything in symkb that reads a record reads this."""
        return Contents.from_json(self._data)

    @property
    def id(self) -> str:
        """The entry's id, such as `kdv`."""
        return str(self["id"])

    @property
    def version(self) -> int:
        """The number of this version."""
        return int(self["version"])

    @property
    def name(self) -> str:
        """The permanent name, such as `kdv/v1`."""
        return f"{self.id}/v{self.version}"

    @property
    def digest(self) -> str:
        """SHA-256 of the mathematical content."""
        return str(self["digest"])

    @property
    def status(self) -> str:
        """One of "verified", "incomplete" and "failed", derived from the outcomes."""
        return status_of(self._contents.sections)

    @property
    def checks(self) -> dict[str, str]:
        """For each check, "passed", "failed" or "not run"."""
        return self._contents.checks

    @property
    def labels(self) -> list[str]:
        """The labels of its equation, symmetries, densities, operators and other formulas."""
        return list(self._contents.parts)

    def part(self, label: str) -> Json:
        """The JSON of the formula with a label. A symmetry or density comes with its rank or order and branch."""
        return deepcopy(self._part(label).json)

    def _part(self, label: str) -> LabelledFormula:
        if label not in self._contents.parts:
            raise InputError(f"{self.name} has no formula {label!r}; it has {', '.join(self.labels)}")
        return self._contents.parts[label]

    def symmetry(self, label: str) -> Symmetry:
        """The symmetry with a label such as `"rank-7"`. In a family, `part(label)` gives its branch."""
        head = self._contents.head
        for symmetry in self._contents.sections[Symmetries].symmetries:
            if symmetry.label == label:
                return Symmetry([symmetry.components[field] for field in head.fields], head.notation)
        raise self._is_no("symmetry", label)

    def density(self, label: str) -> Density:
        """The density and flux with a label such as `"density-rank-4"`."""
        for law in self._contents.sections[Densities].laws:
            if law.label == label:
                return law.formulas(self._contents.head)
        raise self._is_no("density", label)

    def _is_no(self, noun: str, label: str) -> InputError:
        return InputError(f"{self.name}#{self._part(label).label} is not the label of a computed {noun}")

    def format(self, format: str, *, label: str | None = None) -> str:
        """The record, or one formula of it, in "text", "json", "latex", "mathematica" or "maple"."""
        if label is None:
            return super().format(format)
        if format == "json":
            return json_text({**{key: self[key] for key in _CONTEXT if key in self._data}, **self.part(label)})
        return render(_part_blocks(self._part(label), f"{self.name}#{label}"), format)

    def _blocks(self) -> Iterator[Block]:
        return _record_blocks(self._contents, self.name)

    def to_json(self) -> Json:
        """A copy of the record as plain data."""
        return dict(json.loads(json.dumps(self._data)))


def record_text(record: Record) -> str:
    """The content of the record's file."""
    return json.dumps(record.to_json(), indent=1, ensure_ascii=False) + "\n"


def _part_blocks(part: LabelledFormula, name: str) -> Iterator[Block]:
    return _line_by_line([f"{name}: {part.heading}", *part.body])


def _record_blocks(contents: Contents, name: str) -> Iterator[Block]:
    yield from _part_blocks(contents.parts["equation"], name)
    yield from _line_by_line(_setting(contents))
    for part in contents.parts.values():
        if part.listed:
            yield ""
            yield from _part_blocks(part, part.label)
    yield ""
    yield from _line_by_line(_closing(contents))


def _line_by_line(blocks: Iterable[Block]) -> Iterator[Block]:
    """A user's text may hold line breaks, and each line must become a comment of its own."""
    for block in blocks:
        yield from (block.splitlines() or [""]) if isinstance(block, str) else [block]


def _setting(contents: Contents) -> Iterator[str]:
    head = contents.head
    if head.weights:
        yield wording.weights_sentence(head.weights, head.time_weight)
    yield from head.notes
    bounds, by_rank = head.options, head.options.for_symmetries.by == "rank"
    sought = "polynomial symmetries" if by_rank else "symmetries"
    clauses = [f"Searched: {sought} up to {bounds.for_symmetries}"]
    if unconfined := contents.sections[Completeness].unconfined:
        clauses.append(f"with any dependence on {head.equation().position} and t up to {unconfined}")
    elif bounds.explicit:
        clauses.append(f"explicit ones of degree {bounds.explicit} up to {bounds.for_explicit}")
    if bounds.for_densities:
        clauses.append(f"densities up to {bounds.for_densities}")
    options = {
        "degree at most {}" if by_rank else "with all polynomials up to degree {}": bounds.degree,
        "within {} sites": bounds.shifts,
        "with the blocks {}": ", ".join(bounds.blocks) or None,
    }
    yield "; ".join(clauses + [words.format(value) for words, value in options.items() if value is not None]) + "."


def _closing(contents: Contents) -> Iterator[Block]:
    for section in contents.sections.held:
        yield from section.remarks(contents.head)
    for paper in contents.sources.original:
        parts = [", ".join(paper.authors), paper.title, paper.venue, str(paper.year or "")]
        caveat = "" if paper in contents.sources.references else " (not compared)"
        yield f"Original paper{caveat}: {', '.join(filter(None, parts))}."
    yield "Checks: " + ", ".join(f"{check} {status}" for check, status in contents.checks.items()) + "."
    yield f"Status: {status_of(contents.sections)}. Digest: {contents.cover.digest}"
