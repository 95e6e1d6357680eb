"""A first entry file for a user's own equation."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from symkb.algebra.functions.system import WideSystem
from symkb.algebra.system import System
from symkb.declaration.claim import ID_RULE, is_id
from symkb.declaration.loading import file_name, find_file
from symkb.errors import InputError
from symkb.files import write_atomically
from symkb.formula.plain import write_plain
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.portrait.source import entry_source
from symkb.reading.conventions import Conventions
from symkb.reading.meaning.numbered_subscripts import Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.formulas import Notation, equations_display
from symkb.results.study import Study
from symkb.search.by_order.choosing.classes import density_class, symmetry_class
from symkb.solving.orders import pose_by_order
from symkb.solving.problem import (
    Assignments,
    Equations,
    Options,
    Understood,
    assignment_texts,
    pose_system,
    read_any_equations,
)
from symkb.writing.systems import write_left_sides, write_right_sides

_EXAMPLE = "u_t = u_3x + u^2*u_x"


def new_entry(
    id: str,
    *,
    equation: Equations = None,
    subscripts: Subscripts | None = None,
    time: Time = "t",
    weights: Assignments = (),
    degree: int | None = None,
    order: int | None = None,
    blocks: Sequence[str] = (),
    study: bool = False,
    out: str | os.PathLike[str] = ".",
    limits: Limits = DEFAULT_LIMITS,
) -> Path:
    """Write an entry file that `verify` accepts as it stands, and return its path. Nothing is overwritten.

    Args:
        id: The entry's id, which also names the file.
        equation: As for `solve`. By default, an example to replace.
        subscripts: As for `solve`. The entry gets the equation in symkb's own notation, which needs no option.
        time: Likewise.
        weights: As for `solve`.
        degree: As for `solve`.
        order: Search symmetries up to this order. An equation that has no ranks is searched by order anyway.
        blocks: As for `solve`. They too make it a search by order.
        study: Run `study` first, and declare what it finds.
        out: The folder to write in.
        limits: Bounds on the equation.
    """
    if not is_id(id):
        raise InputError(f"{id!r} is no id: use {ID_RULE}")
    if find_file(id):
        raise InputError(f"the catalog already has an entry {id}; choose another id")
    path = Path(out) / file_name(id)
    if os.path.lexists(path):
        raise InputError(f"{path} exists, and is left as it is")
    equation = _EXAMPLE if equation is None else equation
    system, known = read_any_equations(equation, (), limits, Conventions(subscripts, time))
    if known:
        equation = known.equation
    elif subscripts is not None or time != "t" or not isinstance(equation, str):
        # An entry holds text that reads without an option.
        sides = equations_display(write_right_sides(system), write_left_sides(system), Notation.of(system)).pairs
        equation = "; ".join(f"{left} = {right}" for left, right in sides)
    options = Options(weights=assignment_texts(weights), degree=degree, limits=limits)
    by_rank = _by_rank(system, options) if order is None and not blocks else None
    if by_rank is None and options["weights"]:
        raise InputError(
            "--weight belongs to a search by rank, which takes a polynomial equation and neither --order nor --with"
        )
    search = by_rank or _by_order(system, order, {**options, "blocks": blocks, "subscripts": subscripts, "time": time})
    declared = {"equation": equation.strip(), "weights": options["weights"], "degree": degree, **search}
    write_atomically(path, entry_source(id, declared, _studied(system, limits) if study else None))
    return path


def _studied(system: System | WideSystem, limits: Limits) -> Study:
    # Imported here, since the study loads every search, and SymPy.
    from symkb.portrait.studying import DEFAULT_SECONDS, study

    return study(Understood(system, None), timeout=DEFAULT_SECONDS, limits=limits)


def _by_rank(system: System | WideSystem, options: Options) -> dict[str, object] | None:
    """None if the equation has no ranks, and no weight was given to find some."""
    if isinstance(system, WideSystem):
        return None
    try:
        found = pose_system(system, None, options).weights
    except InputError:
        if options["weights"]:
            raise
        return None
    first, own_rank = found.fields[0], found.fields[0] + found.time
    return {
        # Far enough above the equation's own rank to meet the next flow of most hierarchies.
        "up_to_rank": max(own_rank, first) + (4 if found.space else 2),
        "explicit_up_to_rank": first,
        "densities_up_to_rank": max(own_rank, first),
    }


def _by_order(system: System | WideSystem, order: int | None, options: Options) -> dict[str, object]:
    problem = pose_by_order(system, None, order, options)
    top = symmetry_class(problem).order
    return {
        "blocks": [write_plain(block, problem.system.scope) for block in problem.blocks],
        "up_to_order": top,
        "densities_up_to_order": min(top, density_class(replace(problem, order=None)).order),
    }
