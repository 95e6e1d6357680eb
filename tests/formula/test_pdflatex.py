"""The LaTeX output, compiled by the real pdflatex."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import symkb
from symkb.formula.formats import write_equations
from symkb.formula.latex import MOST_LINES_IN_ONE_DISPLAY
from symkb.formula.names import GREEK
from symkb.formula.tree import Scope

RECORDS = sorted((Path(__file__).parents[2] / "entries" / "records").glob("*.json"))


@pytest.fixture
def complaints(tmp_path):
    """Compile named texts as one article, and give each error or overfull box with the name of its text."""
    if not shutil.which("pdflatex"):
        if os.environ.get("SYMKB_REQUIRE_LATEX") == "1":
            pytest.fail("pdflatex is not on the path, and SYMKB_REQUIRE_LATEX=1 requires it")
        pytest.skip("pdflatex is not on the path, so the LaTeX output was not compiled")

    def compiled(texts, packages="amsmath"):
        body = "".join(f"\\typeout{{TEXT {name}}}\nText.\n{text}\n\\clearpage\n" for name, text in texts.items())
        source = f"\\documentclass{{article}}\\usepackage{{{packages}}}\\begin{{document}}\n{body}\\end{{document}}\n"
        (tmp_path / "all.tex").write_text(source, encoding="utf-8")
        command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "all.tex"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="latin-1", timeout=600)
        names, found = ["the preamble"], []
        for line in run.stdout.splitlines():
            if line.startswith("TEXT "):
                names.append(line.removeprefix("TEXT "))
            elif re.match("!|Overfull", line):
                found.append((names[-1], line))
        assert found or (run.returncode == 0 and names[1:] == list(texts)), run.stdout[-2000:]
        return found

    return compiled


def latex(text, kind="pde", fields=("u",), **options):
    return write_equations([("G", text)], Scope(kind, tuple(fields), **options), "latex")


def test_an_error_a_wide_line_and_a_tall_display_are_all_noticed(complaints):
    texts = {
        "error": r"$\varkappa$",
        "wide": r"\begin{align*}G &= " + "u " * 70 + r"\end{align*}",
        "tall": r"\begin{align*}G &= u" + r"\\ &+ u" * 60 + r"\end{align*}",
    }
    assert {name for name, _ in complaints(texts)} == set(texts)


def test_every_entry_compiles_and_stays_on_the_page(complaints):
    assert len(RECORDS) >= 36
    assert complaints({path.stem: symkb.record(str(path)).format("latex") for path in RECORDS}) == []


@pytest.mark.parametrize("packages", ["amsmath", "amsmath,amssymb"])
def test_every_letter_compiles_and_stays_on_the_page(complaints, packages):
    names = [*sorted(GREEK), "w", "m", "M", "W", "H", "vel", "Mass"]
    sums = {name: " + ".join(f"{name}*{name}_x*{name}_{k}x" for k in range(2, 30)) for name in names}
    assert complaints({name: latex(text, fields=[name]) for name, text in sums.items()}, packages) == []


def test_quotients_roots_functions_and_inverses_compile(complaints):
    scalar = ["sqrt(2)*u_x^(3/2)/(1 + u^2)^(1/3)", "sin(u)^2", "exp(u)^2*tanh(u)^(1/2)", "sqrt(u_x)^3"]
    texts = {text: latex(text) for text in [*scalar, "(u_2x^2)^(1/3) - log(u)/cosh(x*t)"]}
    texts["lattice"] = latex("((-1)^n)^3*n*u(n+1)^-2 + u(n)*(S+1)^-1*(-1)^n/u(n)", "lattice", operator=True)
    texts["left"] = write_equations([("u_t - u_xxt", "u*u_3x"), ("v_xt", "sin(v)")], Scope("pde", ("u", "v")), "latex")
    assert complaints(texts) == []


def test_a_term_wider_than_a_line_is_cut(complaints):
    long_sum = " + ".join(f"{k}*a^{k}*u_{k}x" for k in range(2, 30))
    shapes = ["({0})*u", "u/({0})", "3/2*({0})/(1 + {0})^2*u", "sqrt({0})", "1/sqrt({0})", "exp({0})", "sin({0})^2"]
    shapes += ["(1 + 1/({0}))^(3/2)", "u*({0} + D)^-1*(1/({0}))", "({0})*(-1)^n"]
    texts = {shape: latex("u - " + shape.format(long_sum), operator="D" in shape) for shape in shapes}
    for sign in "*/":
        texts[sign] = latex(sign.join(f"w(n+{k})^2" for k in range(1, 40)), "lattice", ["w"])
    texts["numbers"] = latex(f"u - {3**90}*u_11x*u_12x*u_13x*u_14x*u_15x*u_16x*u_17x")
    assert complaints(texts) == []


def test_a_very_long_formula_goes_on_in_further_displays(complaints):
    written = latex(" + ".join(f"{10**30 + k}*u_{k}x^2*u_x" for k in range(2, MOST_LINES_IN_ONE_DISPLAY + 50)))
    assert written.count(r"\begin{align*}") == 2
    assert complaints({"long": written}) == []
