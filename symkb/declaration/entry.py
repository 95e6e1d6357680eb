"""The `Entry` that an entry file declares, and the refusal of a malformed one before anything is computed from it."""

import dataclasses
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from symkb.declaration.claims import (
    Case,
    Claim,
    LaxPair,
    Master,
    Operator,
    Printed,
    Reference,
    Relation,
    Structure,
    id_faults,
    is_rank,
)
from symkb.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One equation of the catalog. The docstring of its file is its prose.

    Attributes:
        version: Raised whenever a result changes.
        up_to_rank: Symmetries are searched at every rank up to this one. It takes a polynomial equation.
        up_to_order: In place of `up_to_rank`, for any equation: the highest derivative or the farthest shift.
        explicit_up_to_rank: Up to this rank, symmetries may also depend on x (or n) and t.
        explicit_up_to_order: The same, in a search by order.
        explicit: Their largest total degree in x (or n) and t.
        densities_up_to_rank: Conserved densities are searched at every rank up to this one.
        densities_up_to_order: In place of that, up to this order.
        blocks: As `--with`, for the searches by order.
        weights: As `--weight`.
        weighted: As `--weighted`.
        degree: As `--degree`.
        shifts: As `--shifts`.
        recursion_operator: One operator, or several that together generate the hierarchy.
        hamiltonian: Hamiltonian operators. Each pair of them is tested for compatibility.
        symplectic: Symplectic operators.
        lax_pairs: Lax pairs of operators, and zero-curvature pairs of matrices.
        master_symmetries: Flows whose brackets with the symmetries give higher ones.
        test_depth: The formal-symmetry test is run to this depth, as by `symkb test --depth`.
        original: The original papers on the equation. They are credited, and not compared with.
    """

    id: str
    version: int
    equation: str
    up_to_rank: int | str | None = None
    up_to_order: int | None = None
    title: str = ""
    aliases: Sequence[str] = ()
    explicit_up_to_rank: int | str | None = None
    explicit_up_to_order: int | None = None
    explicit: int = 1
    densities_up_to_rank: int | str | None = None
    densities_up_to_order: int | None = None
    blocks: Sequence[str] = ()
    weights: Sequence[str] = ()
    weighted: Sequence[str] = ()
    degree: int | None = None
    shifts: int | None = None
    printed: Sequence[Printed] = ()
    recursion_operator: str | Operator | Sequence[Operator] | None = None
    hamiltonian: Sequence[Structure] = ()
    symplectic: Sequence[Structure] = ()
    lax_pairs: Sequence[LaxPair] = ()
    master_symmetries: Sequence[Master] = ()
    test_depth: int | None = None
    cases: Sequence[Case] = ()
    relations: Sequence[Relation] = ()
    references: Sequence[Reference] = ()
    original: Sequence[Reference] = ()


def validate(entry: Entry) -> None:
    """Raise an `InputError` at the first wrong type or other fault of the entry and its claims."""
    _check_types(entry, "entry")
    for fault in _faults(entry):
        raise InputError(fault)


@contextmanager
def blamed_on(place: object) -> Iterator[None]:
    """Name the file or the declaration that bad input came from."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def cited_references(entry: Entry) -> list[Reference]:
    """The entry's references, then the other sources of its claims, each once."""
    sources = [
        part for _, claim in _claims(entry, "entry") for part in vars(claim).values() if isinstance(part, Reference)
    ]
    return list(dict.fromkeys([*entry.references, *sources]))


def _claims(value: object, place: str) -> Iterator[tuple[str, Claim]]:
    """Every claim in a declaration, after the expression that leads to it."""
    if isinstance(value, Claim):
        yield place, value
    if isinstance(value, Entry | Claim):
        for name, part in vars(value).items():
            yield from _claims(part, f"{place}.{name}")
    elif isinstance(value, list | tuple):
        for index, part in enumerate(value):
            yield from _claims(part, f"{place}[{index}]")


_annotations_of = cache(get_type_hints)


def _check_types(declaration: Any, place: str) -> None:
    for name, annotation in _annotations_of(declaration.__class__).items():
        if annotation is dataclasses.KW_ONLY:
            continue
        value = getattr(declaration, name)
        if not _fits(value, annotation, f"{place}.{name}"):
            wanted = annotation.__name__ if type(annotation) is type else str(annotation)
            wanted = re.sub(r"(\w+\.)+(?=\w)", "", wanted)
            raise InputError(f"{place}.{name} must be {wanted}, not {value!r:.80}")


def _fits(value: object, annotation: Any, place: str) -> bool:
    """Whether a value has the annotated type. A claim within it has its own fields checked."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType):
        return any(_fits(value, choice, place) for choice in arguments)
    if origin is Literal:
        return value in arguments
    if origin is Mapping:
        return isinstance(value, Mapping) and all(
            _fits(key, arguments[0], place) and _fits(item, arguments[1], place) for key, item in value.items()
        )
    if origin in (Sequence, tuple):
        return isinstance(value, tuple if origin is tuple else (list, tuple)) and all(
            _fits(item, arguments[0], f"{place}[{index}]") for index, item in enumerate(value)
        )
    if dataclasses.is_dataclass(value) and type(value) is annotation:
        _check_types(value, place)
    return type(value) is annotation


def _faults(entry: Entry) -> Iterator[str]:
    yield from id_faults(entry.id)
    yield from _faults_of_bounds(entry)
    if entry.recursion_operator == "":
        yield "a recursion operator must be one formula, or a square matrix of them"
    for place, claim in _claims(entry, "entry"):
        yield from claim._faults(place)
    keys = [reference.key for reference in dict.fromkeys([*cited_references(entry), *entry.original])]
    for key in keys:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_:.+-]*", key):
            yield f"the reference key {key!r} may hold only letters, digits and _ : . + -"
        if keys.count(key) > 1:
            yield f"two different references have the key {key}"
    names = [case.name for case in entry.cases]
    for name in names:
        if names.count(name) > 1:
            yield f"two cases are named {name!r}"


def _faults_of_bounds(entry: Entry) -> Iterator[str]:
    counts = ("explicit", "degree", "shifts", "up_to_order", "explicit_up_to_order", "densities_up_to_order")
    for name, least in {"version": 1, **dict.fromkeys(counts, 0), "test_depth": 0}.items():
        if (value := getattr(entry, name)) is not None and value < least:
            yield f"entry.{name} must be at least {least}"
    for name in ("up_to_rank", "explicit_up_to_rank", "densities_up_to_rank"):
        if (value := getattr(entry, name)) is not None and not is_rank(value):
            yield f'entry.{name} must be a rank such as 7 or "5/2", not {value!r}'
    if (entry.up_to_rank is None) == (entry.up_to_order is None):
        yield "an entry needs either `up_to_rank` or `up_to_order`, and not both"
    if entry.densities_up_to_rank is not None and entry.densities_up_to_order is not None:
        yield "give `densities_up_to_rank` or `densities_up_to_order`, not both"
    yield from _faults_of_search(entry, "rank", ("weights", "weighted", "shifts"))
    yield from _faults_of_search(entry, "order", ("blocks",))


def _faults_of_search(entry: Entry, by: str, options: Sequence[str]) -> Iterator[str]:
    """The faults of the search `by` rank or order, which alone takes these `options`."""
    top, explicit, densities = (getattr(entry, f"{what}up_to_{by}") for what in ("", "explicit_", "densities_"))
    if explicit is not None and top is None:
        yield f"entry.explicit_up_to_{by} needs entry.up_to_{by}"
    elif explicit is not None and Fraction(explicit) > Fraction(top):
        yield f"entry.explicit_up_to_{by} is above entry.up_to_{by}"
    for name in options:
        if top is None and densities is None and getattr(entry, name) not in (None, (), []):
            yield f"entry.{name} belongs to a search by {by}, and the entry has none"
