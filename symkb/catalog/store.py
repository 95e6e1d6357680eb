"""Records on disk: `records/<id>-v<N>.json` beside the entry file.

An entry's words, such as its title and its sources, may change without a new version. So the current record is
shown in the words that the entry has now.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from symkb.catalog.contents import FORMAT, Contents, Sources, digest, schema_fault
from symkb.catalog.parts.section import Sections
from symkb.catalog.record import Record, record_text
from symkb.declaration.entry import Entry, cited_references
from symkb.declaration.loading import CATALOG, EntryFile
from symkb.errors import InputError
from symkb.files import write_atomically


def record_path(file: EntryFile, version: int | None = None) -> Path:
    return file.records / f"{file.entry.id}-v{file.entry.version if version is None else version}.json"


def recorded_versions(file: EntryFile) -> list[int]:
    names = (re.fullmatch(rf"{file.entry.id}-v([1-9][0-9]*)\.json", p.name) for p in file.records.glob("*.json"))
    return sorted(int(name[1]) for name in names if name)


def read_record(path: Path) -> Record:
    """The record in a file, if it has the right shape. It may have been edited: see `signs_of_editing`."""
    return _validated(_read_json(path), path)


def _read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not JSON: {error}") from None


def _validated(data: Any, path: Path) -> Record:
    found = data.get("format") if isinstance(data, dict) else None
    if type(found) is not int or found < 1:
        raise InputError(f"{path} is not a symkb record: it has no known format number")
    if found > FORMAT:
        raise InputError(f"{path} has record format {found}, and this symkb reads up to {FORMAT}; upgrade symkb")
    if not _is_as_shipped(data, path) and (fault := schema_fault(data)):
        raise InputError(f"{path} is a damaged record: {fault}")
    return Record(data)


def _is_as_shipped(data: Any, path: Path) -> bool:
    """Whether it is an unedited record of the catalog. The tests hold those to the schema, which takes long."""
    try:
        return path.resolve().parent == CATALOG / "records" and digest(data) == data["digest"]
    except (AttributeError, KeyError, TypeError):
        return False


def signs_of_editing(record: Record, path: Path) -> list[str]:
    data = record.to_json()
    signs = {
        "its digest is not that of its content": digest(data) != record.digest,
        "its status does not follow from its outcomes": record.status != data["status"],
        f"it holds {record.name}": path.name != f"{record.id}-v{record.version}.json",
    }
    return [f"{path.name} was edited: {sign}" for sign, shown in signs.items() if shown]


def load_record(path: Path) -> Record:
    return _unedited(read_record(path), path)


def _unedited(record: Record, path: Path) -> Record:
    for sign in signs_of_editing(record, path):
        raise InputError(f"{sign}; restore it in {path.parent}")
    return record


def write_record(record: Record, path: Path) -> None:
    """Pin a record. This is the only code that writes one."""
    if path.exists():
        raise InputError(f"{path} exists, and a record is never overwritten; raise the entry's version")
    if record.status == "failed":
        raise InputError(f"{record.name} failed a check, so it cannot be pinned")
    write_atomically(path, record_text(record))


def published_record(file: EntryFile, version: int | None = None) -> Record:
    """A record as it is shown: the current version takes its wording from the entry file."""
    path = _existing_path(file, version)
    return _published(_read_json(path), path, file)


def _existing_path(file: EntryFile, version: int | None) -> Path:
    path = record_path(file, version)
    if not path.exists():
        known = ", ".join(f"v{number}" for number in recorded_versions(file))
        advice = f"there is {known}" if version and known else f"write it with `symkb verify --pin {file.path}`"
        raise InputError(f"{file.entry.id}/v{version or file.entry.version} has no record; {advice}")
    return path


def _published(data: Any, path: Path, file: EntryFile) -> Record:
    record = _unedited(_validated(data, path), path)
    return reworded(record, file) if record.version == file.entry.version else record


def published_records(file: EntryFile) -> list[Record]:
    """Every version of an entry, oldest first."""
    return [published_record(file, version) for version in sorted({*recorded_versions(file), file.entry.version})]


def sources_of(entry: Entry) -> Sources:
    return Sources(tuple(cited_references(entry)), tuple(dict.fromkeys(entry.original)))


def reworded(record: Record, file: EntryFile) -> Record:
    """The record in the entry's present words. Its mathematics and its digest stay."""
    old, entry = record._contents, file.entry
    cover = replace(old.cover, title=file.title, aliases=tuple(entry.aliases), prose=file.prose)
    sections = tuple(section.reworded(entry, old.sections) for section in old.sections.held)
    sources = sources_of(entry)
    # A source that the entry has dropped stays for as long as the record names it.
    dropped = set(_sources_named(sections)) - {source.key for source in sources.references}
    kept = [source for source in old.sources.references if source.key in dropped]
    sources = replace(sources, references=(*sources.references, *kept))
    # Most of a record is in sections that have not changed, and need not be written again.
    changed = [pair for pair in zip(old.sections.held, sections, strict=True) if pair[0] != pair[1]]
    before = replace(old, sections=Sections.of(section for section, _ in changed))
    after = Contents(cover, old.head, Sections.of(section for _, section in changed), sources)
    return Record(_patched(record._data, before.to_json(), after.to_json()))


def _sources_named(value: object) -> Iterator[str]:
    """Whatever part of a section cites a reference holds its key as `source`."""
    if isinstance(source := getattr(value, "source", None), str):
        yield source
    for part in value if isinstance(value, tuple) else getattr(value, "__dict__", {}).values():
        yield from _sources_named(part)


def _patched(stored: Any, old: Any, new: Any) -> Any:
    """`stored` with the changes from `old` to `new`. It keeps the keys of a later release, which those two lack."""
    if old == new:
        return stored
    if isinstance(old, dict) and isinstance(new, dict):
        kept = {key: value for key, value in stored.items() if key in new or key not in old}
        return kept | {key: _patched(stored.get(key), old.get(key), value) for key, value in new.items()}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(_patched, stored, old, new))
    return new
