"""Mending a polynomial that is not a symmetry, taken as a vector of its monomials."""

from collections.abc import Iterator, Sequence

from symkb.algebra.polynomial import Variable
from symkb.algebra.polynomial_text import write_quotient
from symkb.reading.meaning.conjugates import is_real, mirror_image
from symkb.results.answer import Result
from symkb.results.branch import Branch, branch_of
from symkb.results.formulas import Formula, Notation, Symmetry
from symkb.results.verdict import Change, Nearest
from symkb.search.branches.conditions import conditions_of
from symkb.search.branches.polynomials import Ratio
from symkb.search.branches.splitting import branches
from symkb.search.branches.tower import Tower
from symkb.search.by_rank.problem import Family, assumed_nonzero
from symkb.tasks.check.nearest import NearestSearch, compare
from symkb.tasks.check.term_vectors import Coefficients, Term, TermVector

Values = dict[Term, Ratio]


def vanishing_branches(faults: Sequence[TermVector], formula: TermVector, family: Family) -> Iterator[Branch]:
    """The parameter values at which all of `faults` are zero."""
    ring = Coefficients(family.system)
    found = branches(
        [dict(enumerate(value for fault in faults for value in fault.numerators.values()))],
        tuple(variable.name for variable in ring.variables),
        leading=1,
        nonzero=[formula.denominator, *(p.project_to_context(ring.one.context()) for p in assumed_nonzero(family))],
        conditions=ring.relations,
    )
    return (branch_of(conditions_of(branch), family.system) for branch in found)


def compare_monomials(formula: TermVector, results: Sequence[Result], ring: Coefficients) -> NearestSearch:
    def described(values: Values, tower: Tower, branch: Branch) -> Nearest:
        forms = (_described(formula, form, tower, branch, ring) for form in _real_forms(values, tower, ring))
        return min(forms, key=lambda option: len(option.changes))

    known = [(each.branch, ring.read(map(str, member.values()))) for each in results for member in each.symmetries]
    return compare(formula, known, ring, _precedence, described)


def _precedence(term: Term) -> tuple[int, int, int, list[int], Term]:
    """Of equally near symmetries, prefer the one that keeps the first component and its simplest terms."""
    indices = sorted(-(variable.index or 0) for variable, _ in term.monomial)
    return term.component, dict(term.monomial).get(Variable("t"), 0), term.degree, indices, term


def _real_forms(values: Values, tower: Tower, ring: Coefficients) -> list[Values]:
    """A symmetry itself if its components are conjugate; otherwise its real and imaginary parts."""
    system, components = ring.system, ring.components(values)
    if is_real(components, system):
        return [values]
    own, mirrored = ring.vector(components), ring.vector(mirror_image(components, system))
    pairs = {
        term: (own.numerators.get(term, ring.zero), mirrored.numerators.get(term, ring.zero))
        for term in (*own.numerators, *mirrored.numerators)
    }
    parts = (
        {term: tower.quotient(factor * (a + sign * b), 2 * own.denominator) for term, (a, b) in pairs.items()}
        for factor, sign in ((ring.one, 1), (ring.imaginary_unit, -1))
    )
    return [part for part in parts if any(numerator for numerator, _ in part.values())]


def _described(formula: TermVector, values: Values, tower: Tower, branch: Branch, ring: Coefficients) -> Nearest:
    system = ring.system
    notation = Notation.of(system)

    def written(term: Term, value: Ratio) -> Formula:
        return Formula(write_quotient(ring.components({term: value})[term.component], system), notation)

    changes = []
    for term in sorted({*formula.numerators, *values}, key=_precedence):
        before = formula.numerators.get(term, ring.zero), formula.denominator
        after = values.get(term, (ring.zero, ring.one))
        if not tower.vanishes(before[0] * after[1] - after[0] * before[1]):
            field = system.fields[term.component]
            changes.append(Change(field, written(term, before), written(term, after), f"G_{field}"))
    components = [write_quotient(component, system) for component in ring.components(values)]
    return Nearest(Symmetry(components, notation), tuple(changes), branch)
