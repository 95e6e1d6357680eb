"""`check`: testing anyone's claim about an equation.

The exact check decides. A failed claim then gets the parameter values where it holds, and the nearest true formula.

>>> verdict = check("u_t = u_3x + a*u*u_x", "u_3x + 6*u*u_x")
>>> verdict.holds, [branch.solved for branch in verdict.holds_where]
(False, [{'a': '6'}])
>>> print(*verdict.nearest.changes)
change 6*u*u_x to a*u*u_x in G_u

Each of these steps yields a fuller verdict, so that a time limit can stop the work between any two.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, Unpack

from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.keywords import with_checked_keywords
from symkb.results.claimed import Kind
from symkb.results.verdict import Verdict
from symkb.running.deadline import reading_within
from symkb.running.isolation import last_in_time
from symkb.tasks.check.question import Question
from symkb.tasks.check.readings import Reading, read_claim, verdicts
from symkb.tasks.check.repairs import with_note
from symkb.tasks.check.unknowns import read_ansatz, solving_verdicts, unsolved_verdict
from symkb.tasks.problem import (
    Equations,
    Options,
    parameter_names,
    read_any_equations,
    reading_options,
    refuse_unknown_options,
)


@with_checked_keywords
def check(
    equations: Equations,
    symmetry: Any = None,
    *,
    density: Any = None,
    cosymmetry: Any = None,
    master: Any = None,
    recursion: Any = None,
    hamiltonian: Any = None,
    symplectic: Any = None,
    lax: Any = None,
    unknown: str | Sequence[str] | None = None,
    timeout: float | None = None,
    **options: Unpack[Options],
) -> Verdict:
    """Test one claim. If it fails, find the parameter values where it holds, and the nearest formula that does.

    A claim is text in any notation, SymPy objects, or a result of symkb. It may hold x (or n), t, u_t, and the
    names that the equations define.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        symmetry: The components: `"G1; G2"`, a sequence, or a mapping by field. For u_tt = F, one is enough.
        density: A conserved density, or one with its flux as `"rho = ...; J = ..."`. Beside `hamiltonian` or
            `symplectic`, the one that generates the flow.
        cosymmetry: Its components.
        master: The components of a master symmetry, in which `D^-1` acts on all factors on its right.
        recursion: An operator: one formula, or a matrix as text or as a list of rows.
        hamiltonian: An operator, likewise.
        symplectic: An operator, likewise.
        lax: `"L; A"` or `"U; V"`, or a sequence of the two.
        unknown: Constants of the claim to solve for: `"a, b"` or a sequence of names. The claim then holds if it does
            at some values of them, which are in `solutions`.
        timeout: The seconds after which to return what is known. If that is nothing, `holds` is None.
        **options: See `Options`. Only `values`, `subscripts`, `time` and `limits` bear on whether the claim holds;
            the others guide the search for the nearest formula.

    Raises:
        InputError: If the equations, the claim or the options cannot be used.
    """
    refuse_unknown_options("check()", options)
    with_operator = hamiltonian is not None or symplectic is not None
    claim, source = _the_one(
        {
            "symmetry": symmetry,
            "density": None if with_operator else density,
            "cosymmetry": cosymmetry,
            "master": master,
            "recursion": recursion,
            "hamiltonian": hamiltonian,
            "symplectic": symplectic,
            "lax": lax,
        }
    )
    with reading_within(timeout) as deadline:
        question = Question(*read_any_equations(equations, *reading_options(options)), options)
        density = density if with_operator else None
        late = f"Time ran out after {timeout} seconds"
        # `unchecked` is the verdict to give if the time runs out before the first check ends.
        if names := _names(unknown):
            ansatz = read_ansatz(claim, source, density, question, names)
            unchecked, states = unsolved_verdict(ansatz, f"{late}."), partial(solving_verdicts, ansatz, f"{late}.")
        else:
            readings = read_claim(claim, source, density, question)
            outcomes = {"exact": Outcome("not run", f"{late}.")}
            unchecked = readings[0].question.verdict(claim, readings[0].formula, outcomes)
            states = partial(_verdicts_so_far, readings, late)
    return last_in_time(unchecked, states, deadline)


def _names(unknown: str | Sequence[str] | None) -> list[str]:
    if unknown is not None and not isinstance(unknown, Iterable):
        raise InputError(f'`unknown` takes names, such as "a, b" or ["a", "b"], not {unknown!r:.80}')
    return [] if unknown is None else [name.removeprefix("\\") for name in parameter_names(unknown)]


def _the_one(sources: Mapping[Kind, Any]) -> tuple[Kind, Any]:
    given = [(claim, source) for claim, source in sources.items() if source is not None]
    if len(given) != 1:
        raise InputError(f"give exactly one claim: {', '.join(f'--{claim}' for claim in sources)}")
    return given[0]


def _verdicts_so_far(readings: Sequence[Reading], late: str) -> Iterator[Verdict]:
    """What can be said after each step, should the time run out there. The last is the whole verdict."""
    unfinished = f"{late}, before the search for a mend was finished."
    for verdict in _verdicts_on_all(readings):
        yield replace(verdict, searched=unfinished) if verdict.holds is False else verdict
    yield verdict


def _verdicts_on_all(readings: Sequence[Reading]) -> Iterator[Verdict]:
    """Ever fuller verdicts. If the claim is a report with several formulas, they are on the first that fails."""
    if len(readings) == 1:
        yield from verdicts(readings[0])
        return
    runs = list(map(verdicts, readings))
    firsts = list(map(next, runs))
    outcomes = [verdict.holds for verdict in firsts]
    shown = next((outcomes.index(holds) for holds in (False, None) if holds in outcomes), 0)
    note = f"Of the {len(readings)} formulas given, {outcomes.count(True)} hold. This is number {shown + 1}."
    for verdict in chain([firsts[shown]], runs[shown]):
        yield with_note(verdict, note)
