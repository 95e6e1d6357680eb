"""From what a user names to an entry file or a record."""

import os
import re
from difflib import get_close_matches
from pathlib import Path

from symkb.catalog.record import Record
from symkb.catalog.store import load_record, published_record
from symkb.declaration.loading import EntryFile, catalog_files, find_file, load_file
from symkb.errors import InputError

Name = str | os.PathLike[str]


def entry_file(name: Name) -> EntryFile:
    """The entry with an id, or in a file whose name ends in `.py`."""
    text = os.fspath(name).strip()
    if text.endswith(".py"):
        return load_file(Path(text))
    if file := find_file(text):
        return file
    raise InputError(f"there is no entry {text!r}; {_suggestion(text)}")


def record(name: Name) -> Record:
    """Load a record.

    Args:
        name: An id (`"kdv"`), a version (`"kdv/v1"`), an entry file ending in `.py`, or a record file
            ending in `.json`.
    """
    text = os.fspath(name).strip()
    if text.endswith(".json"):
        return load_record(Path(text))
    name, version = _split_version(text)
    return published_record(entry_file(name), version)


def current_file(name: Name) -> EntryFile:
    """As `entry_file`, but the name may end in the entry's current version, as `kdv/v1` does."""
    text, version = _split_version(os.fspath(name).strip())
    file = entry_file(text)
    if version not in (None, file.entry.version):
        raise InputError(f"only the current version, {text}/v{file.entry.version}, can be recomputed")
    return file


def _split_version(text: str) -> tuple[str, int | None]:
    versioned = re.fullmatch(r"(.+)/v([1-9][0-9]{0,8})", text)
    return (versioned[1], int(versioned[2])) if versioned else (text, None)


def records() -> list[Record]:
    """The current record of every entry in the catalog, in order of id."""
    return [published_record(file) for file in catalog_files()]


def split_label(name: Name) -> tuple[str, str | None]:
    """`kdv/v1#rank-7` as the record's name and the label."""
    text = os.fspath(name).strip()
    labelled = re.fullmatch(r"(.+)#([^#./]+)", text)
    return (labelled[1], labelled[2]) if labelled else (text, None)


def _suggestion(text: str) -> str:
    def folded(words: str) -> str:
        return re.sub(r"[\W_]+", "", words.casefold())

    wanted, files = folded(text), catalog_files()
    names = {folded(name): (file.entry.id, name) for file in files for name in (file.title, *file.entry.aliases)}
    names |= {folded(file.entry.id): (file.entry.id, "") for file in files}
    containing = sorted((name for name in names if len(wanted) > 2 and wanted in name), key=len)
    near: dict[str, str] = {}
    for name in [wanted] if wanted in names else [*containing, *get_close_matches(wanted, names, cutoff=0.65)]:
        near.setdefault(*names[name])
    if not near:
        return "`symkb list` shows the ids, and an entry file's name ends in .py"
    choices = [f"{entry_id} ({name})" if name else entry_id for entry_id, name in near.items()]
    return f"did you mean {' or '.join(choices[:3])}?"
