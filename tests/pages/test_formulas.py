import re
from xml.etree.ElementTree import fromstring

import pytest

from symkb.catalog.parts.results import OnBranch
from symkb.formula.tree import Scope
from symkb.pages.parts import formulas
from symkb.pages.parts.formulas import DOWNLOAD_ABOVE, FOLD_ABOVE, displayed, inline
from symkb.pages.parts.prose import sentence
from symkb.pages.parts.results import assumptions

PDE, LATTICE = Scope("pde", ("u",)), Scope("lattice", ("u", "v"))


def pieces(markup):
    return ["".join(math.itertext()) for math in fromstring(f"<p>{markup}</p>").iter("math")]


def test_each_term_is_its_own_element():
    formula = inline("-u_3x + 3/5*gamma*u^2*u_x - u", PDE)
    assert pieces(formula) == ["−u3x", "+35γu2ux", "−u"]
    assert re.findall('<mo form="(\\w+)">', formula) == ["prefix", "infix", "infix"]


def test_only_a_long_bracket_may_break():
    assert len(pieces(inline("(1 + u(n))*v(n)", LATTICE))) == 1
    long = inline("(u(n+1)*v(n+1) + u(n+2)*v(n+2) - u(n-1))*v(n)", LATTICE)
    assert pieces(long) == ["(un+1vn+1", "+un+2vn+2", "−un−1)vn"]


@pytest.mark.parametrize(
    ("terms", "folded", "download"),
    [(FOLD_ABOVE, False, False), (FOLD_ABOVE + 1, True, False), (DOWNLOAD_ABOVE + 1, False, True)],
)
def test_long_formulas_fold_and_very_long_ones_download(terms, folded, download):
    figure = displayed([("G", " + ".join(f"u_{k}x" for k in range(1, terms + 1)))], PDE)
    assert ("<details" in figure, "data-download" in figure) == (folded, download)
    assert (f"+u{terms}x" in pieces(figure)) != download
    copies = [button.get("data-copy") for button in fromstring(figure).iter("button")][:4]
    assert all(str(terms) in text for text in copies)


@pytest.mark.parametrize(
    ("quoted", "typeset"),
    [
        ("u*u_x", ["uux"]),
        ("alpha = -1/2", ["α=−12"]),
        ("w_x = u - 1", ["wx=u", "−1"]),
        ("(u, -u_x)", ["u", "−ux"]),
        ("D^-1", ["Dx−1"]),
        ("u_xt = sin(u)", ["uxt=sin(u)"]),
        ("sqrt(1 + u^2)/exp(u)", ["1+u2exp(u)"]),
    ],
)
def test_prose_typesets_plain_notation(quoted, typeset):
    assert pieces(sentence(f"So `{quoted}` here.", PDE)) == typeset


@pytest.mark.parametrize(
    "quoted",
    ["symkb solve", "--rank", "kdv", "a b", "u +", "(u", ")u(", "0.5*u", "u_", "a == b", "f()", "x_{1}"],
)
def test_prose_shows_anything_else_as_code(quoted):
    assert sentence(f"`{quoted}`", PDE) == f"<code>{quoted}</code>"


def test_a_condition_that_cannot_be_solved_is_not_lost():
    result = OnBranch(
        rank="3", conditions=("a - 2*b", "b^2 - 2"), solved={"a": "2*b"}, nonzero=("c",), case=None, entry=None
    )
    assert pieces(assumptions(result, PDE)) == ["a", "−2b=0", "b2", "−2=0", "c≠0"]


def test_a_function_is_set_apart_from_the_factor_before_it():
    assert [inline(text, PDE).count("<mspace") for text in ("u_x*exp(u)", "u_x + exp(u)")] == [1, 0]


@pytest.mark.parametrize("leads", [True, False])
@pytest.mark.parametrize("term", [r"-q", r"- \frac{3}{5} \gamma \bar{q}_{n-1}^{2} u_{1,2x}", r"+ 12 \rho_{x} y_{n+1}"])
def test_a_monomial_is_set_factor_by_factor_as_it_would_be_whole(term, leads):
    assert formulas._MONOMIAL.fullmatch(term)
    assert formulas._typeset_term(term, leads=leads) == formulas._converted(term, leads=leads)


def test_a_formula_is_copied_anew_beside_other_parameters():
    lines = [("R", "u*D^-1")]
    plain, crowded = (displayed(lines, Scope("pde", ("u",), True, names)) for names in ((), ("f", "g", "phi")))
    assert plain != crowded
