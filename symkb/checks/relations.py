"""Maps from the solutions of one system to those of another, verified by substitution.

A substitution gives each field of the target in the fields of the source. On lattices `a; b` interleaves:
the target's field is a at its site 2n and b at its site 2n + 1, and likewise for longer lists.

Miura's map takes the solutions of mKdV to those of KdV:

>>> mkdv, kdv = Equation("pde", {"v": "v_3x - 6*v^2*v_x"}), Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_map(mkdv, kdv, {"u": "v_x - v^2"}).detail
'The substitution takes solutions to solutions.'
>>> check_map(mkdv, kdv, {"u": "v_x + v^2"}).status
'failed'
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from symkb.checks import conjugacy
from symkb.checks.calculus.dependence import express
from symkb.checks.calculus.derivatives import advance, time_derivative
from symkb.checks.calculus.equation import Equation, JetVariable, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Reader, judge, read, require_left_sides
from symkb.checks.calculus.syntax import PlainName, names, parse
from symkb.checks.calculus.writing import write
from symkb.checks.conjugacy import UNIT, ComplexEquation, conjugates_of
from symkb.checks.operators import euclid
from symkb.checks.operators.weakly_nonlocal import frechet
from symkb.checks.outcome import Outcome, Undecided, Undefined
from symkb.errors import InputError

_COMPLEX = " The map is complex: it relates the equations, and not their real solutions."


@dataclass(frozen=True)
class _Substituted:
    """The target's fields, site by site, in the source's: their values, their rates, L of those, any formula."""

    values: list[Poly]
    rates: list[Poly]
    left_sides: list[Poly]
    formula: Callable[[Symmetry], list[Poly]]


def check_map(
    source: Equation,
    target: Equation,
    substitution: Mapping[str, str],
    *,
    time: str = "1",
    provided: Mapping[str, str] | None = None,
) -> Outcome:
    """Whether, on solutions of the source, the substituted fields obey the target's L U_t = time * F(U)."""

    def check(jets: Jets, substituted: _Substituted) -> Outcome:
        factor = read(jets, time)
        if not jets.is_constant(factor):
            raise InputError("the factor of time in a relation must be constant")
        if not jets.is_nonzero(factor):
            return Outcome("failed", "The factor of time is zero, so the target's right side plays no part.")
        pairs = zip(substituted.left_sides, substituted.formula(target.right_sides), strict=True)
        remainder = [a - factor * b for a, b in pairs]
        if not all(map(jets.is_zero, remainder)):
            data = {"residual": [write(jets, poly) for poly in remainder]}
            return Outcome("failed", "The substitution does not take solutions to solutions.", data)
        return Outcome("passed", "The substitution takes solutions to solutions.")

    return _judge_substitution(source, target, substitution, provided or {}, check)


def check_flow(
    source: Equation,
    target: Equation,
    substitution: Mapping[str, str],
    symmetries: Sequence[Symmetry],
    *,
    lower: Sequence[Symmetry] = (),
    provided: Mapping[str, str] | None = None,
    graded_by: str = "rank",
) -> Outcome:
    """Whether the source is, in other variables, the flow of the target's `symmetries` plus `lower` ones.

    The substitution must be invertible. A Miura map, or one that forgets a field, only leads to such a flow.
    """

    def check(jets: Jets, substituted: _Substituted) -> Outcome:
        if any(len(side) > 1 for side in jets.left_sides.values()):
            raise Undecided("an equation with a mixed derivative is no evolution equation, so it gives no flow")
        explicit = {PlainName("t"), PlainName(target.position)}
        early, late = (
            [g for g in given if all(explicit.isdisjoint(names(parse(c))) for c in g.values())]
            for given in (lower, symmetries)
        )
        flows = early + late
        combination = express(jets, substituted.rates, list(map(substituted.formula, flows))) or {}
        if not jets.is_nonzero(*(c for index, c in combination.items() if index >= len(early))):
            return Outcome("failed", f"The equation is not the flow of a symmetry of that {graded_by}.")
        if not (inverse := _check_invertible(jets, substituted.values)).passed:
            return inverse
        # The flows come from the search, so they are not taken on trust.
        on_branch = replace(target, conditions=jets.equation.conditions, constants=jets.equation.parameters)
        for index in combination:
            if not (flow := conjugacy.check_real_symmetry(on_branch, flows[index])).passed:
                return replace(flow, detail=f"A flow that it combines is not shown to be a symmetry. {flow.detail}")
        return Outcome("passed", f"After the substitution, the equation is the flow of a symmetry of that {graded_by}.")

    return _judge_substitution(source, target, substitution, provided or {}, check)


def _check_invertible(jets: Jets, values: Sequence[Poly]) -> Outcome:
    """Whether the fields can be recovered from these functions of them, without integrating or summing.

    Euclid's algorithm makes their Fréchet derivative triangular. The inverse is local just if each pivot is a
    function, or on a lattice a function times one shift.
    """
    size = len(jets.equation.fields)
    if len(values) != size:
        return Outcome("failed", f"The substitution is not invertible: it turns {size} fields into {len(values)}.")
    determinant = jets.ring.one
    for pivot in euclid.eliminate(jets, frechet(jets, values), size)[0]:
        if not euclid.has_inverse(jets, pivot) or euclid.degree(jets, pivot):
            return Outcome("failed", "The substitution is not invertible, so it is no change of variables.")
        determinant *= pivot.local[max(pivot.local)]
    if jets.jets_in(jets.cancel(determinant)):
        # u = w^2 is such a substitution, and takes two solutions to one.
        return Outcome("not run", "The check cannot decide whether the substitution is invertible: only locally so.")
    return Outcome("passed", "The substitution is invertible.")


def _judge_substitution(
    source: Equation,
    target: Equation,
    substitution: Mapping[str, str],
    provided: Mapping[str, str],
    check: Callable[[Jets, _Substituted], Outcome],
) -> Outcome:
    """Run `check` on the substituted fields, which must also be conjugate where the target's are."""
    texts = _by_site(source, target, substitution)
    period = len(texts[target.fields[0]])
    require_left_sides(target)

    def work(jets: Jets) -> Outcome:
        values = {field: [read(jets, text) for text in sites] for field, sites in texts.items()}
        flat = [values[field][site] for site in range(period) for field in target.fields]
        rates = list(map(time_derivative(jets), flat))
        if not all(jets.jets_in(jets.cancel(value)) for value in flat) or not jets.is_nonzero(*rates):
            raise Undefined("the substitution gives a field that does not follow the solution")

        def reader(site: int) -> Reader:
            def value_of(jet: JetVariable) -> Poly:
                steps, place = divmod(site + jet.order, period)
                return advance(jets, values[jet.field][place], steps)

            return Reader(jets, substitution=(target, value_of))

        def substitute(formula: Symmetry) -> list[Poly]:
            trees = [parse(text) for text in target.components(formula)]
            if period > 1 and any(PlainName("n") in names(tree) for tree in trees):
                raise InputError("an equation with explicit n cannot be interleaved")
            return [reader(site).sum(tree) for site in range(period) for tree in trees]

        found = check(jets, _Substituted(flat, rates, _left_sides(jets, target, rates), substitute))
        return _with_conjugacy(jets, found, source, target, texts) if found.passed else found

    return judge(_joint(source, target, provided), work)


def _left_sides(jets: Jets, target: Equation, rates: list[Poly]) -> list[Poly]:
    """The target's L U_t, given U_t."""
    if not target.left_sides:
        return rates
    by_field = dict(zip(target.fields, rates, strict=True))
    reader = Reader(
        jets, substitution=(target, jets.power), rates=lambda jet: advance(jets, by_field[jet.field], jet.order)
    )
    return [reader.sum(parse(target.left_sides.get(field, f"{field}_t"))) for field in target.fields]


def _with_conjugacy(
    jets: Jets, found: Outcome, source: Equation, target: Equation, texts: Mapping[str, Sequence[str]]
) -> Outcome:
    """An identity's outcome, once conjugate fields are taken for what they are.

    If the fields are conjugate, so are their rates, and a factor of time or of a flow is real by itself.
    """
    conjugates = conjugates_of(target)
    if conjugates or conjugates_of(source):
        conjugacy.require_real_parameters(jets)
    if not conjugates:
        is_complex = isinstance(source, ComplexEquation) or isinstance(target, ComplexEquation)
        return replace(found, detail=found.detail + _COMPLEX) if is_complex else found
    if isinstance(source, ComplexEquation) and not source.conjugates:
        return Outcome("failed", f"The equation holds {UNIT} but no conjugates, so it gives no conjugate fields.")
    wrong = [
        field
        for field, partner in conjugates.items()
        if not all(conjugacy.are_conjugate(jets, *pair) for pair in zip(texts[field], texts[partner], strict=True))
    ]
    return Outcome("failed", f"{conjugacy.mismatch(wrong, conjugates, 'value')}.") if wrong else found


def _joint(source: Equation, target: Equation, provided: Mapping[str, str]) -> Equation:
    """The source, with the parameters and conditions of both."""
    if source.kind != target.kind:
        raise InputError("a relation joins two PDEs or two lattices")
    for name in set(target.parameters) & set(source.fields):
        raise InputError(f"{name} is a field of one equation and a parameter of the other")
    conditions = (*source.conditions, *target.conditions)
    return replace(source, conditions=conditions, constants=(*source.constants, *target.parameters)).provided(provided)


def _by_site(source: Equation, target: Equation, substitution: Mapping[str, str]) -> dict[str, list[str]]:
    if not substitution and len(source.fields) == len(target.fields):
        site = "(n)" if source.on_lattice else ""
        substitution = {new: old + site for new, old in zip(target.fields, source.fields, strict=True)}
    texts = dict(zip(target.fields, (text.split(";") for text in target.components(substitution)), strict=True))
    periods = set(map(len, texts.values()))
    if len(periods) > 1 or (periods != {1} and not source.on_lattice):
        raise InputError("`;` interleaves the sites of a lattice, and must do so for all fields alike")
    return texts
