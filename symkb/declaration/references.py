"""The catalog's bibliography, with one `Reference` for each table of `entries/bibliography.toml`.

A table is parsed on first use: an entry cites a few, and parsing them all would slow the start of every command.
"""

import re
import tomllib

from symkb.declaration.claims import Reference
from symkb.declaration.loading import CATALOG


def _tables() -> dict[str, str]:
    """The text of each table, by its name."""
    text = (CATALOG / "bibliography.toml").read_text(encoding="utf-8")
    _, *parts = re.split(r"(?m)^\[(\w+)\]", text)
    return dict(zip(parts[::2], parts[1::2], strict=True))


_TABLES = _tables()
__all__ = list(_TABLES)


def __getattr__(name: str) -> Reference:
    if name not in _TABLES:
        raise AttributeError(f"the catalog's bibliography has no {name}; declare your own source with Reference(...)")
    table = tomllib.loads(_TABLES[name])
    reference = globals()[name] = Reference(**{**table, "authors": tuple(table["authors"])})
    return reference


def __dir__() -> list[str]:
    return __all__
