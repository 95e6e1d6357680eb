"""Having a reading checked: the text as parsed goes to `checks/reading` beside the formula as understood.

This is the one place where the reader calls a check. It is called from here, and not by each command, so that no
formula with a root or a logarithm leaves the reader unchecked.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.region import region_of
from symkb.algebra.ring import Ring
from symkb.algebra.system import System
from symkb.algebra.trees import is_root_or_logarithm, sum_tree, to_tree
from symkb.errors import CheckFailed, InputError
from symkb.formula import tree as trees
from symkb.formula.names import conjugate_name
from symkb.formula.plain import write_jet, write_plain
from symkb.formula.tree import Tree
from symkb.limits import Limits
from symkb.reading.meaning.fields import Frame
from symkb.reading.spelling import Speller
from symkb.reading.syntax.tree import Formula, symbols


class ParsedFormula(NamedTuple):
    """A formula as parsed, with the frame that tells what its symbols are, and what works out its exponents."""

    formula: Formula
    frame: Frame
    exponent: Callable[[Formula], Expression]


class Outside(NamedTuple):
    """How a reading departs from its text outside the region that was taken.

    Attributes:
        differing: The factors, as text, that are negative where both are real and have different values.
        bounding: The factors that mark the region off, if the two have different values or domains outside it.
    """

    differing: list[str]
    bounding: list[str]


@dataclass
class Transcript:
    """What a text said, and what was made of it.

    Attributes:
        names: The formula that was written for a parameter with a value, or for a defined name.
        pairs: Formulas with their values. An equation has none, since the system is what was made of it.
    """

    names: dict[str, ParsedFormula] = field(default_factory=dict)
    pairs: list[tuple[ParsedFormula, Expression | None]] = field(default_factory=list)


def confirm(
    transcript: Transcript,
    system: System,
    ring: Ring,
    known: Mapping[str, Expression],
    limits: Limits,
    *,
    absolute: bool = False,
) -> Outside:
    """Raise unless the reading has the text's value in the region of `ring`. `known` has the values of names.

    With `absolute`, a logarithm is that of the absolute value.
    """
    # Few formulas have roots, and the rest start faster without the checks.
    from symkb.checks.reading import Vocabulary, check_reading

    scope, groups = system.scope, dict[str, tuple[str, str]]()
    everything = [*transcript.names.values(), *(written for written, _ in transcript.pairs)]
    words = [symbol.word for written in everything for symbol in symbols(written.formula)]
    stem = _fresh("Group", [*words, *system.fields, *system.parameters, *known])

    def spelled(written: ParsedFormula) -> str:
        def exponent(formula: Formula) -> Tree:
            return to_tree(written.exponent(formula))

        return Speller(written.frame, limits, stem, groups, exponent).text(written.formula)

    definitions = {name: write_plain(to_tree(value), scope) for name, value in known.items()}
    definitions |= {name: spelled(written) for name, written in transcript.names.items()}
    pairs = [
        (spelled(text), "0" if read is None else write_plain(to_tree(read), scope)) for text, read in transcript.pairs
    ]
    for name in [*system.fields, *definitions]:
        if (mirrored := conjugate_name(name)) not in (*system.fields, *system.parameters, *definitions):
            definitions[mirrored] = f"{stem}{len(groups) + 1}"
            groups[definitions[mirrored]] = "conjugate", name
    region = [write_plain(sum_tree(factor), scope) for factor in positive_factors(ring, known)]
    are_equations = any(read is None for _, read in transcript.pairs)
    outcome = check_reading(
        Vocabulary(system.kind, system.fields, definitions, groups, system.conjugates, _solved(system)),
        list(dict.fromkeys(pairs)),
        region=region,
        within=[write_plain(factor, scope) for factor in system.typed.region],
        are_equations=are_equations,
        absolute=absolute,
    )
    if outcome.status == "failed":
        raise CheckFailed(f"the reading is withheld, because it did not pass an independent check. {outcome.detail}")
    if not outcome.passed:
        beside = "" if are_equations else ", together with those of the equation"
        raise InputError(f"no point was found where all roots and logarithms of this text are real{beside}")
    found = outcome.data
    return Outside(found["negative"], found["vary"] if found["differ"] or found["smaller"] or found["larger"] else [])


def has_roots(value: Expression) -> bool:
    """Whether it holds a root or a logarithm. It cannot, if its ring has taken none."""
    return (
        value.ring.region is not None
        and bool(value.ring.region.positive)
        and any(map(is_root_or_logarithm, trees.nodes(to_tree(value))))
    )


def positive_factors(ring: Ring, known: Iterable[str]) -> list[Expression]:
    """Those of the ring's region that vary. A parameter that has been given a value does not."""
    factors = (Expression(ring, dict(block.terms)) for block in region_of(ring).positive)
    fixed = set(map(trees.Name, known))
    return [factor for factor in factors if factor.leaves() and not factor.leaves() & fixed]


def _fresh(stem: str, words: Sequence[str]) -> str:
    while any(stem in word for word in words):
        stem += "s"
    return stem


def _solved(system: System) -> dict[str, tuple[int, str]]:
    """Each equation L u_t = F, solved for its highest derivative of u_t."""
    solved = {}
    for name, operator, side in zip(system.fields, system.operators, system.right_sides, strict=True):
        *lower, leading = (write_plain(coefficient, system.scope) for coefficient in operator)
        moved = "".join(f" - ({c})*{write_jet(system.kind, name, k, 1)}" for k, c in enumerate(lower))
        solved[name] = len(lower), f"({write_plain(side, system.scope)}{moved})/({leading})"
    return solved
