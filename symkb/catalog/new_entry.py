"""`new_entry`: a first entry file for a user's own equation, which may declare what a study of it finds."""

import os
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.declaration.claims import ID_RULE, is_id
from symkb.declaration.loading import file_name, find_file
from symkb.errors import InputError
from symkb.files import write_atomically
from symkb.formula.plain import write_plain
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions, Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.branch import Branch
from symkb.results.formulas import Notation, equations_display
from symkb.results.hamiltonian import SkewOperator
from symkb.results.study import TITLES, Study
from symkb.search.by_order.complete import order_searched
from symkb.tasks.problem import (
    Assignments,
    Equations,
    Options,
    Understood,
    assignment_texts,
    pose_system,
    read_any_equations,
)
from symkb.tasks.solve.by_order import pose_by_order


class SourceCall(NamedTuple):
    """A declaration such as `Operator("D^2 + ...", provided={...})`, to be written as source."""

    name: str
    argument: object
    keywords: dict[str, object]


def declarations(study: Study) -> dict[str, Any]:
    """What a study found, by keyword of `Entry`. `verify` proves each of them anew."""
    test, recursion, hamiltonian = (study.findings[name].answer for name in ("test", "recursion", "hamiltonian"))
    declared: dict[str, Any] = {}
    if test and test.verdict != "undecided":
        declared["test_depth"] = max(test.depth, 0)
    if recursion:
        operators = [
            _call("Operator", _matrix(found.matrix), found.branch) for found in _at_values(recursion.operators)
        ]
        ratios = [
            _call("Operator", _matrix(ratio.numerator), ratio.branch, denominator=_matrix(ratio.denominator))
            for ratio in _at_values(recursion.ratios)
        ]
        declared["recursion_operator"] = operators + ratios
        declared["master_symmetries"] = [
            _call("Master", "; ".join(master.components.values()), master.branch)
            for master in _at_values(recursion.master_symmetries)
        ]
    if hamiltonian:
        declared["hamiltonian"] = _structures(hamiltonian.operators)
        declared["symplectic"] = _structures(hamiltonian.symplectic)
    return declared


def _structures(operators: Sequence[SkewOperator]) -> list[SourceCall]:
    """The declarations of those Hamiltonian or symplectic operators that were proved in full."""
    return [
        _call("Structure", _matrix(found.matrix), found.branch, density=found.hamiltonian and found.hamiltonian.text)
        for found in _at_values(operators)
        if None not in found.properties.values()
    ]


def remarks(study: Study) -> list[str]:
    """Each finding in a line, for the author to write the prose from."""
    return [f"{TITLES[name]}: {finding.summary}" for name, finding in study.findings.items()]


def _at_values(found: Sequence[Any]) -> Iterator[Any]:
    """The results on a branch that values of parameters describe. An entry cannot name an unsolved condition."""
    return (result for result in found if result.branch._is_solved)


def _matrix(rows: Sequence[Sequence[str]]) -> object:
    return rows[0][0] if len(rows) == 1 else [list(row) for row in rows]


def _call(name: str, argument: object, branch: Branch, **keywords: object) -> SourceCall:
    given = {**keywords, "provided": dict(branch.solved)}
    return SourceCall(name, argument, {key: value for key, value in given.items() if value})


_TEMPLATE = '''\
"""The {id} equation.

Say what it models, where it comes from, and what is known about it. This docstring is the prose
of the entry's page, and its first line is the title.
"""

from symkb import {imports}
{remarks}
entry = Entry(
    id="{id}",
    version=1,  # Raise it whenever a pinned result changes.
{declarations}
    # aliases=["another name"],
)
'''
_HINT = '\n    # recursion_operator="...",  # `symkb operator` looks for one.'


def entry_source(id: str, declared: dict[str, object], study: Study | None) -> str:
    """The file's text. `declared` has keywords of `Entry`. A study adds to them, and its findings become comments."""
    found = declarations(study) if study else {}
    calls = {call.name for value in found.values() if isinstance(value, list) for call in value}
    lines = [f"    {name}={_literal(value)}," for name, value in (declared | found).items() if value not in (None, [])]
    comments = [f"# {line}\n" for remark in (remarks(study) if study else ()) for line in textwrap.wrap(remark, 110)]
    return _TEMPLATE.format(
        id=id,
        imports=", ".join(sorted({"Entry", *calls})),
        remarks="".join(["\n", *comments]) if comments else "",
        declarations="\n".join(lines) + ("" if study else _HINT),
    )


def _literal(value: object) -> str:
    if isinstance(value, Fraction):
        return _literal(int(value) if value.denominator == 1 else str(value))
    if isinstance(value, SourceCall):
        keywords = "".join(f", {name}={_literal(item)}" for name, item in value.keywords.items())
        return f"{value.name}({_literal(value.argument)}{keywords})"
    if isinstance(value, list) and any(isinstance(item, SourceCall) for item in value):
        return "[\n" + "".join(f"        {_literal(item)},\n" for item in value) + "    ]"
    # Double quotes, as the catalog's files have them, unless the text holds a quote of its own.
    text = repr(value)
    return text if '"' in text or "\\'" in text else text.replace("'", '"')


_EXAMPLE = "u_t = u_3x + u^2*u_x"


@with_checked_keywords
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
    if not isinstance(id, str) or not is_id(id):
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


def _studied(system: System, limits: Limits) -> Study:
    # Imported here, since the study loads every search, and SymPy.
    from symkb.catalog.study import DEFAULT_SECONDS, study

    return study(Understood(system, None), timeout=DEFAULT_SECONDS, limits=limits)


def _by_rank(system: System, options: Options) -> dict[str, object] | None:
    """The bounds of a search by rank. None if the equation has no ranks, and no weight was given to find some."""
    if not system.is_polynomial:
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


def _by_order(system: System, order: int | None, options: Options) -> dict[str, object]:
    problem = pose_by_order(system, None, order, options)
    top = order_searched(problem, densities=False)
    return {
        "blocks": [write_plain(block, problem.system.scope) for block in problem.blocks],
        "up_to_order": top,
        "densities_up_to_order": min(top, order_searched(replace(problem, order=None), densities=True)),
    }
