"""`study`: a first look at an equation, by the other commands in turn.

Each of the `PARTS` runs one public function, and says in brief what that found. They share their searches, and each has
its share of the time.
"""

import shlex
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, cast

from symkb.catalog.identifying import identify
from symkb.checks.calculus.equation import Equation
from symkb.checks.members import is_explicit, is_higher
from symkb.errors import InputError, OutOfTime
from symkb.formula.tree import reach
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results import wording
from symkb.results.answer import Answer, Result
from symkb.results.branch import Branch
from symkb.results.formulas import Display, Symmetry
from symkb.results.recursion import Ratio, RecursionOperator
from symkb.results.report import counted
from symkb.results.setting import unweighted_setting
from symkb.results.study import Finding, Study
from symkb.running.deadline import reading_within
from symkb.running.shares import within_shares
from symkb.search.repeats import Finished, sharing_searches
from symkb.tasks.confirmation import equation_on
from symkb.tasks.hamiltonian import hamiltonian
from symkb.tasks.integrability import integrability
from symkb.tasks.operator.stages import operator
from symkb.tasks.problem import (
    Assignments,
    Equations,
    Options,
    Understood,
    assignment_texts,
    read_any_equations,
    reading_options,
)
from symkb.tasks.solve.commands import densities, solve

_MOST_LINES, _LONGEST_LINE = 4, 160

Reading = dict[str, Any]
"""The options that every part takes: `values`, `subscripts`, `time` and `limits`."""


class Brief(NamedTuple):
    """What one part found. `flags` take the part's command further than the study went."""

    answer: Any
    summary: str
    formulas: Display | None = None
    flags: str = ""


class StudyPart(NamedTuple):
    """One part of a study. `share` is its weight when the time is shared out."""

    command: str
    share: int
    run: Callable[[Equations, Reading], Brief]


def _catalog(equations: Equations, reading: Reading) -> Brief:
    answer = identify(equations, **reading)
    if not answer.matches:
        return Brief(answer, "no entry matches under renaming and rescaling. That does not show it to be new.")
    match = answer.matches[0]
    relation = "a flow of " if match._rescaling.flow else "a member of " if match._rescaling.parameters else ""
    change = "a complex rescaling" if match.is_complex or not match.keeps_conjugates else "renaming and rescaling"
    return Brief(answer, f"it is {relation}{match.entry}/v{match.version} ({match.title}), up to {change}.")


def _test(equations: Equations, reading: Reading) -> Brief:
    answer = integrability(equations, **reading)
    sentences = [answer.summary]
    if answer.verdict != "passed" and answer.passes_where:
        sentences.append(f"It passes {_on([*answer.passes_where])}.")
    deeper = f"--depth {answer.depth + 4}" if answer.verdict == "passed" and answer.depth is not None else ""
    return Brief(answer, " ".join(sentences), flags=deeper)


def _symmetry(equations: Equations, reading: Reading) -> Brief:
    answer = solve(equations, **reading)
    top = answer.results[-1].order or 0
    flags = f"--order {top + (2 if answer.setting.kind == 'pde' else 1)}"
    higher = _symmetries_that(is_higher, answer)
    if not higher:
        return _none_higher(_with_coordinates(answer, equations, reading), top, flags)
    # One for general parameters goes before one on a branch.
    result, symmetry = min(higher, key=lambda pair: bool(pair[0].branch._equalities))
    branches = [other.branch for other, _ in higher if other.order == result.order]
    where = f" {_on(branches)}" if result.branch._equalities else ""
    # Of several branches, each has a formula of its own.
    shown = _if_short(symmetry._display()) if not where or len(set(map(str, branches))) == 1 else None
    return Brief(answer, f"the first has order {result.order}{where}.", shown, flags)


def _with_coordinates(answer: Answer, equations: Equations, reading: Reading) -> Answer:
    """The answer with any dependence on x and t, if that has more than a boost or a scaling, which are no news."""
    census, system = answer._census, answer._system
    if census is None or system is None or census.explicit or census.with_coordinates == census.dimension:
        return answer
    wider = solve(equations, explicit="any", **reading)
    orders = [result.order or 0 for result, _ in _symmetries_that(is_explicit, wider)]
    return wider if max(orders, default=0) > max(1, reach(*system.right_sides)) else answer


def _none_higher(answer: Answer, top: int, flags: str) -> Brief:
    """Where no higher symmetry is free of x (or n) and t. Those of a damped equation, for one, hold t."""
    assert answer._system is not None
    extent = "of any form" if _is_all(answer) else "in the class searched"
    explicit = _symmetries_that(is_explicit, answer)
    if not explicit:
        return Brief(answer, f"none up to order {top}, {extent}.", flags=flags)
    position, (result, symmetry) = answer._system.coordinates[0], explicit[-1]
    summary = (
        f"none free of {position} and t up to order {top}, {extent}. "
        f"Symmetries that hold {position} or t were found up to order {result.order}."
    )
    return Brief(answer, summary, _if_short(symmetry._display()), f"{flags} --explicit any")


def _is_all(answer: Answer) -> bool:
    """Whether the answer lists every solution, at all values of the parameters."""
    return answer.complete and answer._census is not None and answer._census.has_all_branches


def _symmetries_that(
    has_property: Callable[[Equation, dict[str, str]], bool], answer: Answer
) -> list[tuple[Result, Symmetry]]:
    """The symmetries with a property, each with its result, by rising order."""
    assert answer._system is not None
    return [
        (result, symmetry)
        for result in answer.results
        for symmetry in result.symmetries
        if has_property(equation_on(answer._system, result.branch), symmetry.to_json())
    ]


def _densities(equations: Equations, reading: Reading) -> Brief:
    answer = densities(equations, **reading)
    top = answer.results[-1].order or 0
    general = [law for result in answer.results if not result.branch._equalities for law in result.densities]
    special = ", and more at special values of the parameters" if len(answer.densities) > len(general) else ""
    extent = ", of any form" if _is_all(answer) else " in the class searched"
    summary = f"{len(general) or 'none'} up to order {top}{extent}{special}."
    pairs = [(f"rho_{k}", law.density.text) for k, law in enumerate(general[:3], 1)]
    shown = _if_short(Display(pairs, general[0].density._notation)) if general else None
    return Brief(answer, summary, shown, f"--order {top + 1}")


def _recursion(equations: Equations, reading: Reading) -> Brief:
    answer = operator(equations, **reading)
    found: list[RecursionOperator | Ratio] = [*answer.operators, *answer.ratios]
    if not found:
        return Brief(answer, "none in the class searched.")
    general = [candidate for candidate in found if not candidate.branch._equalities]
    if not general:
        return Brief(answer, f"found {_on([candidate.branch for candidate in found])}.")
    form = f", as a ratio {wording.RATIO}" if isinstance(general[0], Ratio) else ""
    sentences = [f"found{form}.", wording.heredity(general[0].properties)]
    if any(not master.branch._equalities for master in answer.master_symmetries):
        sentences.append(f"There is a {wording.MASTER.name} too.")
    return Brief(answer, " ".join(sentences), _if_short(general[0]._display()))


def _hamiltonian(equations: Equations, reading: Reading) -> Brief:
    answer = hamiltonian(equations, **reading)
    found = [*answer.operators, *answer.symplectic]
    if not found:
        return Brief(answer, "none in the class searched.")
    counts = {
        wording.HAMILTONIAN.name: len(answer.operators),
        "compatible pair": len(answer.compatible),
        wording.SYMPLECTIC.name: len(answer.symplectic),
    }
    proved = [structure for structure in found if None not in structure.properties.values()]
    general = [structure for structure in proved if not structure.branch._equalities]
    sentences = [", ".join(counted(count, name, f"{name}s") for name, count in counts.items() if count) + "."]
    if len(proved) < len(found):
        sentences.append("Some are not proved in full.")
    if any(structure.branch._equalities for structure in found):
        sentences.append("Some need special values of the parameters.")
    return Brief(answer, " ".join(sentences), _together([structure._display() for structure in general[:2]]))


def _together(displays: Sequence[Display]) -> Display | None:
    """Several formulas as one display, if that is short."""
    pairs = [pair for display in displays for pair in display.pairs]
    return _if_short(replace(displays[0], pairs=pairs)) if displays else None


def _on(branches: Sequence[Branch]) -> str:
    places = list(dict.fromkeys(branch._equalities for branch in branches))
    return "where " + "; or where ".join(places) if len(places) <= 3 else f"on {len(places)} branches of the parameters"


def _if_short(formulas: Display) -> Display | None:
    """The formulas if they are short. Longer ones are left to the command that goes further."""
    fits = len(formulas.pairs) <= _MOST_LINES and all(len(text) <= _LONGEST_LINE for _, text in formulas.pairs)
    return formulas if fits else None


PARTS = {
    "catalog": StudyPart("identify", 4, _catalog),
    "test": StudyPart("test", 4, _test),
    "symmetry": StudyPart("solve", 7, _symmetry),
    "densities": StudyPart("densities", 3, _densities),
    "recursion": StudyPart("operator", 5, _recursion),
    "hamiltonian": StudyPart("hamiltonian", 5, _hamiltonian),
}


DEFAULT_SECONDS = 30

_LONGEST_ARGUMENT = 80


@with_checked_keywords
def study(
    equations: Equations,
    *,
    timeout: float | None = DEFAULT_SECONDS,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    limits: Limits = DEFAULT_LIMITS,
) -> Study:
    """Take a first look at an equation: catalog, test, higher symmetry, densities and operators.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        timeout: The seconds that all parts share. A part that runs out of time says so, and the next one starts.
            With None there is no limit.
        values: Values for parameters, as in `Options`.
        subscripts: What a number below a field means, as in `Options`.
        time: The variable in which the equations evolve, as in `Options`.
        limits: Bounds on the input and the searches.

    Raises:
        InputError: If the equations or the options cannot be used.
    """
    *_, whole = each_state(
        equations, timeout, {"values": values, "subscripts": subscripts, "time": time, "limits": limits}
    )
    return whole


def each_state(
    equations: Equations, timeout: float | None, reading: Reading, argument: str | None = None
) -> Iterator[Study]:
    """The study before any part, and after each. Commands name the equations by `argument`, if one is given."""
    with reading_within(timeout) as deadline:
        understood = read_any_equations(equations, *reading_options(cast(Options, reading)))
        state = Study(unweighted_setting(understood.system), {})
    yield state
    briefs, shares = partial(_briefs, understood, reading), {name: part.share for name, part in PARTS.items()}
    outcomes = briefs([*PARTS]) if timeout is None else within_shares(briefs, shares, deadline)
    arguments = _arguments(argument or equations, reading)
    for (name, part), outcome in zip(PARTS.items(), outcomes, strict=True):
        finding = _finding(outcome, f"symkb {part.command} {arguments}")
        yield (state := Study(state.setting, {**state.findings, name: finding}))


def _briefs(equations: Understood, reading: Reading, names: Sequence[str]) -> Iterator[Brief | InputError]:
    """What some parts find, or why they refuse. The later ones reuse the symmetries and densities of the earlier."""
    finished: Finished = []
    for name in names:
        try:
            with sharing_searches(finished):
                outcome: Brief | InputError = PARTS[name].run(equations, reading)
        except InputError as error:
            outcome = InputError(str(error))
        yield outcome


def _finding(outcome: Brief | InputError | OutOfTime, command: str) -> Finding:
    if isinstance(outcome, OutOfTime):
        return Finding("timeout", f"{outcome}, so nothing is known.", command)
    if isinstance(outcome, InputError):
        return Finding("refused", f"not searched: {str(outcome).splitlines()[0]}.", command)
    return Finding("done", outcome.summary, f"{command} {outcome.flags}".rstrip(), outcome.answer, outcome.formulas)


def _arguments(equations: Equations, reading: Reading) -> str:
    fits = isinstance(equations, str) and len(equations) <= _LONGEST_ARGUMENT and equations.isprintable()
    words = [equations.strip() if fits and equations.strip() != "-" else "EQUATIONS"]
    words += [word for value in assignment_texts(reading["values"]) for word in ("--set", value)]
    words += ["--subscripts", reading["subscripts"]] if reading["subscripts"] else []
    words += ["--time", time] if (time := reading.get("time", "t")) != "t" else []
    return shlex.join(words)
