"""One site for all tests: a part of the catalog, two versions of an entry that reads like markup, and a failure."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pytest

from symkb.catalog.lookup import record
from symkb.catalog.record import Record
from symkb.catalog.verifying import verify
from symkb.pages.parts.listing import Listing

MARKUP = (
    '</title><b class="leak">*a*</b> [link](javascript:alert(1)) `code` &amp; {.leak} {{ 7*7 }} '
    '"quoted" \\ --8<-- "LICENSE" <!-- equations -->'
)

TWO_VERSIONS = """
from symkb import Entry, Printed, Reference

__doc__ = "\\n\\n".join(["Summary.", {markup!r}, "::: os.path", "# Heading", "!!! note", "`u*u_x` and `<i>`"])
source = Reference(
    key="k", authors=({markup!r},), title={markup!r}, venue={markup!r}, edition={markup!r},
    url="javascript:alert(1)", doi='10.1/"><b class="leak">',
)
entry = Entry(
    id="mine", version={version}, title={markup!r}, aliases=[{markup!r}, "Zanzibar"],
    equation="u_t = u*u_x + u_2x", up_to_rank={rank},
    printed=[
        Printed("u*u_x - u_2x", source, section={markup!r}, corrected="u*u_x + u_2x", misprint={markup!r})
    ],
)
"""

FAILING = '''"""A wrong operator."""

from symkb import Entry

entry = Entry(
    id="wrong", version=1, equation="u_t = u(n)*(u(n+1) - u(n-1))", up_to_rank=8,
    recursion_operator="u(n)*S + u(n)",
)
'''

WIDE = """
from symkb import Entry

entry = Entry(id="{}", version=1, title="{}", equation="{}", up_to_order=3)
"""
WIDE_ENTRIES = {
    "peakons": ("Peakon equation", "m_t + u*m_x + 2*u_x*m = 0; m = u - u_xx"),
    "quotient": ("Equation with a quotient", "u_t = u_3x + u_x/u"),
}

# The whole catalog is too slow to build here. `mkdocs build --strict` builds it.
SUBSET = (
    *("ablowitz-ladik", "fifth-order-kdv", "kdv", "lax-5", "mkdv", "modified-volterra"),
    *("seventh-order-kdv", "suris-2", "toda", "volterra"),
)

ON_THE_SUBSET = f"""
from symkb.cli.main import run
from symkb.declaration.loading import find_file
from symkb.pages.parts import listing

listing.catalog_files = lambda: list(map(find_file, {SUBSET}))
run()
"""


class Site(NamedTuple):
    root: Path
    status: int
    err: str
    url: str = "https://example.org/kb"
    markup: str = MARKUP
    subset: tuple = SUBSET
    own: tuple = (*WIDE_ENTRIES, "mine", "wrong")

    def read(self, address):
        return (self.root / address / "index.html").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    for version, rank in ((1, 3), (2, 4)):
        (folder / "mine.py").write_text(TWO_VERSIONS.format(markup=MARKUP, version=version, rank=rank))
        assert verify(folder / "mine.py", pin=True)[0].ok
    (folder / "wrong.py").write_text(FAILING)
    for name, (title, equation) in WIDE_ENTRIES.items():
        (folder / f"{name}.py").write_text(WIDE.format(name, title, equation))
    files = [f"{name}.py" for name in Site._field_defaults["own"]]
    run = subprocess.run(
        [sys.executable, "-c", ON_THE_SUBSET, "site", "--out", "public", *files],
        cwd=folder,
        env=os.environ | {"SYMKB_SITE_URL": Site._field_defaults["url"]},
        capture_output=True,
        text=True,
    )
    assert (folder / "public" / "index.html").exists(), run.stderr
    return Site(folder / "public", run.returncode, run.stderr)


@pytest.fixture
def page_of():
    """The Markdown of a catalog entry, after `change` has edited its data, on a site with `others`."""
    from symkb.pages.documents.entry import entry_page

    def page(entry_id, change=lambda data: None, others=(), equation=""):
        data = record(entry_id).to_json()
        change(data)
        listings = {each.id: Listing((each,)) for each in [Record(data), *map(record, others)]}
        listings[entry_id] = replace(listings[entry_id], equation=equation)
        return entry_page(listings[entry_id].newest, listings)

    return page
