"""Turning what a user gives into a problem for a search: the equations, the options, and ranks and weights as text.

`pose` does all of it for the search by rank. Every other task begins with `read_any_equations`. The functions named
`refuse_...` raise an error that names the option at fault.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import ceil, floor
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict, TypeVar, Unpack

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.tree import Scope
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import USUAL, Conventions, Subscripts
from symkb.reading.equations import read_polynomial_system, read_system
from symkb.reading.text.time_variable import RENAMED, Time
from symkb.reading.text.typography import plain_spelling
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.weights import Rule, Weights, find_weights

if TYPE_CHECKING:
    from symkb.declaration.entry import Entry

Read = TypeVar("Read")

_FOR_RANKS = {"weights": "--weight", "weighted": "--weighted", "shifts": "--shifts"}

Equations = Any
"""Text, an entry or its id, a SymPy equation, or a sequence of texts or of SymPy equations."""

Assignments = str | Sequence[str] | Mapping[str, object]
"""Texts such as "u=2", or a mapping such as {"u": 2}."""


class Options(TypedDict, total=False):
    """The keyword options of a search. All may be left out.

    Attributes:
        weights: Weights to fix or tie, as `--weight`: `{"u": 2}` or `["u=2", "q=r"]`.
        weighted: Parameters that carry weight, as `--weighted`.
        values: Values for parameters, as `--set`: `{"alpha": "-1/2"}` or `["alpha=-1/2"]`.
        subscripts: What a number below a field means, as `--subscripts`: with `"derivatives"`, `u_2` is
            u_xx, and with `"shifts"` it is u(n+2).
        time: The variable in which the equations evolve, as `--time`. With `"x"`, as in optics, x and t change places
            in the equations and in claims, and the answer is written with t as time.
        explicit: The largest total degree in x (or n) and t. The default is 0.
        shifts: On a lattice, try every monomial within this many sites, in place of the default class.
        degree: The largest degree in the fields. It is needed when a weight is 0. A search by order also tries
            every polynomial up to this degree.
        blocks: Further building blocks for a search by order, as `--with`: `["(1 + u_x^2)^(1/2)"]`.
        allow_zero: Let parameters be zero.
        limits: Bounds on the input and the search.
    """

    weights: Assignments
    weighted: str | Sequence[str]
    values: Assignments
    subscripts: Subscripts | None
    time: Time
    explicit: int
    shifts: int | None
    degree: int | None
    blocks: Any
    allow_zero: bool
    limits: Limits


class Understood(NamedTuple):
    """Equations that have been read, and the entry that they were taken from, if any."""

    system: System
    entry: "Entry | None"


def pose(equations: Equations, **options: Unpack[Options]) -> Problem:
    """Read the equations and find their weights. An entry brings its own options, where none are given."""
    return pose_system(*read_equations(equations, *reading_options(options)), options)


def pose_system(system: System, entry: "Entry | None", options: Options) -> Problem:
    """The problem of the search by rank, for equations that have been read."""
    refuse_unknown_options("the search", options)
    refuse_options_of_other_search(options, by_rank=True)
    limits, explicit = options.get("limits", DEFAULT_LIMITS), options.get("explicit", 0)
    shifts, degree = options.get("shifts"), options.get("degree")
    rules, names = assignment_texts(options.get("weights", ())), parameter_names(options.get("weighted", ()))
    if entry:
        rules = rules or list(entry.weights)
        names = names or [name for name in entry.weighted if name in system.parameters]
        shifts = entry.shifts if shifts is None else shifts
        degree = entry.degree if degree is None else degree
    refuse_bad_counts(explicit=explicit, shifts=shifts, degree=degree)
    refuse_high_degrees(explicit, degree, limits)
    _refuse_unknown_parameters(names, system)
    form_type = FORMS[system.kind]
    found = find_weights(
        system, form_type.space_type.step_weight, [read_rule(rule, system.fields) for rule in rules], names
    )
    problem = Problem(system, options.get("allow_zero", False), found, explicit, shifts, degree, limits)
    form_type.refuse_options(problem)
    if degree is None:
        _refuse_endless_ranks(system, found)
    return problem


def read_equations(
    equations: Equations, values: Assignments, limits: Limits, conventions: Conventions = USUAL
) -> tuple[System, "Entry | None"]:
    """The polynomial system, and the entry that it was taken from, if any."""
    return _read(read_polynomial_system, equations, values, limits, conventions)


def read_any_equations(
    equations: Equations, values: Assignments, limits: Limits, conventions: Conventions = USUAL
) -> Understood:
    """The system, which need not be polynomial, and its entry. What is understood already is not read again."""
    if isinstance(equations, Understood):
        return equations
    return Understood(*_read(read_system, equations, values, limits, conventions))


def reading_options(options: Options) -> tuple[Assignments, Limits, Conventions]:
    return options.get("values", ()), options.get("limits", DEFAULT_LIMITS), conventions_of(options)


def conventions_of(options: Options) -> Conventions:
    return Conventions(options.get("subscripts"), options.get("time", "t"))


def options_for(claim: object, options: Options) -> Options:
    """The options with which to read a claim. A result or a whole report of symkb has t as time already."""
    parts = claim.values() if isinstance(claim, Mapping) else claim if isinstance(claim, list | tuple) else ()
    is_result = any(RENAMED in part if isinstance(part, str) else hasattr(part, "format") for part in (claim, *parts))
    return {**options, "time": "t"} if is_result else options


def _read(
    read: Callable[..., Read], equations: Equations, values: Assignments, limits: Limits, conventions: Conventions
) -> tuple[Read, "Entry | None"]:
    if found := _entry_of(equations):
        if conventions.time != "t":
            raise InputError(f"the entry {found.id} evolves in t; --time is for equations that you write")
        # `subscripts` is about the user's text, not about an entry's own.
        return read(found.equation, limits, assignment_texts(values)), found
    return read(equations, limits, assignment_texts(values), conventions), None


def _entry_of(equations: Equations) -> "Entry | None":
    """The entry that `equations` is, or is the id of."""
    # No id has an =, and typed equations need not wait for the classes of entries to load.
    if isinstance(equations, str) and "=" in equations:
        return None
    from symkb.declaration.entry import Entry
    from symkb.declaration.loading import find_entry

    found = find_entry(equations) if isinstance(equations, str) else equations
    return found if isinstance(found, Entry) else None


def refuse_high_degrees(explicit: int, degree: int | None, limits: Limits) -> None:
    limits.enforce("exponent", explicit, f"the explicit degree {explicit:,}")
    limits.enforce("exponent", degree or 0, f"the degree {degree or 0:,}")


def refuse_bad_counts(**counts: object) -> None:
    for flag, count in counts.items():
        if count is not None and (not isinstance(count, int) or count < 0):
            raise InputError(f"--{flag} takes a whole number that is not negative, not {count!r}")


def refuse_options_of_other_search(options: Options, *, by_rank: bool) -> None:
    if by_rank and given_blocks(options):
        raise InputError("--with belongs to a search by order; give --order in place of --rank")
    for name, flag in () if by_rank else _FOR_RANKS.items():
        if options.get(name) or options.get(name) == 0:
            raise InputError(f"{flag} belongs to a search by rank; give --rank, or leave {flag} out")


def refuse_unknown_options(function: str, options: Options) -> None:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{function} got an unexpected keyword argument {min(unknown)!r}")


def assignment_texts(given: Assignments) -> list[str]:
    if isinstance(given, Mapping):
        return [f"{name}={value}" for name, value in given.items()]
    return [given] if isinstance(given, str) else list(given)


def given_blocks(options: Options) -> list[object]:
    given = options.get("blocks", ())
    return list(given) if isinstance(given, list | tuple) else [given]


def parameter_names(given: str | Sequence[str]) -> list[str]:
    texts = [given] if isinstance(given, str) else map(str, given)
    return list(dict.fromkeys(name.strip() for text in texts for name in plain_spelling(text).split(",")))


def _refuse_unknown_parameters(names: Sequence[str], system: System) -> None:
    for name in names:
        if name not in system.free_parameters:
            known = f"they have {', '.join(system.free_parameters)}" if system.free_parameters else "they have none"
            raise InputError(f"--weighted names {name!r}, which is not a parameter of the equations; {known}")


def _refuse_endless_ranks(system: System, weights: Weights) -> None:
    weight, field = min(zip(weights.fields, system.fields, strict=True))
    if weight == 0:
        raise InputError(
            f"{field} has weight 0, so every rank has infinitely many monomials; cap their degree with --degree N"
        )
    if weight < 0:
        raise InputError(
            f"the equations cannot be scaled: uniformity in rank gives {field} the negative weight {weight}, "
            "so every rank has infinitely many monomials; to search all the same, cap their degree with --degree N"
        )


def refuse_step_as_name(system: System) -> None:
    """Operators need the name D or S. A lattice may have a field S, since S(n) cannot be taken for the shift."""
    step = Scope(system.kind, system.fields).step
    if step in system.parameters or (step in system.fields and system.kind == "pde"):
        raise InputError(f"{step} stands for the step in an operator; give the equation's {step} another name")


# Reading ranks and weights.

Ranks = int | Fraction | str | range
"""One rank, or text such as "5/2", "3..11" or "..11"."""

_NUMBER = re.compile(r"[+-]?[0-9]{1,12}(/0*[1-9][0-9]{0,11}|\.[0-9]{1,12})?")
_MULTIPLE = re.compile(r"(?:([0-9/.]+)\*?)?([^\W\d]\w*)")
_MOST_RANKS = 10_000


def read_number(text: str, what: str) -> Fraction:
    bare = text.strip().replace("−", "-")
    if not _NUMBER.fullmatch(bare):
        raise InputError(f"cannot read {text.strip()!r} as {what}: write a whole number or a fraction such as 5/2")
    return Fraction(bare)


def rank_bounds(given: Ranks) -> tuple[Fraction | None, Fraction]:
    """The first and the last rank asked for. The first is None if it is left open."""
    if isinstance(given, range):
        if given.step != 1:
            raise InputError("a range of ranks takes no step: every rank that a monomial can have is searched")
        given = f"{given.start}..{given.stop - 1}"
    first, dots, last = str(given).partition("..")
    start = read_number(first, "a rank") if first.strip() or not dots else None
    end = read_number(last if dots else first, "the end of a range of ranks")
    if start is not None and end < start:
        raise InputError(f"the range of ranks {str(given).strip()} is empty: it ends below its start")
    return start, end


def read_ranks(given: Ranks, lowest: Fraction, spacing: Fraction) -> list[Fraction]:
    """The ranks asked for. A range holds the multiples of `spacing`, from `lowest` if it is open."""
    start, end = rank_bounds(given)
    if start == end or (start is None and end < lowest):
        return [end]
    multiples = range(ceil((lowest if start is None else start) / spacing), floor(end / spacing) + 1)
    if not multiples:
        raise InputError(f"no monomial has a rank in {str(given).strip()}: every rank is a multiple of {spacing}")
    if len(multiples) > _MOST_RANKS:
        raise InputError(f"the range holds {len(multiples):,} ranks; ask for at most {_MOST_RANKS:,} at a time")
    return [multiple * spacing for multiple in multiples]


def read_rule(text: str, fields: Sequence[str] = ()) -> Rule:
    """Read `u=2`, `q=r` or `v=2*u`. Names may be in LaTeX or Greek letters, and u_1 is the field u1."""

    def named(written: str) -> str:
        return joined if (joined := written.replace("_", "")) in fields and written not in fields else written

    name, equals, value = (part.strip() for part in plain_spelling(text).partition("="))
    if not (name and equals):
        raise InputError(f"cannot read the weight {text.strip()!r}: write u=2 to fix a weight, or q=r to tie two")
    if multiple := _MULTIPLE.fullmatch(value.replace(" ", "")):
        return Rule(named(name), read_number(multiple[1] or "1", "a factor"), named(multiple[2]))
    return Rule(named(name), read_number(value, f"the weight of {name}"))
