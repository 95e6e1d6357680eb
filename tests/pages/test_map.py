"""The map of relations."""

import re

from symkb.catalog.lookup import record
from symkb.catalog.record import Record
from symkb.pages.documents.relations import map_page
from symkb.pages.parts.listing import Listing
from symkb.pages.parts.map import families, laid_out

IDS = ("kdv", "mkdv", "lax-5", "fifth-order-kdv", "volterra", "modified-volterra", "kawahara")


def listings(ids=IDS, mkdv=lambda data: None):
    data = {name: record(f"{name}/v1").to_json() for name in ids}
    mkdv(data["mkdv"])
    return {name: Listing((Record(each),)) for name, each in data.items()}


def test_families_are_connected_by_relations_and_named_cases():
    kdv, volterra = families(listings())
    assert [(link.source, link.target, link.label, link.on_branch) for link in kdv.links] == [
        ("fifth-order-kdv", "lax-5", "rescaling", True),
        ("lax-5", "kdv", "flow of rank 7", False),
        ("mkdv", "kdv", "Miura", False),
    ]
    assert (kdv.centre, volterra.members) == ("kdv", ("modified-volterra", "volterra"))


def test_a_relation_that_failed_is_not_drawn():
    spoiled = listings(mkdv=lambda data: data["relations"][0]["check"].update(status="failed"))
    assert ("mkdv/v1" in map_page(listings()), "mkdv/v1" in map_page(spoiled)) == (True, False)


def test_the_drawing_does_not_depend_on_the_order_of_the_entries():
    first = map_page(listings())
    laid_out.cache_clear()
    assert map_page(listings(IDS[::-1])) == first


def test_a_title_stays_text():
    page = map_page(listings(mkdv=lambda data: data.update(title='<b>"]; x -> y')))
    assert ("<b>" in page, "&lt;b&gt;&#34;]; x -&gt; y</tspan>" in page) == (False, True)


def test_an_entry_shows_its_own_family_only(page_of):
    page = page_of("mkdv", others=[name for name in IDS if name != "mkdv"])
    nodes = re.findall(r'<a href="../../([^/]*)/v\d+/" class="node"', page)
    assert nodes == ["fifth-order-kdv", "kdv", "lax-5", "mkdv"]
    assert 'class="node"' not in page_of("kawahara", others=["kdv", "mkdv"])


def test_a_circle_of_arrows_is_laid_out():
    label = (40, 14)
    layout = laid_out(((80, 30), (80, 30)), ((0, 1, label), (1, 0, label), (0, 0, label)))
    assert len({arrow.label for arrow in layout.arrows}) == 3
