"""A search that is made to leave something out does not verify."""

from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

import symkb
from symkb import Entry
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.completeness import Completeness
from symkb.catalog.verifying import make_record
from symkb.checks.completeness import candidates, conditions
from symkb.checks.completeness.candidates import at_most
from symkb.declaration.loading import EntryFile
from symkb.pages.parts.section import Page
from symkb.pages.sections.completeness import SECTION
from symkb.reading.equations import read_system
from symkb.search.by_order.candidates import count
from symkb.search.by_order.complete import complete_class
from symkb.search.by_order.lattice_candidates import density_class, symmetry_class
from symkb.search.by_order.problem import OrderProblem

KDV = "u_t = u_3x + 6*u*u_x"
ENTRIES = {
    "mixed": {"equation": KDV, "up_to_order": 5, "explicit_up_to_order": 1, "densities_up_to_rank": 6},
    "kdv": {"equation": KDV, "up_to_rank": 7, "explicit_up_to_rank": 2, "densities_up_to_rank": 6},
    "volterra": {
        "equation": "u_t = u(n)*(u(n+1) - u(n-1))",
        "up_to_rank": 3,
        "explicit_up_to_rank": 1,
        "densities_up_to_rank": 2,
    },
    "gardner": {"equation": f"{KDV} + u^2*u_x", "up_to_rank": 6, "explicit_up_to_rank": 1, "densities_up_to_rank": 4},
    "nls": {
        "equation": "q_t = i*q_2x + 2*i*q^2*qbar",
        "up_to_rank": 4,
        "explicit_up_to_rank": 1,
        "densities_up_to_rank": 4,
    },
    "sine-gordon": {
        "equation": "u_xt = sin(u)",
        "up_to_order": 3,
        "explicit_up_to_order": 1,
        "densities_up_to_order": 1,
    },
    "dym": {"equation": "u_t = u^3*u_3x", "up_to_order": 5, "explicit_up_to_order": 3, "densities_up_to_order": 1},
    "exponential lattice": {
        "equation": "u_t = exp(u(n+1) - u(n)) + exp(u(n) - u(n-1))",
        "up_to_order": 2,
        "explicit_up_to_order": 1,
        "densities_up_to_order": 2,
    },
}


def file_of(**declared):
    return EntryFile(Entry(id="mine", version=1, **declared), "Mine", "", Path())


def plant(monkeypatch, key, is_dropped):
    """Make the search lose those of its symmetries or densities that `is_dropped(result, text, top)` picks."""
    searched = Subject.searched

    def lossy(subject, search, top, explicit=0):
        def kept(result):
            members = [each for each in getattr(result, key) if not is_dropped(result, str(each.to_json()), top)]
            return (
                result if len(members) == len(getattr(result, key)) else replace(result, _checks=(), **{key: members})
            )

        answer = searched(subject, search, top, explicit)
        return replace(answer, results=tuple(map(kept, answer.results)))

    monkeypatch.setattr(Subject, "searched", lossy)


def is_highest(result, text, top):
    return top.value == (result.order if result.rank is None else result.rank)


OMISSIONS = {
    "higher symmetries": ("symmetries", lambda result, text, top: top.value > 1 and is_highest(result, text, top)),
    "longer densities": ("densities", is_highest),
    "terms in t": ("symmetries", lambda result, text, top: "t*" in text or "*t" in text),
}


@pytest.mark.parametrize("name", ENTRIES)
def test_a_whole_list_is_complete(name):
    found = Subject(file_of(**ENTRIES[name])).section(Completeness).completeness
    assert found.check.passed
    assert {(tally.of, tally.verdict) for tally in found.tallies} == {
        ("symmetries", "complete"),
        ("densities", "complete"),
    }


# No local symmetry of the sine-Gordon equation holds t.
@pytest.mark.parametrize(
    ("name", "omission"), [pair for pair in product(ENTRIES, OMISSIONS) if pair != ("sine-gordon", "terms in t")]
)
def test_a_planted_omission_is_caught_by_the_count(monkeypatch, name, omission):
    plant(monkeypatch, *OMISSIONS[omission])
    found = Subject(file_of(**ENTRIES[name])).section(Completeness).completeness
    assert found.check.status == "failed"
    assert {tally.of for tally in found.tallies if tally.verdict == "incomplete"} == {OMISSIONS[omission][0]}


def test_an_entry_with_an_omission_is_not_pinned(monkeypatch, write_entry):
    plant(monkeypatch, *OMISSIONS["higher symmetries"])
    path = write_entry()
    [verification] = symkb.verify(path, pin=True)
    assert not verification.ok
    assert "at rank 7 the bound stays at 1 modulo two primes, but the list has 0" in str(verification)
    assert not list(path.parent.rglob("*.json"))


def test_a_search_by_order_that_ignores_explicit_is_caught(monkeypatch):
    solved = Subject.solved
    monkeypatch.setattr(Subject, "solved", lambda subject, top, explicit=0: solved(subject, top))
    check = Subject(file_of(**ENTRIES["sine-gordon"])).section(Completeness).completeness.check
    assert (check.status, "lacks t" in check.detail) == ("failed", True)


def test_a_family_is_counted_on_each_branch(monkeypatch):
    family = file_of(equation="u_t = u_5x + a*u^2*u_x + b*u_x*u_2x + 10*u*u_3x", up_to_rank=11)
    assert "A lost branch would not be seen" in str(make_record(family))
    plant(monkeypatch, "symmetries", lambda result, text, top: result.rank == 11)
    tallies = Subject(family).section(Completeness).tallies
    assert [(t.rank, set(t.conditions)) for t in tallies if t.verdict == "incomplete"] == [("11", {"a - 30", "b - 20"})]


def test_densities_by_order_with_complex_coefficients_are_complete():
    declared = {"equation": "q_t = i*q_2x + 2*q*qbar*q_x", "up_to_order": 1, "densities_up_to_order": 1}
    last = Subject(file_of(**declared)).section(Completeness).tallies[-1]
    assert (last.of, last.bound, last.listed) == ("densities", 3, 3)


def test_a_weighted_parameter_brings_the_lower_ranks():
    declared = {"equation": "u_t = u_3x + a*u*u_x + u^2*u_x", "weighted": ["a"], "up_to_rank": 6}
    top = Subject(file_of(**declared)).section(Completeness).tallies[-1]
    assert (top.rank, top.bound, top.listed) == ("6", 3, 3)


@pytest.mark.parametrize(("rank", "name"), [(2, "the scaling"), (3, "the translation in x"), (5, "own flow")])
def test_the_evident_symmetries_are_demanded_where_nothing_is_counted(monkeypatch, rank, name):
    monkeypatch.setattr("symkb.catalog.recount.candidates._MOST_CANDIDATES", 0)
    plant(monkeypatch, "symmetries", lambda result, text, top: result.rank == rank)
    check = Subject(file_of(**ENTRIES["kdv"])).section(Completeness).completeness.check
    assert (check.status, name in check.detail) == ("failed", True)


@pytest.mark.parametrize(("most", "check"), [(2, "passed"), (0, "not run")])
def test_what_is_too_large_is_shown_as_not_counted(monkeypatch, most, check):
    monkeypatch.setattr("symkb.catalog.recount.candidates._MOST_CANDIDATES", most)
    record = make_record(file_of(equation=KDV, up_to_rank=7))
    assert (record.status, record.checks["completeness"]) == ("verified", check)
    assert "6, 7 (too large)" in next(line for line in str(record).splitlines() if "not counted" in line)
    assert "not counted: too large" in SECTION.text(Page(record, None))
    assert not SECTION.marks(Page(record, None))


@pytest.mark.parametrize(("name", "is_marked"), [("kdv", True), ("volterra", False)])
def test_only_a_count_of_all_that_was_searched_earns_the_mark(name, is_marked):
    record = make_record(file_of(**ENTRIES[name]))
    assert bool(SECTION.marks(Page(record, None))) == is_marked
    assert ("within 3 sites of n" in str(record)) != is_marked


@pytest.mark.parametrize(
    ("search", "equation"),
    [
        (lambda problem: complete_class(problem, densities=False)[0], "u_t = u_x/(1 + u)"),
        (lambda problem: complete_class(problem, densities=False)[0], "u_t = u_x*sqrt(1 + u^2)*exp(u)"),
        (symmetry_class, "u_t = 1/(u(n+1) - u(n-1))"),
        (density_class, "u_t = u(n)/(u(n+1) + u(n))"),
    ],
)
def test_the_check_lists_as_many_monomials_as_the_search(search, equation):
    searched = search(OrderProblem(read_system(equation), 1 if "(n" in equation else 3))
    for part, described in zip(searched.parts, searched.to_json()["parts"], strict=True):
        listed = at_most(10**6, candidates.candidates([described], searched.components, searched.order, {}))
        assert len(listed) == count(part, len(searched.components), 10**6)


# Classes of all functions.

FAMILY = "u_t = u_3x + (a - 2)*u^3*u_x + u*u_x"


def recount(record):
    return record._contents.sections[Completeness].completeness


def page_text(record):
    return SECTION.text(Page(record, None))


def test_all_functions_are_counted_with_and_without_the_coordinates():
    record = make_record(file_of(**ENTRIES["dym"]))
    assert [(t.of, t.order, t.within, t.bound) for t in recount(record).tallies if t.all_functions] == [
        ("symmetries", 3, "polynomial of degree up to 1 in x and t", 4),
        ("symmetries", 5, "free of x and t", 3),
        ("densities", 1, "free of x and t", 3),
    ]
    assert "complete up to order 3 (all functions polynomial of degree up to 1 in x and t)" in str(record)
    assert "all symmetries up to order 5, free of x and t" in page_text(record)
    assert "explicit ones of degree 1 up to order 3" in str(record)


def test_a_lost_solution_is_caught_among_all_functions(monkeypatch):
    plant(monkeypatch, "symmetries", lambda result, text, top: result.order == 5)
    record = make_record(file_of(equation="u_t = u^3*u_3x", up_to_order=5))
    assert "up to order 5 the bound stays at 3 modulo two primes, but the list has 2" in recount(record).check.detail
    assert record.checks["completeness"] == "failed"
    assert "all symmetries" not in page_text(record)


def test_a_lost_density_of_an_equation_with_a_mixed_derivative_is_caught(monkeypatch):
    entry = file_of(equation="u_xt = sin(u)", up_to_order=1, densities_up_to_order=2)
    whole = Subject(entry).section(Completeness).tallies[-1]
    assert (whole.of, whole.all_functions, whole.verdict, whole.bound) == ("densities", True, "complete", 3)
    plant(monkeypatch, "densities", lambda result, text, top: result.order == 2)
    check = Subject(entry).section(Completeness).completeness.check
    assert check.status == "failed"
    assert "densities up to order 2 the bound stays at 3 modulo two primes, but the list has 2" in check.detail


def test_no_branch_of_a_whole_list_is_lost():
    record = make_record(file_of(equation=FAMILY, up_to_order=5))
    assert record.checks["completeness"] == "passed"
    assert "No other value of the parameter, zero aside, gives more." in str(record)


@pytest.mark.parametrize(
    ("equation", "lost"), [(FAMILY, "a - 2"), ("u_t = u_3x + (a^2 - 3*b)*u^3*u_x + u*u_x", "a^2 - 3*b")]
)
def test_a_lost_branch_is_caught(monkeypatch, equation, lost):
    plant(monkeypatch, "symmetries", lambda result, text, top: bool(result.branch.conditions))
    found = Subject(file_of(equation=equation, up_to_order=5)).section(Completeness).completeness
    assert found.check.status == "failed"
    assert [(t.conditions, t.bound, t.listed) for t in found.tallies if t.verdict == "incomplete"] == [((lost,), 3, 2)]
    assert not any(tally.branches for tally in found.tallies)


def test_a_lattice_is_counted_among_all_functions(monkeypatch):
    lattice = file_of(**ENTRIES["exponential lattice"])
    record = make_record(lattice)
    assert [(t.of, t.order, t.scope, t.bound) for t in recount(record).tallies] == [
        ("symmetries", 1, "all functions with any dependence on n and t", 3),
        ("symmetries", 2, "all functions free of n and t", 3),
        ("densities", 2, "all functions free of n and t", 2),
    ]
    assert "all symmetries up to order 2, free of n and t" in page_text(record)
    assert "Searched: symmetries up to order 2; with any dependence on n and t up to order 1;" in str(record)
    plant(monkeypatch, *OMISSIONS["higher symmetries"])
    check = Subject(lattice).section(Completeness).completeness.check
    assert check.status == "failed"
    assert "up to order 2 the bound stays at 3 modulo two primes, but the list has 2" in check.detail


def test_a_lost_branch_of_a_lattice_is_caught(monkeypatch):
    family = file_of(equation="u_t = u(n)*(u(n+1) - (a - 4)*u(n-1))", up_to_order=2)
    whole = Subject(family).section(Completeness).completeness
    assert (whole.check.status, [tally.branches for tally in whole.tallies]) == ("passed", [None, None])
    plant(monkeypatch, "symmetries", lambda result, text, top: bool(result.branch.conditions))
    found = Subject(family).section(Completeness).completeness
    assert found.check.status == "failed"
    assert (("a - 5",), 2, 1) in [(t.conditions, t.bound, t.listed) for t in found.tallies]


def test_an_order_that_is_too_much_work_gives_way_to_a_lower_one(monkeypatch):
    monkeypatch.setattr(conditions, "_BUDGET", 40_000)
    record = make_record(file_of(equation="u_t = u^3*u_3x", up_to_order=7))
    first, *_, last = recount(record).tallies
    assert (first.order, first.verdict, last.verdict) == (7, "not counted", "complete")
    assert f"all symmetries up to order {last.order}," in page_text(record)
    assert "all symmetries up to order 7" not in page_text(record)
    assert not SECTION.marks(Page(record, None))


def test_a_list_of_candidates_that_holds_all_solutions_is_counted_among_all_functions(monkeypatch):
    monkeypatch.setattr("symkb.search.by_order.complete.solve_family", lambda *arguments, **options: None)
    [tally] = Subject(file_of(equation=KDV, up_to_order=5)).section(Completeness).tallies
    assert (tally.all_functions, tally.verdict, tally.bound) == (True, "complete", 3)


def test_candidates_are_counted_where_the_solutions_are_infinitely_many():
    tallies = Subject(file_of(equation="u_xt = exp(u)", up_to_order=3)).section(Completeness).tallies
    assert {(tally.all_functions, tally.verdict) for tally in tallies} == {(False, "complete")}
