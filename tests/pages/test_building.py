"""`symkb site`: the directory that it writes, and what it refuses."""

import subprocess
import sys

import pytest

from symkb.catalog.verifying import verify
from symkb.errors import InputError
from symkb.pages.building import own_listings
from symkb.pages.documents.entry import entry_page
from symkb.pages.output import MANIFEST, install

ENTRY = 'from symkb import Entry\nentry = Entry(id="{}", version=1, equation="{}", up_to_rank=3)\n'


def tree(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


def contents(root):
    files = (path for path in root.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


def test_a_rebuild_replaces_only_what_it_wrote(tmp_path):
    out = tmp_path / "out"
    install(tree(tmp_path / "first", {"index.html": "1", "old/v1/index.html": "1"}), out)
    theirs = {"CNAME": "mine", ".git/HEAD": "mine", "notes/a.txt": "mine"}
    tree(out, theirs)
    install(tree(tmp_path / "second", {"index.html": "2"}), out)
    assert contents(out) == {"index.html": "2", **theirs}
    assert not (out / "old").exists()

    with pytest.raises(InputError, match="CNAME is in the way"):
        install(tree(tmp_path / "third", {"index.html": "3", "CNAME": "3"}), out)
    assert contents(out) == {"index.html": "2", **theirs}


def test_a_manifest_cannot_name_files_outside_the_site(tmp_path):
    tree(tmp_path, {"thesis.tex": "mine", f"out/{MANIFEST}": "../thesis.tex\n"})
    install(tree(tmp_path / "built", {"index.html": ""}), tmp_path / "out")
    assert (tmp_path / "thesis.tex").exists()


@pytest.mark.parametrize(("out", "cause"), [("", "holds files"), ("thesis.tex", "not a directory")])
def test_someone_elses_files_are_refused(cli, tmp_path, out, cause):
    tree(tmp_path, {"thesis.tex": "mine"})
    run = cli("site", "--out", tmp_path / out)
    assert (run.status, cause in run.err) == (2, True)
    assert contents(tmp_path) == {"thesis.tex": "mine"}


def test_a_bad_address_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("SYMKB_SITE_URL", "nonsense")
    run = cli("site", "--out", tmp_path / "out")
    assert (run.status, "SYMKB_SITE_URL=nonsense" in run.err) == (2, True)
    assert not (tmp_path / "out").exists()


def test_the_way_in_loads_nothing_of_the_extra():
    code = "import sys; from symkb.pages.site import MODULES; print(set(MODULES) & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_without_the_extra_it_says_what_to_install(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("symkb.pages.site.find_spec", lambda module: None if module == "ziamath" else object())
    run = cli("site", "--out", tmp_path)
    assert run.status == 2
    assert "needs ziamath; install symkb with its `site` extra" in run.err


@pytest.mark.parametrize(
    ("ids", "cause"),
    [(["kdv"], "is taken by"), (["a", "a"], "is taken by"), (["solve"], "has a page called")],
)
def test_an_id_without_an_address_of_its_own_is_refused(cli, tmp_path, ids, cause):
    files = {f"file{k}.py": ENTRY.format(name, "u_t = u*u_x + u_2x") for k, name in enumerate(ids)}
    tree(tmp_path, files)
    run = cli("site", "--out", tmp_path / "out", *(tmp_path / name for name in files))
    assert (run.status, cause in run.err) == (2, True)
    assert not (tmp_path / "out").exists()


def test_an_entry_that_differs_from_its_record_shows_the_record_as_failed(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(ENTRY.format("mine", "u_t = u*u_x + u_2x"))
    (pinned,) = verify(path, pin=True)
    path.write_text(ENTRY.format("mine", "u_t = 2*u*u_x + u_2x"))
    listings = own_listings([path])
    assert listings["mine"].newest.digest == pinned.record.digest
    page = entry_page(listings["mine"].newest, listings)
    assert "✗ failed" in page
    assert "set version=2" in page
