"""Where unknown constants stand in a claim: which names they may have, and when a case split can miss their values.

The split sets to zero the coefficients of functions that are independent for general values of the unknowns. It misses
nothing as long as they stay independent at all values, and the check asks the same question there.
"""

from collections.abc import Collection, Sequence

from symkb.algebra.operators import from_matrix
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.formula.plain import parse
from symkb.formula.tree import Jet, Name, Number, Power, Product, Sum, Tree, holds_step, nodes
from symkb.reading.equations import refuse_doubtful_names
from symkb.results.claimed import Operators, WaveEquations
from symkb.results.formulas import Density, Formula, Rows, Symmetry
from symkb.tasks.check.question import Question
from symkb.tasks.check.readings import Reading
from symkb.tasks.problem import assignment_texts, parameter_names


def refuse_taken_names(unknowns: Sequence[str], question: Question) -> None:
    system = question.system
    given = [text.partition("=")[0] for text in assignment_texts(question.options.get("values", ()))]
    meanings = {
        "the imaginary unit": [IMAGINARY_UNIT],
        "a field": [*system.fields, *map(conjugate_name, system.fields)],
        "a coordinate": system.coordinates,
        "an operator": [system.scope.step],
        "a parameter of the equation": system.parameters,
        "defined by the equation": system.typed.definitions,
        "given a value by --set": parameter_names(given),
    }
    for name in unknowns:
        if not name.isidentifier():
            raise InputError(f"--unknown takes the name of a constant, such as a or c_1, not {name!r:.80}")
        for meaning, names in meanings.items():
            if name in names:
                advice = "give the unknown another name"
                if names is system.parameters:
                    advice = "without --unknown, check lists the values of the parameters at which a claim holds"
                raise InputError(f"{name} is {meaning}, so it cannot be an unknown; {advice}")
    refuse_doubtful_names(unknowns, system.fields)


def trees_of(reading: Reading) -> list[Tree]:
    """All formulas of a claim, with a flux or a density that belongs to it."""
    question, claimed = reading.question, reading.formula
    if isinstance(claimed, Operators):
        trees = [tree for rows in claimed.matrices.values() for tree in _entries(rows, question)]
        return [*trees, parse(question.density.text, question.notation)] if question.density else trees
    if isinstance(claimed, Symmetry):
        return [parse(text, question.notation) for text in claimed.to_json().values()]
    parts: Sequence[Formula | None] = (claimed.density, claimed.flux) if isinstance(claimed, Density) else (claimed,)
    return [parse(part.text, question.notation) for part in parts if part]


def _entries(rows: Rows, question: Question) -> list[Tree]:
    return [parse(entry, question.operator_notation) for row in rows for entry in row]


def names_in(*trees: Tree) -> set[str]:
    return {node.text for tree in trees for node in nodes(tree) if isinstance(node, Name)}


def is_constant(tree: Tree, parameters: Collection[str]) -> bool:
    """Whether it is a rational function of these names."""
    return all(_is_rational(node) and not isinstance(node, Jet) for node in nodes(tree)) and (
        names_in(tree) <= set(parameters)
    )


def _is_rational(node: Tree) -> bool:
    if isinstance(node, Power):
        return node.exponent.denominator == 1
    return isinstance(node, Number | Name | Jet | Sum | Product)


def doubt(reading: Reading, failure: Outcome, unknowns: Collection[str]) -> str:
    """Why the claim may hold at values at which the faults of its `failure` are not zero. Empty if it cannot."""
    question, trees = reading.question, trees_of(reading)
    parameters = question.system.parameters
    for node in (node for tree in trees for node in nodes(tree)):
        is_polynomial = _is_rational(node) and not (isinstance(node, Power) and node.exponent < 0)
        if not is_polynomial and not is_constant(node, parameters) and not names_in(node).isdisjoint(unknowns):
            return "An unknown stands inside a function, a root or a denominator, and two such may coincide."
    powers = (node for tree in trees for node in nodes(tree) if isinstance(node, Power))
    is_nonlocal = any(
        power.exponent < 0 and holds_step(power.base) and (question.system.kind == "pde" or isinstance(power.base, Sum))
        for power in powers
    )
    properties = failure.data.get("properties", {})
    takes_integrals = reading.claim == "master" or False in (properties.get("jacobi"), properties.get("closed"))
    if is_nonlocal and takes_integrals and "demands" in failure.data:
        return "An integral may become local at other values."
    if reading.claim == "lax" and any(map(holds_step, trees)) and _may_change_form(reading, failure, unknowns):
        return "At other values, the pair may obey another form of the identity."
    return ""


def _may_change_form(reading: Reading, failure: Outcome, unknowns: Collection[str]) -> bool:
    """The identities for one eigenvalue depend on that value, and on the order of L."""
    question, pair = reading.question, reading.formula
    assert isinstance(pair, Operators)
    first, second = pair.matrices.values()
    system = question.system
    spectral = names_in(*_entries(second, question)) - {*system.parameters, *system.coordinates}
    if spectral and not isinstance(pair, WaveEquations):
        return True
    if failure.data.get("identity"):
        # The pair is trivial for one eigenvalue. If it was so as given, no split has tried the stronger forms.
        return " B " in failure.data["identity"] and names_in(*trees_of(reading)) >= set(unknowns)
    if names_in(*_entries(first, question)).isdisjoint(unknowns):
        return False
    if len(first) > 1:
        return True
    try:
        operator = from_matrix(question.flow().ring, first)
    except InputError:
        return True
    by_power = {place[-1]: coefficient for place, coefficient in operator.local.items()}
    if operator.tails or not by_power:
        return True
    ends = [max(by_power)] if system.kind == "pde" else [min(by_power), max(by_power)]
    return any(Name(name) in by_power[power].leaves() for power in ends for name in unknowns)
