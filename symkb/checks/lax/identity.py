"""Lax pairs L, A of operators, and zero-curvature pairs U, V of matrices.

A pair passes if its identity holds on solutions, in one of the conventions in use, and would not hold for just any
flow. Whether it is genuine is reported beside that.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> outcome = check_lax(kdv, [["D^2 + u"]], [["4*D^3 + 6*u*D + 3*u_x"]])
>>> outcome.status, outcome.data["identity"], outcome.data["genuine"]
('passed', 'L_t = [A, L]', True)
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from symkb.checks.calculus.derivatives import advance, by_parameter, time_derivative
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power, coefficient_of, factors, used
from symkb.checks.calculus.reading import judge
from symkb.checks.calculus.writing import write
from symkb.checks.conjugacy import UNIT
from symkb.checks.lax.gauge import LinearProblem, arbitrary_field
from symkb.checks.lax.genuine import Genuineness, examine
from symkb.checks.lax.matrix_form import Table, entries, first_order, in_time, less_eigenvalue, on_kernel
from symkb.checks.operators import euclid, matrices
from symkb.checks.operators.matrices import demanded, negative, operator_demands, product, read_operator, total
from symkb.checks.operators.weakly_nonlocal import NonlocalOperator, OperatorMatrix, collect, frechet
from symkb.checks.outcome import Outcome, Undecided
from symkb.errors import InputError

_EIGENVALUE = "?"
"""The mu of L psi = mu*psi. No formula can hold this name."""


@dataclass(frozen=True)
class _Form:
    """An identity that a pair may obey.

    Attributes:
        defect: It is zero if the identity holds.
        spatial: The U of the linear problem that it keeps, or the operator that is zero on psi.
        temporal: The V or A that gives psi_t, for a PDE.
        on_kernel: Whether only the solutions of that one problem are kept, and not the whole operator.
    """

    identity: str
    defect: OperatorMatrix
    spatial: OperatorMatrix
    temporal: OperatorMatrix = ()
    on_kernel: bool = False


def check_lax(
    equation: Equation, first: Matrix, second: Matrix, *, constants: Sequence[str] = (), as_written: bool = False
) -> Outcome:
    """Whether the pair's identity holds on the equation and needs each of its components.

    `constants` are the names that the equation lacks: spectral parameters, and `i` for the imaginary unit.
    With `as_written` the pair stands for two equations for psi, which leave no choice of convention.
    `data["identity"]` is the form that holds, and `data["genuine"]` and `data["reason"]` are a `Genuineness`.
    """
    size = len(first)
    if not size or any(isinstance(row, str) or len(row) != size for row in (*first, *second)) or len(second) != size:
        raise InputError("a Lax pair is two square matrices of one size")
    new = [name for name in constants if name not in equation.parameters]
    spectral = [name for name in new if name != UNIT]
    conditions = [*equation.conditions, f"{UNIT}^2 + 1"] if UNIT in new else list(equation.conditions)

    def check(jets: Jets) -> Outcome:
        a, b = ([[read_operator(jets, text) for text in row] for row in matrix] for matrix in (first, second))
        return _in_some_convention(jets, a, b, spectral, as_written=as_written)

    return judge(replace(equation, conditions=conditions, constants=(*equation.constants, *new, _EIGENVALUE)), check)


def _in_some_convention(
    jets: Jets, a: OperatorMatrix, b: OperatorMatrix, spectral: Sequence[str], *, as_written: bool
) -> Outcome:
    """The outcome for the first form of the identity that the pair obeys, or the failure of all."""
    has_operators = any(entry.tails or set(entry.local) - {0} for row in (*a, *b) for entry in row)
    if has_operators:
        forms = _operator_forms(jets, a, b, spectral, as_written=as_written)
    else:
        forms = _zero_curvature(jets, a, b)
    failed = []
    for form in forms:
        if matrices.is_zero(jets, form.defect):
            return _judged(jets, form, a, spectral, has_operators=has_operators)
        failed.append(form)
        if as_written and not has_operators:
            break
    others = "" if as_written else ", nor in another convention"
    data: dict[str, object] = {"identity": None, "properties": {"identity": False, "needs_equation": None}}
    data |= demanded(*(operator_demands(jets, form.defect) for form in failed))
    return Outcome("failed", f"{failed[0].identity} does not hold on the equation{others}.", data)


def _judged(jets: Jets, form: _Form, first: OperatorMatrix, spectral: Sequence[str], *, has_operators: bool) -> Outcome:
    """The outcome for a pair whose identity holds."""
    identity = form.identity

    def temporal() -> Table:
        return in_time(jets, form.temporal, form.spatial) if has_operators else _functions(jets, form.temporal)

    try:
        if form.on_kernel:
            functions = entries(first_order(jets, form.spatial))
        else:
            functions = [f for row in first for entry in row for f in _coefficients(jets, entry)]
        if unneeded := _unneeded(jets, functions, spectral):
            return _needless(identity, f"it does not determine {unneeded[0]}_t")
        matrix = first_order(jets, form.spatial) if has_operators else _functions(jets, form.spatial)
        if not matrix:
            step = "difference" if jets.equation.on_lattice else "differential"
            return _needless(identity, f"L gives no {step} equation for psi, so there is no linear problem to keep")
        problem = LinearProblem(jets, matrix, [_EIGENVALUE, *spectral])
        arbitrary = arbitrary_field(problem)
    except Undecided as obstacle:
        data = {"identity": identity, "properties": {"identity": True, "needs_equation": None}}
        doubt = f"The check cannot decide whether it needs the equation: {obstacle}."
        return Outcome("not run", f"{identity} holds. {doubt}", data)
    if arbitrary:
        name, with_others = arbitrary
        suited = ", with a suitable change of the other fields" if with_others else ""
        reason = f"a gauge transformation takes up any change of {name}{suited}, so any {name}_t has such a pair"
        return _needless(identity, reason)
    return _passed(jets, identity, examine(problem, temporal))


def _needless(identity: str, reason: str) -> Outcome:
    data = {"identity": identity, "properties": {"identity": True, "needs_equation": False}, "genuine": False}
    return Outcome("failed", f"{identity} holds, but {reason}.", data)


def _passed(jets: Jets, identity: str, finding: Genuineness) -> Outcome:
    data = {"identity": identity, "properties": {"identity": True, "needs_equation": True}, **finding._asdict()}
    needed = "each of its components" if len(jets.equation.fields) > 1 else "it"
    worth = {
        True: "It is genuine: it is not abelian or triangular, and no local gauge removes its spectral parameter",
        False: f"It is not genuine: {finding.reason}",
        None: f"Whether it is genuine is undecided: {finding.reason}",
    }
    return Outcome("passed", f"{identity} holds on the equation, and needs {needed}. {worth[finding.genuine]}.", data)


def _zero_curvature(jets: Jets, u: OperatorMatrix, v: OperatorMatrix) -> Iterator[_Form]:
    """The conventions in use. The first is that of psi_x = U psi or psi(n+1) = U psi, with psi_t = V psi."""
    change = negative(matrices.rate(jets, u, time_derivative(jets)))

    def advanced(steps: int) -> OperatorMatrix:
        return matrices.entrywise(lambda e: collect(jets, [(0, advance(jets, f, steps)) for f in e.local.values()]), v)

    if not jets.equation.on_lattice:
        linear, bracket = total(jets, change, advanced(1)), _commutator(jets, v, u)
        yield _Form("U_t - V_x + [U, V] = 0", total(jets, linear, bracket), u, v)
        yield _Form("U_t - V_x - [U, V] = 0", total(jets, linear, negative(bracket)), negative(u), negative(v))
        return
    for left, right in ((1, 0), (0, 1), (0, -1)):
        first, second = (f"V(n{site:+})" if site else "V(n)" for site in (left, right))
        rate = total(jets, product(jets, advanced(left), u), negative(product(jets, u, advanced(right))))
        # Transposed, the identity of psi(n) = U psi(n+1) is that of a step forwards.
        forwards = u if left > right else list(zip(*u, strict=True))
        yield _Form(f"U_t = {first} U - U {second}", total(jets, change, rate), forwards)
        yield _Form(f"U_t = U {second} - {first} U", total(jets, change, negative(rate)), forwards)


def _operator_forms(
    jets: Jets, operator: OperatorMatrix, second: OperatorMatrix, spectral: Sequence[str], *, as_written: bool
) -> Iterator[_Form]:
    """Lax's identity with either sign, and then the weaker ones that keep the solutions for one eigenvalue."""
    change = negative(matrices.rate(jets, operator, time_derivative(jets)))
    bracket = _commutator(jets, second, operator)
    eigenproblem = less_eigenvalue(jets, operator, jets.power(_EIGENVALUE))
    forms = [_Form("L_t = [A, L]", total(jets, change, bracket), eigenproblem, second)]
    if not as_written:
        forms.append(_Form("L_t = [L, A]", total(jets, change, negative(bracket)), eigenproblem, negative(second)))
    yield from forms
    if any(entry.tails for row in (*operator, *second) for entry in row):
        return
    try:
        if not first_order(jets, operator):
            return
    except Undecided:
        return
    only_in_second = not _holds(jets, operator, spectral) and _holds(jets, second, spectral)
    for form in forms:
        yield _at_eigenvalue(jets, form, operator, jets.ring.zero)
        if only_in_second and not as_written:
            for value in _eigenvalues(jets, on_kernel(jets, form.defect, eigenproblem), spectral):
                yield _at_eigenvalue(jets, form, operator, value)


def _at_eigenvalue(jets: Jets, form: _Form, operator: OperatorMatrix, value: Poly) -> _Form:
    """What is left of Lax's identity if only the solutions of L psi = value*psi are to be kept."""
    shifted = less_eigenvalue(jets, operator, value)
    factor = f"(L + {write(jets, -value)})".replace("+ -", "- ") if value else "L"
    identity = f"{form.identity} + B {factor} for an operator B"
    return _Form(identity, on_kernel(jets, form.defect, shifted), shifted, form.temporal, on_kernel=True)


def _eigenvalues(jets: Jets, rest: OperatorMatrix, spectral: Sequence[str]) -> list[Poly]:
    """The functions of the spectral parameters that mu may have to be, such as -k^2, for `rest` to vanish."""
    index = jets.index(_EIGENVALUE)
    found = [jets.power(name) for name in spectral]
    tops = (jets.numerator(f) for row in rest for entry in row for f in entry.local.values())
    constants = [_leading_constant(jets, top) for top in tops if top]
    for factor, _ in factors(min(constants, key=len))[1] if constants else ():
        parts = by_power(factor, index)
        if set(parts) == {0, 1} and not jets.depends_on(factor).isdisjoint(spectral):
            found.append(jets.cancel(-parts[0] * jets.inverse(parts[1])))
    return list(dict.fromkeys(found))


def _leading_constant(jets: Jets, poly: Poly) -> Poly:
    """The function of the parameters, such as exp(k) - mu, that multiplies the leading term in the other variables."""
    constants = {index for index in used(poly) if jets.is_constant(jets.ring.gens[index])}
    monomial = tuple(0 if index in constants else power for index, power in enumerate(poly.LM))
    return coefficient_of(poly, jets.ring.term(monomial), constants)


def _holds(jets: Jets, operator: OperatorMatrix, names: Sequence[str]) -> bool:
    functions = (f for row in operator for entry in row for f in entry.local.values())
    return any(not jets.depends_on(jets.cancel(f)).isdisjoint(names) for f in functions)


def _commutator(jets: Jets, first: OperatorMatrix, second: OperatorMatrix) -> OperatorMatrix:
    return total(jets, product(jets, first, second), negative(product(jets, second, first)))


def _functions(jets: Jets, matrix: OperatorMatrix) -> Table:
    return [[entry.local.get(0, jets.ring.zero) for entry in row] for row in matrix]


def _coefficients(jets: Jets, operator: NonlocalOperator) -> list[Poly]:
    """An operator's local coefficients, and the first few of its tails as a series in D^-1 or S^-1, up to signs."""
    orders = range(len(jets.equation.fields) + 1 if operator.tails else 0)
    steps = [-1 - order if jets.equation.on_lattice else order for order in orders]
    series = [jets.total(a * advance(jets, b, step) for a, b in operator.tails) for step in steps]
    if not jets.equation.on_lattice:
        return [*operator.local.values(), *series]
    terms = [*operator.local.items(), *zip(steps, series, strict=True)]
    return list(collect(jets, terms).local.values())


def _unneeded(jets: Jets, functions: Sequence[Poly], spectral: Sequence[str]) -> list[str]:
    """The fields whose rates stay arbitrary when those of the functions are given for all spectral values."""
    fields = jets.equation.fields
    found = list(functions)
    for name in spectral:
        latest = list(found)
        for _ in fields[1:]:
            latest = [by_parameter(jets, f, name) for f in latest]
            found += latest
    pivots, _ = euclid.eliminate(jets, frechet(jets, found), len(fields))
    return [field for field, pivot in zip(fields, pivots, strict=True) if not euclid.has_inverse(jets, pivot)]
