"""`identify`: looking an equation, or each branch of a classification, up in the catalog."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.catalog.index import RawRecord, current_records
from symkb.errors import InputError
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions, Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.match import Identification, Match
from symkb.tasks.matching.known import Flows, Known
from symkb.tasks.matching.matching import is_comparable, match_entry
from symkb.tasks.matching.renaming import LARGEST_OFFSET
from symkb.tasks.problem import Assignments, Equations, read_any_equations

if TYPE_CHECKING:
    from symkb.results.answer import Answer
    from symkb.results.table import Row


@with_checked_keywords
def identify(
    equations: Equations,
    *,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    limits: Limits = DEFAULT_LIMITS,
) -> Identification:
    """Find the entries that an equation is, or is a flow of, up to rescaling and renaming.

    Args:
        equations: As for `solve`. Parameters are taken as generic.
        values: Values of parameters, such as `"alpha=-1/2"`, substituted first.
        subscripts: As for `solve`.
        time: As for `solve`.
        limits: Bounds on the input.

    Returns:
        An answer that prints as the command does, with `to_json()`, `equations`, `notes`, `searched` and `matches`.
            A match has `entry`, `version`, `title` and `case`, and as SymPy expressions `fields`, `flow`,
            `parameters` and `nonzero`. Its `is_complex` and `keeps_conjugates` say which solutions it relates.
    """
    system, _ = read_any_equations(equations, values, limits, Conventions(subscripts, time))
    alike = [record for record in current_records() if is_comparable(system, record["kind"], record["fields"])]
    found = {
        record: _in_present_words(match, record)
        for record in alike
        if (match := match_entry(system, known_from(record)))
    }
    ids = {record.id for record in found}
    # A member of a hierarchy shares its flows, so naming it beside the hierarchy's own entry adds nothing.
    matches = [match for record, match in found.items() if not (match._rescaling.flow and ids & _hierarchies(record))]
    matches.sort(key=lambda match: (bool(match._rescaling.flow), bool(match._rescaling.parameters)))
    return Identification(
        equations=write_right_sides(system),
        left_sides=write_left_sides(system),
        notes=system.notes,
        matches=tuple(matches),
        searched=_searched(system, len(alike)),
    )


def known_from(record: RawRecord) -> Known:
    """What an equation is compared with. A case that has its own entry is left to that."""
    try:
        return _known(record)
    except (KeyError, TypeError):
        # This names the damage, which the digest shows.
        record.unedited_file()
        raise


def _known(record: RawRecord) -> Known:
    return Known(
        id=record["id"],
        version=record["version"],
        title=record["title"],
        kind=record["kind"],
        parameters=record["parameters"],
        conjugates=record["conjugates"],
        equations=record["equations"],
        left_sides=record.left_sides,
        flows=[
            Flows(
                {found["label"]: found["components"] for found in result["symmetries"] if not found["explicit"]},
                result["conditions"],
                result["nonzero"],
            )
            for result in record["results"]
            if not result["entry"]
        ],
        cases={case["name"]: case["where"] for case in record["cases"]},
    )


def _hierarchies(record: RawRecord) -> set[str]:
    """The entries that this one is a flow of."""
    return {link["to"] for link in record["relations"] if (link["rank"], link.get("order")) != (None, None)}


def _in_present_words(match: Match, record: RawRecord) -> Match:
    """The title of an entry and the names of its cases may have changed since its record was made."""
    file = record.unedited_file()
    names = {old["name"]: new.name for old in record["cases"] for new in file.entry.cases if old["where"] == new.where}
    return replace(match, title=file.title, case=names.get(match.case, match.case))


def _searched(system: System, count: int) -> str:
    if system.kind == "pde":
        rescaled = "fields, x and t"
    else:
        rescaled = f"fields and t, reflection of n, and moving a field by up to {LARGEST_OFFSET} sites"
    if system.is_polynomial:
        flows = "and, if the equation is nonlinear, with combinations of their recorded flows of no higher order"
    else:
        flows = "and with each of their recorded flows"
    generic = " Your parameters were taken as generic; --set tries special values." if system.free_parameters else ""
    return (
        f"Compared with the entries of the same type and number of fields ({count}) {flows}, under renaming of fields "
        f"and rescaling of {rescaled}. The parameters of entries were taken as nonzero. "
        f"Other changes of variables were not tried.{generic}"
    )


def with_entries(answer: Answer) -> Answer:
    """The answer, with the entries that each of its branches is, or is a flow of."""
    return replace(answer, _entries=tuple(map(_entries, answer.branches)))


def _entries(row: Row) -> tuple[str, ...]:
    from symkb.results.table import LINEAR

    # `identify` takes parameters as generic, which those of an unsolved condition are not.
    if row.unsolved or LINEAR in row.marks:
        return ()
    try:
        matches = identify(row.equations).matches
    except InputError:
        # It takes only some kinds of equation.
        return ()
    return tuple(map(_named, matches))


def _named(match: Match) -> str:
    name = f"{match.entry} ({match.case})" if match.case else match.entry
    return f"flow of {name}" if match._rescaling.flow else name
