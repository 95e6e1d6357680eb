"""`identify`: looking an equation, or each branch of a classification, up in the catalog."""

from dataclasses import replace
from functools import partial

from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.catalog.parts.results import flows_of
from symkb.catalog.record import Record
from symkb.catalog.sections.cases import Cases
from symkb.catalog.sections.relations import Relations
from symkb.catalog.sections.symmetries import Symmetries
from symkb.catalog.store import published_records_where
from symkb.declaration.loading import catalog_files
from symkb.errors import InputError
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions, Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.answer import Answer
from symkb.results.match import Identification, Match
from symkb.results.table import LINEAR, Row
from symkb.tasks.matching.known import Known
from symkb.tasks.matching.matching import is_comparable, match_entry
from symkb.tasks.matching.renaming import LARGEST_OFFSET
from symkb.tasks.problem import Assignments, Equations, read_any_equations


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
    alike = published_records_where(catalog_files(), partial(is_comparable, system))
    found = {record.id: match for record in alike if (match := match_entry(system, known_from(record)))}
    # A member of a hierarchy shares its flows, so naming it beside the hierarchy's own entry adds nothing.
    repeats = {
        record.id
        for record in alike
        if any(relation.flow and relation.to in found for relation in record._contents.sections[Relations].relations)
    }
    matches = [match for match in found.values() if not (match.flow and match.entry in repeats)]
    return Identification(
        equations=write_right_sides(system),
        left_sides=write_left_sides(system),
        notes=system.notes,
        matches=tuple(sorted(matches, key=lambda match: (bool(match.flow), bool(match.parameters)))),
        searched=_searched(system, len(alike)),
    )


def known_from(record: Record) -> Known:
    """What an equation is compared with, taken from an entry's record."""
    contents = record._contents
    return Known(
        id=record.id,
        version=record.version,
        title=contents.cover.title,
        kind=contents.head.kind,
        parameters=contents.head.parameters,
        conjugates=contents.head.conjugates,
        equations=contents.head.equations,
        left_sides=contents.head.left_sides,
        flows=flows_of(contents.sections[Symmetries].results),
        cases={case.name: case.where for case in contents.sections[Cases].cases},
    )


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
    return f"flow of {name}" if match.flow else name
