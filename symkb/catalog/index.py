"""The whole catalog at a glance, for `list` and `identify`: a few keys of each current record.

Running every entry file and building every typed record takes several times as long as either command needs. So the
few keys that they use are read straight from the records, on every call, and there is no copy that could go stale.
A record is held to its digest before anything is said of its entry.
"""

import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

from symkb.catalog.digesting import SCHEMA_PATH, digest_by
from symkb.declaration import loading
from symkb.declaration.loading import EntryFile, catalog_ids, file_name, find_file
from symkb.errors import InputError

_VERSION = re.compile(rb"version\s*=\s*(?:([1-9][0-9]*)\s*[,)])?")


class RawRecord:
    """The text of an entry's current record, whose keys are decoded singly. Its words may be out of date."""

    def __init__(self, entry_id: str) -> None:
        self.id, self._text = entry_id, ""
        version = _declared_version(entry_id)
        with suppress(OSError, ValueError):
            self._text = (loading.CATALOG / "records" / f"{entry_id}-v{version}.json").read_text(encoding="utf-8")
        formats = _schema()["properties"]["format"]["enum"]
        if (self["id"], self["version"]) != (entry_id, version) or self["format"] not in formats:
            self._text = json.dumps(self._in_full, indent=1)

    def __getitem__(self, key: str) -> Any:
        # A record is written with an indent of one space, and no string in JSON holds a line break.
        heading = f'\n "{key}": '
        with suppress(ValueError, RecursionError):
            return json.JSONDecoder().raw_decode(self._text, self._text.index(heading) + len(heading))[0]
        return self._in_full[key]

    @property
    def left_sides(self) -> Mapping[str, str]:
        """Only a record of L u_t = F has this key."""
        return self["left_sides"] if '"left_sides":' in self._text else {}

    def unedited_file(self) -> EntryFile:
        """The entry file, which has the present words. A record that was edited is refused."""
        with suppress(AttributeError, TypeError, ValueError, RecursionError):
            if digest_by(json.loads(self._text), _schema()) == self["digest"]:
                return _file(self.id)
        return _file(self._in_full["id"])

    @cached_property
    def _in_full(self) -> Mapping[str, Any]:
        """The slow way, which reads any layout, and says what is wrong with a missing, damaged or edited record."""
        from symkb.catalog.store import published_record

        return published_record(_file(self.id)).to_json()


def current_records() -> list[RawRecord]:
    """The record of the version that each entry declares, in order of id."""
    return list(map(RawRecord, catalog_ids()))


def _declared_version(entry_id: str) -> int:
    """The entry file is run only if its text does not state one version as a plain number."""
    match _VERSION.findall((loading.CATALOG / file_name(entry_id)).read_bytes()):
        case [number] if number:
            return int(number)
    return _file(entry_id).entry.version


def _file(entry_id: str) -> EntryFile:
    if file := find_file(entry_id):
        return file
    raise InputError(f"{loading.CATALOG / file_name(entry_id)} is not named after an entry's id")


@cache
def _schema() -> Any:
    return json.loads(SCHEMA_PATH.read_bytes())


def summaries() -> list[dict[str, Any]]:
    """What `symkb list` says of each entry in JSON."""
    return [_summary(record) for record in current_records()]


def _summary(record: RawRecord) -> dict[str, Any]:
    file = record.unedited_file()
    summary = {key: record[key] for key in ("id", "version", "digest", "status")}
    summary |= {"title": file.title, "aliases": list(file.entry.aliases)}
    summary |= {key: record[key] for key in ("kind", "fields", "equations")}
    return summary | ({"left_sides": record.left_sides} if record.left_sides else {})


def table(entries: Sequence[Mapping[str, Any]]) -> str:
    """What `symkb list` prints of these summaries."""
    rows = [("id", "version", "type", "fields", "status", "title")]
    rows += [(e["id"], str(e["version"]), e["kind"], str(len(e["fields"])), e["status"], e["title"]) for e in entries]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
