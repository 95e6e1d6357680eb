"""What a kind of claim brings to a record."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Self, TypeVar

from symkb.catalog.parts.encoding import Json, keys_in
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import Outcomes
from symkb.declaration.entry import Entry
from symkb.results.report import Block

if TYPE_CHECKING:
    from symkb.catalog.parts.subject import Subject


@dataclass(frozen=True)
class LabelledFormula:
    """A formula with a permanent label.

    Attributes:
        json: What `Record.part` gives for it.
        heading: What follows its name in `symkb show`.
        body: What follows the heading.
        listed: Whether it is shown with the whole record, and not only when it is asked for.
    """

    label: str
    json: Json
    heading: str
    body: Sequence[Block]
    listed: bool = True


@dataclass(frozen=True)
class Section:
    """The base of a section: a frozen dataclass whose fields are keys of the record (see `encoding`).

    A section whose fields all have their defaults is no part of the record, and none of its methods is called.
    Items of its tuples are told apart in a list of differences by their `label`, or else by `str()`.
    """

    PLACE: ClassVar[int]
    """Sections follow each other in order of this number."""

    @classmethod
    def make(cls, subject: Subject) -> Self:
        """Compute and check it. `subject.section(Other)` gives another section to build on."""
        raise NotImplementedError

    def outcomes(self) -> Outcomes:
        """Its checks. The record's status follows from those of all sections."""
        return {}

    def parts(self, head: Head) -> Iterable[LabelledFormula]:
        return ()

    def remarks(self, head: Head) -> Iterable[Block]:
        """What `symkb show` says of it after the formulas."""
        return ()

    def counts(self) -> Mapping[str, int]:
        """What `symkb verify` counts in it, by noun."""
        return {}

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        """The section in the entry's present words. Only keys that are marked as `WORDS` may change."""
        return self


SectionKind = TypeVar("SectionKind", bound=Section)


@dataclass(frozen=True)
class Sections:
    """The sections that a record holds. `sections[SectionKind]` is an empty one if the record has none of that kind."""

    held: tuple[Section, ...]

    @staticmethod
    def of(sections: Iterable[Section]) -> Sections:
        """The sections that hold something, of those given."""
        return Sections(tuple(section for section in sections if not _is_empty(section)))

    def __getitem__(self, kind: type[SectionKind]) -> SectionKind:
        return next((section for section in self.held if isinstance(section, kind)), None) or kind()


def _is_empty(section: Section) -> bool:
    return all(getattr(section, key.name) == key.default for key in keys_in(section))
