"""Running the parts of a study in turn, each in a process of its own and within its share of the time."""

import shlex
from collections.abc import Iterator
from functools import partial
from typing import cast

from symkb.errors import InputError, OutOfTime
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.portrait.parts import PARTS, Part, Reading
from symkb.reading.meaning.numbered_subscripts import Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.setting import unweighted_setting
from symkb.results.study import Finding, Study
from symkb.running.deadline import Deadline, reading_within
from symkb.running.isolation import where_forks_are_cheap, within
from symkb.solving.problem import (
    Assignments,
    Equations,
    Options,
    Understood,
    assignment_texts,
    read_any_equations,
    reading_options,
)

DEFAULT_SECONDS = 30

_LEAST_SECONDS = 0.001
_LONGEST_ARGUMENT = 80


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
    states = partial(_after_each_part, state, understood, reading, deadline, _arguments(argument or equations, reading))
    yield from states() if timeout is None else where_forks_are_cheap(states)


def _after_each_part(
    state: Study, understood: Understood, reading: Reading, deadline: Deadline, arguments: str
) -> Iterator[Study]:
    for name, part in PARTS.items():
        seconds_left = deadline.left()
        seconds = None if seconds_left is None else _allowance(part, state, seconds_left)
        finding = _finding(part, understood, reading, seconds, f"symkb {part.command} {arguments}")
        state = Study(state.setting, {**state.findings, name: finding})
        yield state


def _allowance(part: Part, state: Study, seconds_left: float) -> float:
    """Most parts end early, so each may take up to twice its share of what is left."""
    shares_left = sum(other.share for name, other in PARTS.items() if name not in state.findings)
    return max(seconds_left * 2 * part.share / (shares_left + part.share), _LEAST_SECONDS)


def _finding(part: Part, equations: Understood, reading: Reading, seconds: float | None, command: str) -> Finding:
    try:
        brief = within(seconds, partial(part.run, equations, reading))
    except OutOfTime:
        return Finding("timeout", f"not finished after {seconds:.1f} seconds, so nothing is known.", command)
    except InputError as error:
        return Finding("refused", f"not searched: {str(error).splitlines()[0]}.", command)
    return Finding("done", brief.summary, f"{command} {brief.flags}".rstrip(), brief.answer, brief.formulas)


def _arguments(equations: Equations, reading: Reading) -> str:
    fits = isinstance(equations, str) and len(equations) <= _LONGEST_ARGUMENT and equations.isprintable()
    words = [equations.strip() if fits and equations.strip() != "-" else "EQUATIONS"]
    words += [word for value in assignment_texts(reading["values"]) for word in ("--set", value)]
    words += ["--subscripts", reading["subscripts"]] if reading["subscripts"] else []
    words += ["--time", time] if (time := reading.get("time", "t")) != "t" else []
    return shlex.join(words)
