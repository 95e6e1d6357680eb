"""Record -> Markdown, with no build."""

import re

from symkb.catalog.lookup import record
from symkb.catalog.record import Record
from symkb.pages.documents.entry import entry_page
from symkb.pages.parts.listing import Listing

NOT_RUN = {"status": "not run", "detail": "Too large."}


def row(page, first_cell):
    (found,) = (row for row in re.findall("<tr>(.*?)</tr>", page) if row.startswith(f"<td>{first_cell}</td>"))
    return found


def test_a_check_that_did_not_run_is_never_shown_as_passed(page_of):
    assert "✓ passed" in row(page_of("kdv"), "Numeric")
    page = page_of("kdv", lambda data: data["results"][0]["symmetries"][0]["checks"].update(numeric=NOT_RUN))
    assert "✓" not in row(page, "Numeric")
    assert "Too large." in row(page, "Numeric")
    assert "numeric: not run" in page
    assert "This entry is not verified" in page


def test_a_check_with_nothing_to_act_on_is_not_run(page_of):
    assert "not run" in row(page_of("kawahara"), "Recursion operator")


def test_a_correction_that_failed_its_check_is_not_published_as_one(page_of):
    def fail(data):
        for printed in data["literature"]:
            printed["check"] = {"status": "failed", "detail": "No."}

    assert "✓ Corrected" in page_of("kdv")
    page = page_of("kdv", fail)
    assert "Corrected" not in page
    assert "holds as printed" not in page


def test_the_origin_of_an_operator_is_told(page_of):
    def page_with(origin):
        def change(data):
            for operator in [*data["operators"], *data["hamiltonian"], *data["symplectic"]]:
                operator.update(origin=origin, source=None)

        return page_of("kdv", change)

    found = page_with("found here")
    assert ("rederived by symkb" in found, "taken from the literature" in found) == (True, False)
    declared = page_with("declared")
    assert ("declared with no source" in declared, "rederived by symkb" in declared) == (True, False)
    assert 'taken from the literature <a href="#reference-' in page_of("kdv")


def test_a_family_has_a_table_of_rank_against_branch(page_of):
    branches = ["lax-5", "sawada-kotera", "kaup-kupershmidt"]
    table = page_of("fifth-order-kdv", others=branches).partition('class="ruled branches"')[2].partition("</table>")[0]
    ranks = re.findall("<th [^>]*>(.*?)</th>", table)[1:]
    marked = {}
    for line in re.findall("<tr>(<td>.*?)</tr>", table):
        branch, *cells = re.findall("<td>(.*?)</td>", line)
        link = re.search(r'href="\.\./\.\./([^/]*)/', branch)
        marked[link and link[1]] = [int(rank) for rank, cell in zip(ranks, cells, strict=True) if cell]
    assert marked == {
        None: [3, 7],
        "lax-5": [5, 9, 11, 13, 15],
        "sawada-kotera": [9, 13, 15],
        "kaup-kupershmidt": [9, 13, 15],
    }


def test_relations_and_branches_are_linked_on_both_pages(page_of):
    for pair in (("mkdv", "kdv"), ("suris-2", "volterra"), ("fifth-order-kdv", "lax-5")):
        for one, other in (pair, pair[::-1]):
            relations = page_of(one, others=[other]).partition("{#relations")[2].partition("\n## ")[0]
            assert f'href="../../{record(other).name}/"' in relations


def test_a_complex_map_is_called_so(page_of):
    complex_map = {"status": "passed", "detail": "The map is complex."}
    assert "The map is complex." in page_of("mkdv", lambda data: data["relations"][0].update(check=complex_map))


def test_a_failed_relation_stays_off_the_page_of_its_target():
    data = record("mkdv").to_json()
    data["relations"][0]["check"] = {"status": "failed", "detail": "No."}
    listings = {"kdv": Listing((record("kdv"),)), "mkdv": Listing((Record(data),))}
    assert "../mkdv/" not in entry_page(listings["kdv"].newest, listings)
    own = entry_page(listings["mkdv"].newest, listings)
    assert "Declared, and not confirmed" in own
    assert "by substitution: failed" in own


def test_every_label_is_one_anchor(page_of):
    for entry_id in ("kdv", "bakirov"):
        page = page_of(entry_id)
        assert {page.count(f' id="{label}"') for label in record(entry_id).labels} == {1}


def test_the_facts_say_how_far_explicit_symmetries_were_searched(page_of):
    assert "(to degree 1) up to rank 4" in page_of("kdv")
    assert "without explicit" in page_of("seventh-order-kdv")
    novikov = page_of("novikov")
    assert ("and with any dependence on" in novikov, "to degree 1" in novikov) == (True, False)


def test_no_address_is_invented(page_of):
    own_item = page_of("kdv").partition("@misc{symkb")[2].partition("@misc")[0]
    assert record("kdv").digest in own_item
    assert "url" not in own_item


def test_original_papers_are_told_apart_from_the_sources_compared(page_of):
    original, _, compared = page_of("kdv").partition("Original papers")[2].partition("Sources compared")
    assert ("1895" in original, "not compared" in original, "Göktaş" in original) == (True, True, False)
    assert "Göktaş" in compared.partition("</ol>")[0]
    bare = page_of("kawahara", lambda data: data.update(references=[]))
    assert ("Sources compared" in bare, "names no source" in bare) == (False, True)
