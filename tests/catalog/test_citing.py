"""BibTeX, tried with the real programs."""

import os
import shutil
import subprocess

import pytest

import symkb
from symkb.catalog.citing import tex
from symkb.declaration.loading import catalog_ids

AWKWARD = """
from symkb import Entry, Reference

entry = Entry(
    id="awkward", version=1, equation="u_t = u_2x + u*u_x", up_to_rank=2, title="Ωmega ≤ 50% {of} ℝ",
    references=[
        Reference(key="Same", authors=("Ąda Émile King Jr.", "Łukasz van Dam, III"), title="τ-functions"),
        Reference(key="same", authors=("Ünal Þór", "Александр Михайлов", "王 静"), title="x_1^2 # ~ \\\\end"),
        Reference(key="Ol", authors=(), title="No authors"),
    ],
)
"""


@pytest.fixture
def awkward(cli, tmp_path):
    path = tmp_path / "awkward.py"
    path.write_text(AWKWARD, encoding="utf-8")
    assert cli("verify", path, "--pin").status == 0
    return symkb.cite(path)


@pytest.fixture
def run_tex(tmp_path):
    if not (shutil.which("pdflatex") and shutil.which("bibtex")):
        assert not os.environ.get("SYMKB_REQUIRE_LATEX"), "pdflatex and bibtex are required"
        pytest.skip("pdflatex and bibtex are not installed, so BibTeX is not compiled")

    def run(body, *programs):
        (tmp_path / "paper.tex").write_text(f"\\documentclass{{article}}\\begin{{document}}\n{body}\n\\end{{document}}")
        for program in programs:
            flags = ["-halt-on-error", "-interaction=nonstopmode", "-draftmode"] if program == "pdflatex" else []
            done = subprocess.run([program, *flags, "paper"], cwd=tmp_path, capture_output=True, errors="replace")
            assert done.returncode == 0, done.stdout[-2000:]

    return run


def test_names_keep_their_parts_and_keys_differ_in_more_than_case(awkward):
    assert awkward.isascii()
    assert (
        r"author = {King, Jr., {\fontencoding{T1}\selectfont\k{A}}da {\'E}mile and van Dam, III, {\L}ukasz}" in awkward
    )
    assert "Mikhaylov, Aleksandr" in awkward
    assert [line for line in awkward.splitlines() if line.startswith("@")][1:] == [
        "@misc{Same,",
        "@misc{same-2,",
        "@misc{Ol,",
    ]


@pytest.mark.parametrize("style", ["plain", "alpha", "abbrv", "siam", "ieeetr"])
def test_every_citation_compiles(run_tex, awkward, tmp_path, style):
    cited = [awkward, *map(symkb.cite, catalog_ids())]
    items = dict.fromkeys(item.strip() for text in cited for item in text.split("\n\n"))
    (tmp_path / "sources.bib").write_text("\n\n".join(items))
    run_tex(rf"\nocite{{*}}\bibliographystyle{{{style}}}\bibliography{{sources}}", "pdflatex", "bibtex", "pdflatex")
    assert (tmp_path / "paper.bbl").read_text().count(r"\bibitem") == len(items)


def test_any_character_compiles(run_tex):
    text = "\n\n".join(tex(f"a{chr(code)}b") for code in range(0x3000))
    assert text.isascii()
    run_tex(text, "pdflatex")
