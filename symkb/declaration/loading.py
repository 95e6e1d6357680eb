"""Entry files, the catalog's and anyone's: finding them and running them."""

import inspect
import traceback
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from symkb.declaration.claims import is_id
from symkb.declaration.entry import Entry, blamed_on, validate
from symkb.errors import InputError

_PACKAGE = Path(__file__).resolve().parent.parent

# The wheel carries the entries inside the package; a checkout has them beside it.
CATALOG = _PACKAGE / "entries" if (_PACKAGE / "entries").is_dir() else _PACKAGE.parent / "entries"


@dataclass(frozen=True)
class EntryFile:
    """An entry with its title, its prose and the file that declares it."""

    entry: Entry
    title: str
    prose: str
    path: Path

    @property
    def records(self) -> Path:
        """The folder of its records."""
        return self.path.parent / "records"


def file_name(entry_id: str) -> str:
    return f"{entry_id.replace('-', '_')}.py"


def load_file(path: Path) -> EntryFile:
    """Run an entry file. It is code, and runs with the caller's rights."""
    namespace = _run(path)
    entry = namespace.get("entry")
    if not isinstance(entry, Entry):
        raise InputError(f"{path} must set `entry = Entry(...)`; `symkb new ID` writes such a file")
    with blamed_on(path):
        validate(entry)
    prose = inspect.cleandoc(str(namespace.get("__doc__") or ""))
    title = entry.title or prose.partition("\n")[0].removesuffix(".") or entry.id
    return EntryFile(entry, title, prose, path.resolve())


def _run(path: Path) -> dict[str, object]:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    namespace: dict[str, object] = {"__name__": "symkb_entry", "__file__": str(path), "__doc__": None}
    try:
        # Not an import: cached bytecode can hide an edit, and -OO would drop the prose.
        exec(compile(source, str(path), "exec", dont_inherit=True, optimize=0), namespace)
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        line, cause = (error.lineno, error.msg) if isinstance(error, SyntaxError) else (None, error)
        line = lines[-1] if lines else line
        place = f"{path}, line {line}" if line else path
        raise InputError(f"{place}: {type(error).__name__}: {cause}") from None
    return namespace


def catalog_ids() -> list[str]:
    return sorted(path.stem.replace("_", "-") for path in CATALOG.glob("[a-z]*.py"))


def find_file(text: str) -> EntryFile | None:
    """The catalog's file for the id `text`, if there is one. No other file is loaded."""
    entry_id = text.strip()
    if is_id(entry_id) and (CATALOG / file_name(entry_id)).is_file():
        return _catalog_file(CATALOG / file_name(entry_id))
    return None


def find_entry(text: str) -> Entry | None:
    file = find_file(text)
    return file.entry if file else None


def catalog_files() -> list[EntryFile]:
    return [_catalog_file(CATALOG / file_name(entry_id)) for entry_id in catalog_ids()]


@cache
def _catalog_file(path: Path) -> EntryFile:
    file = load_file(path)
    if file_name(file.entry.id) != path.name:
        raise InputError(f"{path}: the entry {file.entry.id} belongs in {file_name(file.entry.id)}")
    return file
