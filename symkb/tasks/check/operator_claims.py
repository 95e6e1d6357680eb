"""The claims about operators: recursion, Hamiltonian and symplectic operators, Lax pairs and master symmetries.

An operator acts on the fields, or in `momentum_verdicts` on the momentum m of m_t = F, m = u - u_xx.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.lax.identity import check_lax
from symkb.checks.operators.hamiltonian import check_hamiltonian, check_symplectic
from symkb.checks.operators.hereditary import check_hereditary
from symkb.checks.operators.master import check_master
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.recursion import check_operator
from symkb.checks.outcome import Outcome
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import parse
from symkb.formula.tree import Name, holds_step, nodes
from symkb.reading.operator_forms.sources import formulas_in
from symkb.reading.operators import read_lax_pair, read_master_symmetry, read_operators
from symkb.results.claimed import Kind, NonlocalFlow, Operators, WaveEquations, named_pair
from symkb.results.formulas import Rows
from symkb.results.verdict import Verdict
from symkb.tasks.check.candidates import Candidates
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_nearest, with_note, with_special_values
from symkb.tasks.check.terms import WeaklyNonlocal
from symkb.tasks.momentum import MomentumChecks
from symkb.tasks.problem import Understood


def _sources_in(source: Any, kind: str) -> list[object]:
    """The operators of a kind in text, in a whole answer, or in one of its results."""
    is_result = hasattr(source, "format") and not isinstance(source, str)
    return formulas_in(source.format("text") if is_result else source, kind)


def read_recursion(source: object, question: Question) -> list[Operators]:
    found: list[Mapping[str, Rows]] = []
    for part in _sources_in(source, "recursion operator"):
        labelled = sorted(
            read_operators(part, question.system, *question.reader_arguments), key=lambda pair: pair[0] == "B"
        )
        is_ratio = [label for label, _ in labelled] == ["A", "B"]
        found += [dict(labelled)] if is_ratio else [{"R": rows} for _, rows in labelled]
    return [Operators(matrices, question.operator_notation) for matrices in found]


def recursion_verdicts(operator: Operators, question: Question) -> Iterator[Verdict]:
    outcome = _check_recursion(question.equation, operator)
    verdict = question.verdict("recursion", operator, {"exact": outcome})
    yield (verdict := _with_heredity(verdict, None))
    if "R" not in operator.matrices:
        return
    hereditary = check_hereditary(question.equation, operator.matrices["R"])
    if hereditary.status != "not run":
        verdict = _with_heredity(verdict, hereditary)
        yield verdict
    # Only a failure of the defining equation names entries, and only such a failure can be mended.
    if "entries" in outcome.data:
        yield (verdict := with_special_values(verdict, question, _check_recursion))
        yield with_nearest(verdict, question, _check_recursion, WeaklyNonlocal, lambda: _true_operators(question))


def _with_heredity(verdict: Verdict, outcome: Outcome | None) -> Verdict:
    if outcome is None:
        return replace(verdict, properties={"hereditary": None}, _remarks=("Whether it is hereditary is undecided.",))
    return replace(verdict, properties={"hereditary": outcome.passed}, _remarks=(outcome.detail,))


def _check_recursion(equation: Equation, operator: Operators) -> Outcome:
    matrices = operator.matrices
    return check_operator(equation, matrices["R"]) if "R" in matrices else check_ratio(equation, *matrices.values())


def _true_operators(question: Question) -> Candidates:
    """What `operator` finds, and the identity, which may be added to any of it."""
    # Imported here, since an operator that holds needs no search.
    from symkb.tasks.operator.request import read_request
    from symkb.tasks.operator.stages import find_operators

    found = find_operators(read_request(Understood(question.system, question.entry), question.options)).operators
    indices, notation = range(len(question.system.fields)), question.operator_notation
    identity = [["1" if i == j else "0" for j in indices] for i in indices]
    known = [(one.branch, Operators({"R": rows}, notation)) for one in found for rows in (one.matrix, identity)]
    return Candidates(known, "by `symkb operator`")


def read_hamiltonian(source: object, question: Question) -> list[Operators]:
    return _read_skew(source, question, "Hamiltonian operator", "H")


def hamiltonian_verdicts(operator: Operators, question: Question) -> Iterator[Verdict]:
    return _skew_verdicts("hamiltonian", operator, question, check_hamiltonian)


def read_symplectic(source: object, question: Question) -> list[Operators]:
    return _read_skew(source, question, "symplectic operator", "J")


def symplectic_verdicts(operator: Operators, question: Question) -> Iterator[Verdict]:
    return _skew_verdicts("symplectic", operator, question, check_symplectic)


def _read_skew(source: object, question: Question, kind: str, letter: str) -> list[Operators]:
    found = (read_operators(part, question.system, *question.reader_arguments) for part in _sources_in(source, kind))
    return [Operators({letter: rows}, question.operator_notation) for part in found for _, rows in part]


def _skew_verdicts(
    claim: Kind, operator: Operators, question: Question, check: Callable[[Equation, Matrix, str | None], Outcome]
) -> Iterator[Verdict]:
    def exact(equation: Equation, operator: Operators) -> Outcome:
        return check(equation, operator.to_json(), question.density.text if question.density else None)

    yield (verdict := question.verdict(claim, operator, {"exact": exact(question.equation, operator)}))
    yield with_special_values(verdict, question, exact)


def momentum_verdicts(
    claim: Kind, operator: Operators, question: Question, checks: MomentumChecks
) -> Iterator[Verdict]:
    density = question.density.text if question.density else None

    def exact(equation: Equation, operator: Operators) -> Outcome:
        first, *others = operator.matrices.values()
        if claim == "hamiltonian":
            return checks.check_hamiltonian(equation, first, density)
        if claim == "symplectic":
            return checks.check_symplectic(equation, first, density)
        return checks.check_ratio(equation, first, *others) if others else checks.check_recursion(equation, first)

    outcome = exact(question.equation, operator)
    verdict = question.verdict(claim, operator, {"exact": outcome})
    if claim == "recursion":
        verdict = _with_heredity(verdict, None)
    yield verdict
    if verdict.holds and "matrix" in outcome.data:
        # To be hereditary does not depend on the variables.
        hereditary = check_hereditary(question.equation, outcome.data["matrix"])
        if hereditary.status != "not run":
            yield _with_heredity(verdict, hereditary)
    elif verdict.holds is False:
        yield with_special_values(verdict, question, exact)


def read_lax(source: object, question: Question) -> list[Operators]:
    pairs = (
        read_lax_pair(part, question.system, *question.reader_arguments) for part in _sources_in(source, "Lax pair")
    )
    return [named_pair(pair.first, pair.second, question.notation, as_written=pair.as_written) for pair in pairs]


def lax_verdicts(pair: Operators, question: Question) -> Iterator[Verdict]:
    first, second = pair.matrices.values()
    trees = (parse(entry, question.operator_notation) for row in (*first, *second) for entry in row)
    names = {node.text for tree in trees for node in nodes(tree) if isinstance(node, Name)}
    constants = sorted(names - {*question.system.parameters, *question.system.coordinates})

    def exact(equation: Equation, _: Operators) -> Outcome:
        return check_lax(equation, first, second, constants=constants, as_written=isinstance(pair, WaveEquations))

    outcome = exact(question.equation, pair)
    verdict = question.verdict("lax", pair, {"exact": outcome})
    properties = {**verdict.properties, "genuine": outcome.data.get("genuine")}
    verdict = replace(verdict, properties=properties, _reservation=_reservation(outcome))
    if spectral := [name for name in constants if name != IMAGINARY_UNIT]:
        verdict = with_note(verdict, f"Taken for all values, as a spectral parameter: {', '.join(spectral)}.")
    yield verdict
    yield with_special_values(verdict, question, exact)


def _reservation(outcome: Outcome) -> str:
    if not outcome.passed or outcome.data["genuine"]:
        return ""
    if outcome.data["genuine"] is None:
        return ", but whether it is genuine is undecided"
    return f", but it is not genuine: {outcome.data['reason']}"


def read_master(source: object, question: Question) -> list[NonlocalFlow]:
    found = []
    for part in _sources_in(source, "master symmetry"):
        texts = read_master_symmetry(part, question.system, *question.reader_arguments)
        is_local = not any(holds_step(parse(text, question.operator_notation)) for text in texts)
        components = {f"M_{field}": [[text]] for field, text in zip(question.system.fields, texts, strict=True)}
        found.append(NonlocalFlow(components, question.notation if is_local else question.operator_notation))
    return found


def master_verdicts(master: NonlocalFlow, question: Question) -> Iterator[Verdict]:
    outcome = _check_master(question.equation, master)
    verdict = question.verdict("master", master, {"exact": outcome})
    if master._notation.operator:
        verdict = with_note(verdict, "M is the image of 1 under the operator that follows.")
    # A failed bracket may hold nonlocal variables, which the notation has no names for.
    yield (verdict := replace(verdict, bracket=question.by_field(outcome.data["bracket"]) if outcome.passed else None))
    yield with_special_values(verdict, question, _check_master)


def _check_master(equation: Equation, master: NonlocalFlow) -> Outcome:
    return check_master(equation, master.to_json())
