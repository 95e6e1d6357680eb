"""The built site, read as files."""

import html
import json
import re
from functools import cache
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from jsonschema import Draft202012Validator, ValidationError

from symkb.catalog.lookup import record
from symkb.catalog.store import load_record
from symkb.declaration.loading import catalog_ids
from symkb.pages.building import reserved_ids


def text_of(page):
    return html.unescape(re.sub(r"<[^>]*>", "", page))


def test_the_build_warns_of_nothing_and_reports_each_own_entry(site):
    assert site.err.splitlines() == [
        "peakons/v1: verified",
        "quotient/v1: verified",
        "mine/v2: verified",
        "wrong/v1: failed",
    ]
    assert site.status == 1


def test_every_link_inside_the_site_leads_somewhere(site):
    @cache
    def anchors(path):
        found = re.findall(r'\sid="([^"]*)"', path.read_text(encoding="utf-8"))
        assert len(found) == len(set(found)), f"{path} has an anchor twice"
        return set(found)

    broken, links = [], 0
    for page in site.root.rglob("index.html"):
        here = f"/{page.relative_to(site.root).as_posix()}"
        for link in set(re.findall(r'\s(?:href|src)="([^"]*)"', page.read_text(encoding="utf-8"))):
            address = urlsplit(urljoin(here, html.unescape(link)))
            assert address.scheme in ("", "http", "https"), link
            if not address.scheme:
                target = site.root / unquote(address.path[1:])
                target = target / "index.html" if target.is_dir() else target
                links += 1
                if not target.is_file() or (address.fragment and address.fragment not in anchors(target)):
                    broken.append((here, link))
    assert links > 1000
    assert broken == []


def test_every_label_of_every_record_is_an_anchor(site):
    for entry_id in site.subset:
        current = record(entry_id)
        labels = re.findall(r'"label": "([^"]*)"', json.dumps(current.to_json()))
        page = site.read(current.name)
        assert labels
        assert "\\" not in "".join(re.findall("<math>.*?</math>", page)), "a LaTeX command was not understood"
        assert [label for label in labels if f'id="{label}"' not in page] == []


def test_no_entry_takes_the_address_of_a_page():
    assert {"solve", "assets", "misprints"} <= reserved_ids()
    assert reserved_ids().isdisjoint(catalog_ids())


def test_an_old_version_stays_and_points_to_the_newest(site):
    old, new = site.read("mine/v1"), site.read("mine/v2")
    assert 'The newest is <a href="../../mine/v2/">' in old
    assert "The newest is" not in new
    assert ('id="rank-4"' in old, 'id="rank-4"' in new) == (False, True)
    for page, version in ((old, 1), (new, 2)):
        assert f"{site.url}/mine/v{version}/" in text_of(page)
        assert load_record(site.root / f"mine/mine-v{version}.json").digest in text_of(page)
    assert "symkb verify mine.py" in text_of(new)
    assert "symkb verify" not in text_of(old)


def test_a_failing_entry_is_shown_as_failing(site):
    page = text_of(site.read("wrong/v1"))
    for words in ("This entry is not verified", "defining equation: failed", "are not pinned"):
        assert words in page
    (row,) = (row for row in site.read("").split("<tr ") if "A wrong operator</a>" in row)
    assert "✗ failed" in row


@pytest.mark.parametrize("address", ["", "mine", "mine/v1", "mine/v2", "misprints", "kdv/v1"])
def test_users_words_stay_text(site, address):
    page = site.read(address)
    assert site.markup in text_of(page)
    assert not re.search(r'<[^<>]*\s(class="[^"]*leak|href="javascript)', page)


def test_prose_is_neither_markdown_nor_a_directive(site):
    page = site.read("mine/v2")
    for paragraph in ("::: os.path", "# Heading", "!!! note"):
        assert f'<p class="prose">{paragraph}</p>' in page


def test_the_catalog_downloads_and_obeys_its_published_schema(site):
    catalog, schema = (json.loads((site.root / name).read_bytes()) for name in ("catalog.json", "catalog.schema.json"))
    Draft202012Validator.check_schema(schema)
    Draft202012Validator(schema).validate(catalog)
    assert [each["id"] for each in catalog["records"]] == sorted([*site.subset, *site.own])
    catalog["records"][0]["results"][0]["rank"] = 7
    with pytest.raises(ValidationError):
        Draft202012Validator(schema).validate(catalog)


def test_the_search_index_has_words_and_no_formulas(site):
    documents = json.loads((site.root / "search/search_index.json").read_bytes())["docs"]
    by_address = {document["location"]: document["text"] for document in documents}
    volterra = record("volterra").name
    assert "Langmuir" in by_address[f"{volterra}/"]
    assert {address for address in by_address if address.startswith("volterra/")} == {
        f"{volterra}/",
        f"{volterra}/#references",
    }
    assert "mine/v1/" not in by_address
    for address in ("", f"{volterra}/", "misprints/#volterra", "walkthrough/#toda-coefficients"):
        assert not re.search("Mathematica|LaTeX|n\\+1|−", by_address[address])


def test_misprints_name_the_edition_and_mark_the_terms(site):
    page = site.read("misprints")
    misprints = [printed for name in site.subset for printed in record(name)["literature"] if printed["corrected"]]
    keys = ("operators", "hamiltonian", "symplectic")
    operators = [each for name in site.subset for key in keys for each in record(name).to_json().get(key, ())]
    assert page.count('class="misprint"') == len(misprints) + sum("printed" in each for each in operators) + 1 >= 4
    for printed in misprints:
        assert printed["edition"]
        assert f"Edition: {printed['edition'].removesuffix('.')}" in text_of(page)
    kdv = page.partition('id="kdv-printed')[2].partition("<details")[0]
    marked = [text_of(term) for term in re.findall("<mark>(.*?)</mark>", kdv)]
    assert sorted(term.lstrip("+") for term in marked) == ["18tuux", "3tu3x", "6tuux", "tu3x"]


def test_the_walk_reaches_the_known_symmetries(site):
    page = text_of(site.read("walkthrough"))
    for formula in ("w(u)=2", "c1u5x+c2uu3x", "30c1−3c2", "u5x+10uu3x+20uxu2x+30u2ux", "w(v)=2"):
        assert formula in page
