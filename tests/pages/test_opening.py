"""The top of an entry's page: the equation as written, its sort, the marks and the first higher symmetry."""

import html
import re

import pytest

from symkb.catalog.lookup import record
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.spoiled import specimen
from symkb.catalog.record import Record
from symkb.declaration.loading import catalog_files
from symkb.pages.documents.home import equation_table
from symkb.pages.parts.as_written import written_form
from symkb.pages.parts.listing import Listing
from symkb.pages.parts.section import Mark, PageSection
from symkb.pages.parts.traits import classes_of, order_of

TODA = "u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))"


def head_of(text):
    """The head of a record, with no search."""
    subject = specimen(text)
    system, equation = subject.system, subject.equation
    known = {name: getattr(system, name) for name in ("kind", "fields", "parameters", "conjugates")}
    sides = {"equations": equation.right_sides, "left_sides": equation.left_sides}
    return Head(**known, **sides, weights={}, time_weight=None, uniform=None, notes=(), options=subject.bounds)


def text_of(page, start, end):
    return html.unescape(re.sub("<[^>]*>", "", "<" + page.partition(start)[2].partition(end)[0]))


def test_every_entry_of_the_catalog_is_shown_as_written():
    forms = {file.entry.id: file.entry.equation for file in catalog_files()}
    assert [name for name, text in forms.items() if not written_form(text, head_of(text)).lines] == []


@pytest.mark.parametrize(
    ("text", "latex", "is_solved"),
    [
        ("i*q_t + q_xx + 2*|q|^2*q = 0", r"i q_{t} + q_{xx} + 2 \left|q\right|^{2} q = 0", False),
        ("m_t = -(u*m)_x; m = u - u_xx", r"m_{t} = -\left(u m\right)_{x}; m = u - u_{xx}", False),
        ("y_tt(n) = exp(y(n-1) - y(n))", r"\ddot{y}_{n} = e^{y_{n-1} - y_{n}}", False),
        ("u_t = u_5x^(-2/3) - 2/3*u^(-1/2)", r"u_{t} = u_{5x}^{-2/3} - \frac{2}{3} u^{-1/2}", True),
        ("u_xt = e*exp(u)", r"u_{xt} = e \exp\left(u\right)", True),
        ("u_t = 6*u*u_x + u_3x", "u_{t} = 6 u u_{x} + u_{3x}", True),
        ("u_xt = u + 1/6*(u^3)_2x", r"u_{xt} = u + \frac{1}{6} \left(u^{3}\right)_{2x}", True),
    ],
)
def test_the_spelling_is_kept(text, latex, is_solved):
    written = written_form(text, head_of(text))
    assert "; ".join(" ".join([*left, "=", *right]) for left, right in written.lines) == latex
    assert written.is_solved is is_solved


def test_the_page_shows_the_written_form_only_if_it_is_the_records_system(page_of):
    page = page_of("toda", equation=TODA)
    assert "=vn(un−un+1)" in text_of(page, 'id="equation"', "</figure>")
    assert "✓ passed" in text_of(page, "<td>As written</td", "</tr>")
    wrong = page_of("toda", equation=TODA.replace("u(n+1)", "u(n+2)"))
    assert "n+2" not in text_of(wrong, 'id="equation"', "</figure>")
    assert "✗ failed" in text_of(wrong, "<td>As written</td", "</tr>")


def test_a_form_that_is_not_the_system_is_shown_with_it(page_of):
    page = page_of("kdv", equation="u_t - 3*(u^2)_x - u_xxx = 0")
    assert re.search(r"ut−3\(u2\)x−uxxx=0.*ut=u3x\+6uux", text_of(page, 'id="equation"', "</figure>"))
    assert 'class="solved"' not in page_of("toda", equation=TODA)


def test_a_function_that_the_notation_lacks_leaves_the_system_as_it_was_read():
    written = written_form("u_t = cot(u)*u_3x", head_of("u_t = cot(u)*u_3x"))
    assert (written.check.status, written.lines) == ("not run", ())


@pytest.mark.parametrize(
    ("text", "order", "classes"),
    [
        ("u_t = u_3x/a + sqrt(2)*u*u_x", 3, ["polynomial", "with parameters"]),
        ("u_t = 1/(u(n+2) - u(n-1))", 2, ["rational"]),
        ("u_t = u_3x^(-1/2)", 3, ["algebraic"]),
        ("u_xt = exp(u) - exp(-2*u)", 1, ["exponential", "mixed derivative"]),
        ("u_tt = u_xx - sin(u)", 2, ["trigonometric"]),
        ("u_t = u_3x + u*u_x - u/(2*t)", 3, ["polynomial", "nonautonomous"]),
        ("i*q_t + q_xx + |q|^2*q = 0", 2, ["polynomial", "complex"]),
    ],
)
def test_order_and_classes(text, order, classes):
    assert (order_of(head_of(text)), classes_of(head_of(text))) == (order, classes)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("kdv", "rank 7 · order 5G=u5x+10uu3x"),
        ("lax-5", "rank 5 · order 3"),
        ("sawada-kotera", "rank 9 · order 7"),
        ("fifth-order-kdv", "rank 5 · order 3 · "),
        ("kawahara", "No higher symmetry free of x and t was verified up to rank"),
        ("discrete-nls", "No higher symmetry free of n and t"),
    ],
)
def test_the_first_higher_symmetry(page_of, entry, words):
    assert words in text_of(page_of(entry), 'class="marks"', 'class="prose"')


def test_the_usual_symmetries_are_named(page_of):
    page = page_of("kdv")
    assert [text_of(page, f'id="rank-{rank}"', '<a href="#rank') for rank in (0, 2, 3, 5, 7)] == [
        "Rank 0 · order 1 · Galilean boost",
        "Rank 2 · order 3 · scaling",
        "Rank 3 · order 1 · translation in x",
        "Rank 5 · order 3 · the equation itself",
        "Rank 7 · order 5",
    ]


def test_a_result_that_failed_earns_no_mark():
    def known(data):
        return re.search('data-known="(.*?)"', equation_table({"kdv": Listing((Record(data),))}))[1].split("|")

    data = record("kdv/v1").to_json()
    assert {"higher symmetry", "densities"} <= set(known(data))
    for key, members in (("results", "symmetries"), ("density_results", "densities")):
        for member in (each for result in data[key] for each in result[members]):
            member["checks"]["exact"]["status"] = "failed"
    assert {"higher symmetry", "densities"}.isdisjoint(known(data))


def test_a_new_kind_of_claim_brings_its_own_filter(monkeypatch):
    kind = PageSection(5, lambda page: "", marks=lambda page: [Mark("steady", "steady", "It has a steady state.")])
    monkeypatch.setattr("symkb.pages.documents.entry.page_sections", lambda: (kind,))
    home = equation_table({"kdv": Listing((record("kdv/v1"),))})
    for trace in ('name="known" value="steady"', 'data-known="steady"', 'href="kdv/v1/#steady"'):
        assert trace in home
