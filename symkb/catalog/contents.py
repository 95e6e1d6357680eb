"""The contents of a record, typed: its cover, its head, its sections and its sources.

The same types give the record's JSON Schema. Running this module rewrites the published file of that.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import Annotated, Any, Final, Literal

from symkb.catalog import sections
from symkb.catalog.digesting import SCHEMA_PATH, digest_by
from symkb.catalog.parts.encoding import WORDS, Json, KeyNote, Name, Words, about, from_json, schema_of, to_json
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import FAILED, PASSED, Outcomes, combined
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.sections.symmetries import Symmetries
from symkb.declaration.claims import Reference
from symkb.files import write_atomically
from symkb.results.formulas import Display


def modules_of(package: ModuleType) -> list[ModuleType]:
    """A package's modules in order of their `SECTION`s."""
    modules = (import_module(f"{package.__name__}.{found.name}") for found in iter_modules(package.__path__))
    return sorted(modules, key=lambda module: module.SECTION.PLACE)


@cache
def kinds() -> tuple[type[Section], ...]:
    """The kinds of claim. They are found in `sections`, so that no list of them has to be kept."""
    return tuple(module.SECTION for module in modules_of(sections))


Status = Literal["verified", "incomplete", "failed"]


@dataclass(frozen=True, kw_only=True)
class Cover:
    """What a record is. None of it is mathematics."""

    format: Annotated[Literal[1, 2], WORDS]
    id: Annotated[Name, WORDS]
    version: Annotated[int, KeyNote("minimum", 1), WORDS]
    digest: Annotated[
        Words,
        about("SHA-256 of the digested properties, as compact ASCII JSON with sorted keys."),
        KeyNote("pattern", "^[0-9a-f]{64}$"),
    ]
    supersedes: Annotated[Words | None, about("The digest of the version before.")]
    status: Annotated[Status, about("Derived from the outcomes."), WORDS]
    title: Words
    aliases: Annotated[tuple[str, ...], WORDS]
    prose: Annotated[Words, about("The entry file's docstring.")]


@dataclass(frozen=True)
class Sources:
    references: Annotated[tuple[Reference, ...], WORDS]
    original: Annotated[
        tuple[Reference, ...], about("The original papers on the equation. They were not compared with."), WORDS
    ] = ()


@dataclass(frozen=True)
class Contents:
    cover: Cover
    head: Head
    sections: Sections
    sources: Sources

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> "Contents":
        sections = Sections.of(from_json(kind, data) for kind in kinds())
        return Contents(from_json(Cover, data), from_json(Head, data), sections, from_json(Sources, data))

    def to_json(self) -> Json:
        data = {
            key: value for part in (self.cover, self.head, *self.sections.held) for key, value in to_json(part).items()
        }
        # A reference has defaults for its author's sake, but a record spells out all of its keys.
        sources = {name: listed for name, listed in vars(self.sources).items() if listed or name == "references"}
        return data | {name: [to_json(vars(source)) for source in listed] for name, listed in sources.items()}

    @cached_property
    def parts(self) -> dict[str, LabelledFormula]:
        """Every formula, by its label."""
        head = self.head
        json: Json = {"label": "equation", "equations": dict(head.equations)}
        json |= {"left_sides": dict(head.left_sides)} if head.left_sides else {}
        equation = LabelledFormula(
            "equation", json, self.cover.title, [Display(head.lines, head.notation)], listed=False
        )
        parts = [equation, *(part for section in self.sections.held for part in section.parts(head))]
        return {part.label: part for part in parts}

    @property
    def outcomes(self) -> Outcomes:
        return outcomes_of(self.sections)

    @property
    def checks(self) -> dict[str, str]:
        return {check.name: combined(outcome for _, outcome in found) for check, found in self.outcomes.items()}


def outcomes_of(sections: Sections) -> Outcomes:
    """The outcomes of each check, in the order of the table of checks. One with nothing to act on has none."""
    found = (item for section in sections.held for item in section.outcomes().items())
    return dict(sorted(found, key=lambda item: item[0].place))


def status_of(sections: Sections) -> Status:
    status = combined(outcome for found in outcomes_of(sections).values() for _, outcome in found)
    if status == FAILED:
        return "failed"
    return "verified" if status == PASSED and sections[Symmetries].symmetries else "incomplete"


# The record's schema, which also says what the digest covers.

FORMAT: Final = 2
"""The newest format. It reads as format 1 does, but for the nulls that a search by order leaves."""


@cache
def schema() -> Json:
    fragments = [schema_of(part) for part in (Cover, Head, *kinds(), Sources)]
    properties = [item for fragment in fragments for item in fragment["properties"].items()]
    assert len(dict(properties)) == len(properties), "two sections have a key of the same name"
    for sources in fragments[-1]["properties"].values():
        sources["items"]["required"] = list(sources["items"]["properties"])
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"symkb record, formats 1 to {FORMAT}",
        "type": "object",
        "description": "One version of one entry. Formulas are in the plain notation. The digest covers every "
        'property named here that is not marked "digested": false. Other properties may be added, and readers '
        "ignore them.",
        "required": [name for fragment in fragments for name in fragment["required"]],
        "properties": dict(properties),
    }


def format_for(head: Head) -> Literal[1, 2]:
    """The oldest format that holds the record, so that older programs read all that they can."""
    bounds = head.options
    orders = bounds.up_to_order, bounds.explicit_up_to_order, bounds.densities_up_to_order
    return 1 if all(order is None for order in orders) else 2


def schema_text() -> str:
    return json.dumps(schema(), indent=1) + "\n"


def schema_fault(data: object) -> str | None:
    """Where and how `data` breaks the schema, if it does."""
    from jsonschema import Draft202012Validator

    error = next(Draft202012Validator(schema()).iter_errors(data), None)
    return f"{error.json_path}: {error.message:.200}" if error else None


def digest(data: Mapping[str, Any]) -> str:
    """Of a record without its wording, its residuals, and keys that this format does not know."""
    return digest_by(data, schema())


if __name__ == "__main__":
    write_atomically(SCHEMA_PATH, schema_text())
