"""Frozen dataclasses as JSON, and their JSON Schema. One declaration gives both, so they cannot disagree.

A field is a key. A field with a default is a key that was added after the first release: older records may
lack it, and it is left out while it has that default. `Annotated` marks say the rest:

>>> @dataclass(frozen=True)
... class Pair:
...     matrix: Annotated[str, OPERATOR]
...     remark: Words = ""
>>> to_json(Pair("D^2"))
{'matrix': 'D^2'}
>>> schema_of(Pair)["properties"]["remark"]
{'type': 'string', 'digested': False}
"""

from collections.abc import Hashable, Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

Json = dict[str, Any]
Data = TypeVar("Data")


@dataclass(frozen=True)
class KeyNote:
    """A fact about a key. Those in `_PUBLISHED` go into the schema; the others guide the comparison."""

    name: str
    value: object


def about(description: str) -> KeyNote:
    return KeyNote("description", description)


def called(name: str) -> KeyNote:
    """What a list of differences calls the key. One that is called "" goes without saying."""
    return KeyNote("called", name)


WORDS = KeyNote("digested", False)
"""Outside the digest: it may change without a new version."""

FORMULA, OPERATOR = KeyNote("notation", "formula"), KeyNote("notation", "operator")
"""Its texts are in the plain notation, and are compared term by term."""

AUTOMATIC = KeyNote("automatic", True)
"""Computed without being declared. A pinned record that lacks it predates it, which is no difference."""

Words = Annotated[str, WORDS]
Name = Annotated[str, KeyNote("pattern", "^[a-z][a-z0-9]*(-[a-z0-9]+)*$")]
Label = Annotated[Name, about("Permanent within a version, as in kdv/v1#rank-7.")]
Rank = Annotated[str, KeyNote("pattern", "^-?[0-9]+(/[1-9][0-9]*)?$")]
Order = Annotated[int, KeyNote("minimum", 0)]
Values = Mapping[str, str]
Components = Annotated[Values, FORMULA]
Matrix = Annotated[tuple[tuple[str, ...], ...], OPERATOR]

_PUBLISHED = ("description", "digested", "pattern", "minimum")
_TYPES = {str: "string", int: "integer", bool: "boolean"}


@dataclass(frozen=True)
class Key:
    name: str
    hint: Any
    default: Any
    marks: Mapping[str, Any]


@cache
def keys_of(kind: Any) -> tuple[Key, ...]:
    hints = get_type_hints(kind, include_extras=True)
    return tuple(
        Key(
            declared.name,
            hints[declared.name],
            declared.default if declared.default_factory is MISSING else declared.default_factory(),
            _unwrapped(hints[declared.name])[1],
        )
        for declared in fields(kind)
    )


def keys_in(value: object) -> tuple[Key, ...]:
    return keys_of(cast(Hashable, type(value)))


@cache
def _unwrapped(hint: Any) -> tuple[Any, dict[str, Any], bool]:
    """A type without its marks and its `| None`, those marks, and whether it may be None."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        bare, marks, nullable = _unwrapped(arguments[0])
        return bare, marks | {mark.name: mark.value for mark in arguments[1:]}, nullable
    if origin in (Union, UnionType):
        (other,) = (argument for argument in arguments if argument is not NoneType)
        return *_unwrapped(other)[:2], True
    return hint, {}, False


def to_json(value: Any) -> Any:
    if is_dataclass(value):
        held = ((key, getattr(value, key.name)) for key in keys_in(value))
        return {key.name: to_json(part) for key, part in held if part != key.default}
    if isinstance(value, Mapping):
        return {name: to_json(part) for name, part in value.items()}
    return list(map(to_json, value)) if isinstance(value, tuple | list) else value


def from_json(kind: type[Data], data: Mapping[str, Any]) -> Data:
    """`data` must fit the schema. Keys that `kind` does not have are ignored."""
    keys = keys_of(cast(Hashable, kind))
    return kind(**{key.name: _read(key.hint, data[key.name]) for key in keys if key.name in data})


def _read(hint: Any, value: Any) -> Any:
    if not isinstance(value, dict | list):
        return value
    bare = _unwrapped(hint)[0]
    if isinstance(value, list):
        return tuple(_read(get_args(bare)[0], item) for item in value)
    if get_origin(bare) is Mapping:
        return {name: _read(get_args(bare)[1], part) for name, part in value.items()}
    return from_json(bare, value)


def schema_of(hint: Any) -> Json:
    bare, marks, nullable = _unwrapped(hint)
    shape = _shape(bare)
    if nullable:
        shape |= {"enum": [*shape["enum"], None]} if "enum" in shape else {"type": [shape["type"], "null"]}
    return shape | {name: marks[name] for name in _PUBLISHED if name in marks}


def _shape(bare: Any) -> Json:
    origin, arguments = get_origin(bare), get_args(bare)
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin is tuple:
        return {"type": "array", "items": schema_of(arguments[0])}
    if origin is Mapping:
        return {"type": "object", "additionalProperties": schema_of(arguments[1])}
    if bare in _TYPES:
        return {"type": _TYPES[bare]}
    return {
        "type": "object",
        "required": [key.name for key in keys_of(bare) if key.default is MISSING],
        "properties": {key.name: schema_of(key.hint) for key in keys_of(bare)},
    }
