"""A recount of each class that was searched, which shows that the lists of symmetries and densities lack nothing.

The checks bound the number of solutions in a class: among all functions up to an order where they can, and otherwise
among its candidates, listed afresh. A `Tally` sets that bound beside the number listed. Besides, the list must hold
the evident symmetries, such as u_x.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, inf
from typing import TYPE_CHECKING, Annotated, Literal, Self

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, about
from symkb.catalog.parts.head import Grade, Head
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, outcome, where
from symkb.catalog.parts.results import Graded, OnBranch, applying, grade_at, restrictions, spanning
from symkb.catalog.parts.section import Section
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.densities import Densities
from symkb.checks.calculus.equation import Equation
from symkb.results.report import counted

if TYPE_CHECKING:
    from symkb.checks.completeness.all_functions import Dimension
    from symkb.checks.completeness.by_rank import Evident, Ranks
    from symkb.checks.completeness.candidates import CountedMonomial
    from symkb.checks.completeness.conditions import FunctionClass
    from symkb.results.answer import Answer, Result
    from symkb.search.by_order.candidates import CandidateClass

CHECK = Check(
    "completeness",
    65,
    "Completeness",
    "Whether the lists lack nothing, in those classes that were small enough to count afresh.",
    "No class could be counted.",
)
_FAMILY = "The family was counted at a general point and on each listed branch."
_OTHER_BRANCHES = {
    "": "A lost branch would not be seen",
    "all": "No other value of the parameter, zero aside, gives more",
    "of one condition": "A branch that takes several conditions may be lost unseen, but none that takes one is lost",
}
TOO_LARGE = "too large"
Noun = Literal["symmetries", "densities"]

# The time to count a class grows with the cube of its size.
_MOST_CANDIDATES = 1000

# A lattice has windows of any size at every rank. Those that a result of the rank may fill are worth more time.
_MOST_IN_A_WINDOW = 250
_MOST_IN_A_FITTING_WINDOW = 600

_WINDOW_IN_STENCILS = 3

_MOST_SPECIAL_VALUES = 20


@dataclass(frozen=True, kw_only=True)
class Tally(Graded):
    """The count of one rank, or of all orders up to one, on one branch."""

    of: Noun
    conditions: tuple[str, ...]
    within: Annotated[str, about("How the class was confined for the count; empty if it was not.")]
    candidates: Annotated[int | None, about("Null if they were too many, or the class is all functions.")]
    bound: Annotated[int | None, about("The most independent solutions that there can be; null if not counted.")]
    listed: Annotated[int | None, about("How many independent ones in this class the record lists.")]
    obstacle: Annotated[str, about("Why the class was not counted; empty if it was.")]
    all_functions: Annotated[bool, about("Whether the class is all functions up to the order, but for `within`.")] = (
        False
    )
    infinite: Annotated[bool, about("Whether the solutions are infinitely many. Then there is no bound.")] = False
    branches: Annotated[
        Literal["all", "of one condition"] | None,
        about("At the general point of a family: among which branches none was lost. Parameters are not zero."),
    ] = None

    @property
    def verdict(self) -> str:
        if self.bound is None:
            return "incomplete" if self.infinite else "not counted"
        return "complete" if self.bound == self.listed else "incomplete"

    @property
    def is_window(self) -> bool:
        return self.rank is not None and bool(self.within)

    @property
    def reach(self) -> str:
        return f"up to {self.grade}" if self.rank is None and not self.obstacle else f"at {self.grade}"

    @property
    def scope(self) -> str:
        return f"all functions {self.within}" if self.all_functions else self.within


@dataclass(frozen=True)
class Recount:
    # Like the sentence for a class, the tallies follow the program's limits, and are no result of the entry.
    tallies: Annotated[tuple[Tally, ...], about("One for each class that has a candidate, on each branch."), WORDS]
    check: Checked


@dataclass(frozen=True)
class Completeness(Section):
    PLACE = 25

    completeness: Annotated[Recount | None, AUTOMATIC] = None

    @classmethod
    def make(cls, subject: Subject) -> Self:
        tallies = (*_symmetry_tallies(subject), *_density_tallies(subject))
        lacking = [*_lacking(subject, subject.symmetries), *_absent_coordinates(subject)]
        return cls(Recount(tallies, _judged(tallies, lacking)))

    @property
    def tallies(self) -> Sequence[Tally]:
        return self.completeness.tallies if self.completeness else ()

    def outcomes(self) -> Outcomes:
        found = self.completeness
        return {CHECK: [("completeness", found.check)] if found and found.check.status != NOT_RUN else []}

    def remarks(self, head: Head) -> Iterator[str]:
        alike: dict[tuple[str, ...], dict[str, list[Tally]]] = {}
        for tally in self.tallies:
            heading = tally.of, tally.verdict, where({}, restrictions(tally.conditions))
            alike.setdefault(heading, {}).setdefault(tally.obstacle or tally.scope, []).append(tally)
        for (noun, verdict, branch), groups in alike.items():
            clauses = (
                f"{_reach(tallies)} ({remark})" if remark else _reach(tallies) for remark, tallies in groups.items()
            )
            yield f"{noun.capitalize()}{branch}: {verdict} {'; '.join(clauses)}."
        if self.tallies and head.has_parameters:
            yield about_branches(self.tallies)


def about_branches(tallies: Sequence[Tally]) -> str:
    """What was shown about the branches of a family that are not listed, class by class if that differs."""
    classes: dict[str, list[str]] = {}
    for tally in tallies:
        if not restrictions(tally.conditions):
            name = f"{tally.of} {tally.reach}" if tally.rank is None else f"{tally.of} by rank"
            classes.setdefault(_OTHER_BRANCHES[tally.branches or ""], []).append(name)
    if len(classes) == 1:
        return f"{_FAMILY} {next(iter(classes))}."
    return " ".join([_FAMILY, *(f"{shown} ({', '.join(dict.fromkeys(names))})." for shown, names in classes.items())])


def _reach(tallies: Sequence[Tally]) -> str:
    if len(tallies) == 1 or tallies[0].rank is None:
        return ", ".join(tally.reach for tally in tallies)
    return "at ranks " + ", ".join(str(tally.rank) for tally in tallies)


def _branches(subject: Subject, results: Sequence[OnBranch]) -> Iterator[tuple[Equation, list[OnBranch]]]:
    """The equation at a general point and on each branch, with the results that hold there."""
    for conditions in dict.fromkeys([(), *(result.restrictions for result in results)]):
        equation = subject.on_branch(conditions)
        yield equation, applying(equation, results)


def _listed(results: Sequence[OnBranch]) -> list[Mapping[str, str]]:
    return list(spanning(results).values())


def _tallies(
    subject: Subject, noun: Noun, classes: Sequence[ClassToCount], results: Sequence[OnBranch]
) -> Iterator[Tally]:
    from symkb.checks.completeness import counting

    classes = [searched for searched in classes if searched.candidates != []]
    too_many = counting.Count(obstacle=TOO_LARGE)
    for equation, holding in _branches(subject, results):
        questions = [
            counting.ListedClass(
                searched.candidates, _listed([result for result in holding if searched.holds(result.grade)])
            )
            for searched in classes
            if searched.candidates
        ]
        counts = iter(counting.count(equation, questions))
        for searched in classes:
            count = next(counts) if searched.candidates else too_many
            yield Tally(
                rank=searched.grade.rank,
                order=searched.grade.order,
                of=noun,
                conditions=tuple(equation.conditions),
                within=searched.within,
                candidates=len(searched.candidates) if searched.candidates else None,
                bound=None if count.obstacle else count.bound,
                listed=None if count.obstacle else count.listed,
                obstacle=count.obstacle,
            )


def _tallies_of_all(subject: Subject, functions: FunctionClass, results: Sequence[OnBranch]) -> Iterator[Tally]:
    """The counts among all functions. Where an order is too much work, the next lower one is tried."""
    for order in range(functions.order, -1, -1):
        tallies = _family_tallies(subject, replace(functions, order=order), results)
        yield from tallies
        if tallies[0].obstacle != TOO_LARGE:
            break


def _family_tallies(subject: Subject, functions: FunctionClass, results: Sequence[OnBranch]) -> list[Tally]:
    """One class at a general point, on each listed branch, and on each lost branch that the count comes upon."""
    from symkb.checks.completeness.all_functions import count, is_defined
    from symkb.checks.literature import branch_applies

    parameters = subject.system.free_parameters
    results = [result for result in results if result.grade.value <= functions.order]

    def counted_on(equation: Equation) -> Dimension:
        return count(equation, functions, _listed(applying(equation, results)), seek_branches=bool(parameters))

    def is_same(first: Equation, second: Equation) -> bool:
        return branch_applies(first, second.conditions) and branch_applies(second, first.conditions)

    visited = [(equation, counted_on(equation)) for equation, _ in _branches(subject, results)]
    tallies = [_tally_of_all(equation, functions, found) for equation, found in visited]
    general = visited[0][1]
    is_settled = general.special is not None and general.bound == general.listed
    for equation, found in visited:  # The list grows, since a special value may have special values of its own.
        for condition in found.special or ():
            special = subject.on_branch([condition, *equation.conditions])
            if not is_defined(special) or any(branch_applies(special, [name]) for name in parameters):
                continue
            there = next((known for other, known in visited if is_same(special, other)), None)
            if there is None and len(visited) < len(tallies) + _MOST_SPECIAL_VALUES:
                visited.append((special, there := counted_on(special)))
                # The general formulas may become dependent there, so it is a branch only if the dimension rises.
                if there.bound > max(there.listed, found.bound):
                    tallies.append(_tally_of_all(special, functions, there))
            if found is general and (there is None or there.obstacle or there.bound > max(there.listed, found.bound)):
                is_settled = False
    if is_settled:
        tallies[0] = replace(tallies[0], branches="all" if len(parameters) == 1 else "of one condition")
    return tallies


def _tally_of_all(equation: Equation, functions: FunctionClass, found: Dimension) -> Tally:
    within = {
        None: f"with any dependence on {equation.position} and t",
        0: f"free of {equation.position} and t",
    }.get(functions.degree, f"polynomial of degree up to {functions.degree} in {equation.position} and t")
    return Tally(
        rank=None,
        order=functions.order,
        of="densities" if functions.of_densities else "symmetries",
        conditions=tuple(equation.conditions),
        within=within,
        candidates=None,
        bound=None if found.obstacle or found.bound == inf else int(found.bound),
        listed=None if found.obstacle else found.listed,
        obstacle=found.obstacle,
        all_functions=True,
        infinite=found.bound == inf,
    )


def _lacking(subject: Subject, results: Sequence[OnBranch]) -> list[str]:
    """A sentence for each evident symmetry that is not listed."""
    from symkb.checks.completeness import by_rank

    expected = list(_evident(subject))
    top = max((symmetry.grade for symmetry in expected), default=0)
    return [
        f"The symmetries{where({}, restrictions(equation.conditions))} lack {symmetry.name}."
        for equation, holding in _branches(subject, [result for result in results if result.grade.value <= top])
        for symmetry in expected
        if by_rank.is_missing(equation, symmetry.components, _listed(holding))
    ]


def _judged(tallies: Sequence[Tally], lacking: Sequence[str] = ()) -> Checked:
    gaps = [
        f"The {tally.of} {tally.reach}{where({}, restrictions(tally.conditions))} "
        + ("are infinitely many " if tally.infinite else f"have the dimension {tally.bound} ")
        + f"modulo two primes, but the list has {tally.listed}."
        for tally in tallies
        if tally.verdict == "incomplete"
    ]
    if gaps or lacking:
        return outcome(False, " ".join([*gaps, *lacking]))
    if not (complete := sum(tally.verdict == "complete" for tally in tallies)):
        return Checked(NOT_RUN, CHECK.idle)
    detail = f"Classes in which the list is proved complete: {complete}."
    if left := len(tallies) - complete:
        detail += f" Not counted: {left}."
    return outcome(True, detail)


@dataclass(frozen=True)
class ClassToCount:
    """The candidates of one rank, or up to one order.

    Attributes:
        candidates: None if they are too many.
        within: How they are confined, in words. Empty if they are all that the rank or the order has.
        holds_lower: Whether results of a lower rank or order may lie among them.
    """

    grade: Grade
    candidates: Sequence[CountedMonomial] | None
    within: str = ""
    holds_lower: bool = True

    def holds(self, grade: Grade) -> bool:
        return grade == self.grade or (self.holds_lower and grade < self.grade)


def _symmetry_tallies(subject: Subject) -> Iterator[Tally]:
    bounds = subject.bounds
    if bounds.for_symmetries.by == "order":
        yield from _tallies_by_order(subject, "symmetries", subject.answer.results, subject.symmetries)
        return
    ranks, classes = _ranks_of(subject, subject.answer), []
    top = max(filter(None, [bounds.for_symmetries, bounds.for_explicit]))
    for rank in ranks.up_to(top.value, bounds.explicit, of_densities=False):
        explicit = bounds.explicit if bounds.for_explicit and rank <= bounds.for_explicit.value else 0
        classes.append(_class_of_rank(ranks, rank, explicit, bounds.shifts, of_densities=False))
    yield from _tallies(subject, "symmetries", classes, subject.symmetries)


def _density_tallies(subject: Subject) -> Iterator[Tally]:
    answer, top = subject.density_answer, subject.bounds.for_densities
    if answer is None or top is None:
        return
    results = subject.section(Densities).density_results
    if top.by == "order":
        yield from _tallies_by_order(subject, "densities", answer.results, results)
        return
    ranks = _ranks_of(subject, answer)
    classes = [
        _class_of_rank(ranks, rank, 0, subject.bounds.shifts, of_densities=True)
        for rank in ranks.up_to(top.value, 0, of_densities=True)
    ]
    yield from _tallies(subject, "densities", classes, results)


def _tallies_by_order(
    subject: Subject, noun: Noun, searched: Sequence[Result], results: Sequence[OnBranch]
) -> Iterator[Tally]:
    """The counts of each class that a search by order used: among all functions, or else among its candidates."""
    from symkb.checks.completeness.conditions import FunctionClass
    from symkb.checks.members import is_explicit

    orders: dict[object, list[Result]] = {}
    for result in searched:
        orders.setdefault(result._candidates, []).append(result)
    classes: list[ClassToCount] = []
    for group in orders.values():
        census, parts = group[0]._census, group[0]._candidates.parts if group[0]._candidates else ()
        functions = FunctionClass(int(max(map(grade_at, group)).value), 0, noun == "densities")
        if census and not parts and subject.equation.on_lattice:
            classes += _usual_lattice_classes(subject, noun, group)
            continue
        if census and not parts:
            # An explicit search that reaches the entry's order has replaced all results of the autonomous one.
            if census.explicit and len(orders) == 1 and noun == "symmetries" and subject.bounds.for_explicit:
                yield from _tallies_of_all(subject, functions, results)
            degree = 0 if not census.explicit else None if census.degree is None else subject.bounds.explicit
            yield from _tallies_of_all(subject, replace(functions, degree=degree), results)
            continue
        factors = {factor.text: factor.text for part in parts for factor in part.factors}
        if (census and census.explicit) or is_explicit(subject.equation, factors):
            functions = replace(functions, degree=None)
        # A list of candidates may well hold all solutions. If it does not, that is a fault only where it was claimed.
        found = _family_tallies(subject, functions, results)
        if all(tally.verdict == "complete" for tally in found):
            yield from found
            continue
        is_claimed = census and census.dimension != "infinite" and not census.unsolved and census.degree is None
        if is_claimed and found[0].verdict == "incomplete":
            yield found[0]
        classes += _classes_of_candidates(subject.equation, group, group[0]._candidates)
    yield from _tallies(subject, noun, classes, results)


def _evident(subject: Subject) -> Iterator[Evident]:
    """The evident symmetries that lie within the bounds of the search."""
    from symkb.checks.completeness import by_rank

    equation, bounds = subject.equation, subject.bounds
    if bounds.for_symmetries.by == "rank":
        formulas = by_rank.by_rank(_ranks_of(subject, subject.answer), bounds.shifts)
    else:
        formulas = by_rank.by_order(equation)
    for symmetry in formulas:
        top = bounds.for_explicit if symmetry.is_explicit else bounds.for_symmetries
        if top and symmetry.grade <= top.value:
            yield symmetry


def _absent_coordinates(subject: Subject) -> Iterator[str]:
    """A sentence for each coordinate that the entry asks for, and that the search's own class by order lacks."""
    if not subject.bounds.explicit:
        return
    first = subject.answer.results[0]
    if (searched := first._candidates) and not (first._census and first._census.explicit):
        factors = {factor.text for part in searched.parts for factor in part.factors if factor.high > 0}
        absent = (name for name in (subject.equation.position, "t") if name not in factors)
        yield from (f"The class of explicit symmetries lacks {name}." for name in absent)


def _ranks_of(subject: Subject, answer: Answer) -> Ranks:
    """The ranks by the answer's weights, since a record has no weights if only its densities go by rank."""
    from symkb.checks.completeness.by_rank import Ranks

    weights = {field: answer.setting.weights[field] for field in subject.equation.fields}
    return Ranks(subject.equation, weights, answer.setting.time_weight or Fraction(), subject.bounds.degree)


def _class_of_rank(
    ranks: Ranks, rank: Fraction, explicit: int = 0, shifts: int | None = None, *, of_densities: bool
) -> ClassToCount:
    """The class of one rank. On a lattice it is the widest window that is small enough."""
    from symkb.checks.completeness.candidates import at_most

    listing, grade = ranks.densities if of_densities else ranks.symmetries, Grade("rank", rank)
    if not ranks.equation.on_lattice:
        return ClassToCount(grade, at_most(_MOST_CANDIDATES, listing(rank, explicit)), "", bool(ranks.descent))
    widest = _WINDOW_IN_STENCILS * ranks.reach if shifts is None else shifts
    if of_densities:
        widest *= 2  # A density's window is measured from end to end, and a symmetry's from the site n.
    # Each time derivative of a field spreads by the reach of the equation.
    fitting = max(1, ceil((rank - ranks.first) / (ranks.time or 1)) * ranks.reach)
    found = ClassToCount(grade, None)
    for sites in range(min(1, widest), widest + 1):
        most = _MOST_IN_A_FITTING_WINDOW if sites <= fitting else _MOST_IN_A_WINDOW
        if (candidates := at_most(most, listing(rank, explicit, sites))) is None:
            break
        within = (
            f"on up to {sites + 1} sites in a row" if of_densities else f"within {counted(sites, 'site', 'sites')} of n"
        )
        found = ClassToCount(grade, candidates, f"monomials {within}", bool(ranks.descent))
    return found


def _usual_lattice_classes(subject: Subject, noun: Noun, results: Sequence[Result]) -> Iterator[ClassToCount]:
    """The checks cannot bound all functions on a lattice. So they count the candidates that a search would choose."""
    from symkb.reading.formulas import read_formula
    from symkb.search.by_order.choosing.classes import density_class, symmetry_class
    from symkb.search.by_order.problem import OrderProblem

    bounds, top = subject.bounds, max(map(grade_at, results))
    is_explicit = noun == "symmetries" and bounds.for_explicit is not None and top <= bounds.for_explicit
    blocks = tuple(read_formula(text, subject.system, subject.limits) for text in subject.file.entry.blocks)
    explicit = bounds.explicit if is_explicit else 0
    problem = OrderProblem(subject.system, int(top.value), explicit, blocks, limits=subject.limits)
    chosen = (density_class if noun == "densities" else symmetry_class)(problem)
    for found in _classes_of_candidates(subject.equation, results, chosen):
        yield replace(found, within=", ".join(filter(None, ["among the usual candidates", found.within])))


def _classes_of_candidates(
    equation: Equation, results: Sequence[Result], searched: CandidateClass | None
) -> Iterator[ClassToCount]:
    """The parts of one class by order. Each holds its lower orders, so only its highest small one is counted."""
    from symkb.checks.completeness import candidates as by_order
    from symkb.checks.conjugacy import conjugates_of

    described = {"parts": [], **(searched.to_json() if searched else {})}
    groups = by_order.groups(described)
    for number, parts in enumerate(groups, 1):
        within = f"part {number} of {len(groups)} of the class" if len(groups) > 1 else ""
        for grade in sorted({grade_at(result) for result in results}, reverse=True):
            listing = by_order.candidates(parts, described["components"], int(grade.value), conjugates_of(equation))
            yield ClassToCount(grade, candidates := by_order.at_most(_MOST_CANDIDATES, listing), within)
            if candidates is not None:
                break


def _spoiled(noun: Noun) -> Spoiled:
    def judged() -> Checked:
        subject = specimen(KDV)
        classes = [_class_of_rank(_ranks_of(subject, subject.answer), rank, of_densities=noun == "densities")]
        return _judged(list(_tallies(subject, noun, classes, [])))

    rank = Fraction(7 if noun == "symmetries" else 6)
    return Spoiled(CHECK, f"KdV has no {noun} of rank {rank}", judged)


def _spoiled_among_all(claim: str, equation: str, order: int, listed: Sequence[str], noun: Noun) -> Spoiled:
    def judged() -> Checked:
        from symkb.checks.completeness.conditions import FunctionClass

        functions = FunctionClass(order, of_densities=noun == "densities")
        results = [found_at(order, *({"u": formula} for formula in listed))]
        return _judged(_family_tallies(specimen(equation), functions, results))

    return Spoiled(CHECK, claim, judged)


SECTION = Completeness
SPOILED = (
    _spoiled("symmetries"),
    _spoiled("densities"),
    _spoiled_among_all("u_x is the only symmetry of KdV up to order 3", KDV, 3, ["u_x"], "symmetries"),
    _spoiled_among_all("u is the only density of KdV of order 0", KDV, 0, ["u"], "densities"),
    _spoiled_among_all(
        "u_t = u_3x + (a - 2)*u^2 + u*u_x has no density of order 0 for any a",
        "u_t = u_3x + (a - 2)*u^2 + u*u_x",
        0,
        [],
        "densities",
    ),
    Spoiled(
        CHECK,
        "u_x is the only symmetry of KdV up to rank 5",
        lambda: _judged((), _lacking(specimen(KDV, up_to_rank=5), [found_at(3, {"u": "u_x"})])),
    ),
)
