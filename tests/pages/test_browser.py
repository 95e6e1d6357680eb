"""The built site in Chromium, served on loopback."""

import json
import os
import re
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import combinations
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright

from symkb.catalog.lookup import record
from symkb.formula.formats import write_equations
from symkb.formula.tree import Scope

PHONE, DESKTOP = {"width": 375, "height": 700}, {"width": 1280, "height": 800}
SEARCH_INDEX = "search/search_index.json"

expect.set_options(timeout=30_000)


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session", autouse=True)
def chromium():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    if executable is None:
        stop = pytest.fail if os.environ.get("SYMKB_REQUIRE_BROWSER") else pytest.skip
        stop("the browser tests need chromium on PATH")
    return executable


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def origin(browser, site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site.root)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def empty_index(site):
    return json.loads((site.root / SEARCH_INDEX).read_bytes()) | {"docs": []}


@pytest.fixture
def page(browser, origin, empty_index):
    """A tab that fails its test on a console error, a dialog, or an outside request, which is never sent."""
    context = browser.new_context(base_url=origin, viewport=DESKTOP, permissions=["clipboard-read", "clipboard-write"])
    faults = []
    context.route(
        re.compile(f"^(?!{re.escape(origin)})"),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    # The theme indexes the whole site at each visit, which costs more than the page. A test that searches undoes this.
    context.route(origin + SEARCH_INDEX, lambda route: route.fulfill(json=empty_index))
    tab = context.new_page()
    tab.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
    tab.on("pageerror", lambda error: faults.append(error))
    tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    yield tab
    context.close()
    assert faults == []


def visit(page, address):
    page.goto(address)
    page.evaluate("document.fonts.ready.then(() => null)")


def test_formulas_are_typeset_in_the_math_font_and_wrap(page):
    page.set_viewport_size(PHONE)
    visit(page, "fifth-order-kdv/v1/")
    assert page.evaluate("[...document.fonts].map(font => [font.family, font.status])") == [["STIX Two Math", "loaded"]]
    fraction = page.locator("#rank-9 .right mfrac").first
    above, below = (fraction.locator("> *").nth(k).bounding_box() for k in (0, 1))
    assert above["y"] + above["height"] < below["y"]
    boxes = [term.bounding_box() for term in page.locator("#rank-9 .right math").all()]
    assert all(0 < box["x"] < box["x"] + box["width"] <= PHONE["width"] for box in boxes)
    assert boxes[-1]["y"] > boxes[0]["y"] + boxes[0]["height"]


def test_buttons_copy_each_format(page):
    visit(page, "kdv/v1/")
    formula = record("kdv/v1").part("rank-7")["components"]["u"]
    for title in ("LaTeX", "SymPy", "Mathematica", "Maple"):
        page.locator("#rank-7").get_by_role("button", name=title).click()
        expect(page.locator(".md-dialog")).to_have_text(f"Copied as {title}")
        copied = page.evaluate("navigator.clipboard.readText()")
        assert copied == write_equations([("G", formula)], Scope("pde", ("u",)), title.lower())


def test_long_formulas_unfold_and_download(page, site):
    visit(page, "wrong/v1/")
    last_term = page.locator("#rank-6 .right math").last
    expect(last_term).to_be_hidden()
    page.locator("#rank-6 summary").click()
    expect(last_term).to_be_visible()
    with page.expect_download() as download:
        page.locator("#rank-8").get_by_role("button", name=".wl").click()
    assert download.value.suggested_filename == "wrong-v1-rank-8.wl"
    formula = record(site.root / "wrong/wrong-v1.json").part("rank-8")["components"]["u"]
    assert len(re.findall(" [+-] ", formula)) > 250
    whole = write_equations([("G", formula)], Scope("lattice", ("u",)), "mathematica")
    assert download.value.path().read_text().strip() == whole


@pytest.mark.parametrize(
    ("words", "entry"),
    [("Kac-van Moerbeke", "volterra/"), ("Langmuir", "volterra/"), ("Zanzibar", "mine/v2/")],
)
def test_search_finds_aliases(page, origin, words, entry):
    page.context.unroute(origin + SEARCH_INDEX)
    visit(page, "")
    page.get_by_role("textbox", name="Search").press_sequentially(words)
    expect(page.locator(".md-search-result__link").first).to_have_attribute("href", re.compile(origin + entry))
    expect(page.locator(".leak")).to_have_count(0)


def test_an_id_leads_to_the_newest_version_and_keeps_the_label(page, origin, site):
    page.goto("mine/#rank-3", wait_until="commit")
    page.wait_for_url(f"{origin}mine/v2/#rank-3")
    expect(page.locator("h1")).to_have_text(f"{site.markup}¶")
    expect(page).to_have_title(f"{site.markup} - symkb")


@pytest.mark.parametrize(("scheme", "is_dark"), [("light", False), ("dark", True)])
def test_pages_do_not_scroll_sideways_on_a_phone(page, scheme, is_dark):
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme=scheme)
    entries = [record(name).name for name in ("ablowitz-ladik", "seventh-order-kdv", "volterra")]
    # The layout does not depend on the colours, so the two schemes share out the pages.
    for address in [".", "map", *entries, "mine/v1", "peakons/v1", "misprints", "input", "speed"][is_dark::2]:
        visit(page, f"{address}/")
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        # The theme clips the page's overflow, which would hide what sticks out: ask the article too.
        widths = page.evaluate(
            "[document.documentElement, document.querySelector('.md-content')].map(part => part.scrollWidth)"
        )
        assert max(widths) <= PHONE["width"], address
    colours = page.locator("body, h1").evaluate_all(
        "([body, title]) => [getComputedStyle(body).backgroundColor, getComputedStyle(title).color]"
    )
    background, text = (int(re.search(r"\d+", colour)[0]) for colour in colours)
    assert (background < 128, text > 128) == (is_dark, is_dark)


def shown(page):
    return [link.split("/")[0] for link in page.evaluate(_SHOWN)]


_SHOWN = """[...document.querySelectorAll("table.catalog td:first-child > a")]
    .filter(link => link.checkVisibility()).map(link => link.getAttribute("href"))"""


@pytest.mark.parametrize("viewport", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_the_home_page_filters_and_sorts(page, site, viewport):
    page.set_viewport_size(viewport)
    visit(page, "")
    everything, form = shown(page), page.locator("form.filters")
    assert sorted(everything) == sorted([*site.subset, *site.own])

    def choose(**choices):
        form.get_by_role("button", name="Clear").click()
        expect(page.locator(".count output")).to_be_empty()
        for name, value in choices.items():
            form.locator(f"[name={name}]").select_option(value)
        return shown(page)

    assert choose(kind="Lattice", fields="1") == ["wrong", "modified-volterra", "volterra"]
    expect(page.locator(".count")).to_have_text(f"3 of {len(everything)} equations")
    assert choose(order="5") == ["fifth-order-kdv", "lax-5"]
    assert choose(**{"class": "mixed derivative"}) == ["peakons"]
    assert choose(**{"class": "rational"}) == ["quotient"]
    assert choose(kind="PDE", sort="order")[-3:] == ["fifth-order-kdv", "lax-5", "seventh-order-kdv"]
    assert choose(sort="fields")[-3:] == ["ablowitz-ladik", "suris-2", "toda"]
    assert choose(sort="known") != everything
    marks = page.locator(".catalog .marks").evaluate_all(
        "all => all.map(m => m.querySelectorAll('a:not(.caution)').length)"
    )
    assert marks == sorted(marks, reverse=True)
    assert choose() == everything
    form.get_by_role("searchbox").fill("kac van")
    assert "volterra" in shown(page)
    assert "toda" not in shown(page)


def test_a_choice_of_structures_is_kept_in_the_address(page):
    visit(page, "")
    page.get_by_role("checkbox", name="higher on a branch").check()
    page.get_by_role("checkbox", name="densities").check()
    page.locator("[name=order]").select_option("5")
    visit(page, page.url + "&kind=nonsense")
    assert shown(page) == ["fifth-order-kdv"]
    expect(page.get_by_role("checkbox", name="densities")).to_be_checked()


def test_the_home_page_and_the_map_read_without_javascript(browser, origin, site):
    with browser.new_context(base_url=origin, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("")
        expect(page.locator("form.filters")).to_be_hidden()
        expect(page.locator("table.catalog tbody tr:visible")).to_have_count(len(site.subset) + len(site.own))
        page.goto("map/")
        page.locator(".map").get_by_role("link", name="Toda lattice", exact=True).click()
        assert page.url == f"{origin}{record('toda').name}/"


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_words_of_a_map_are_readable_and_clear_of_each_other(page, scheme):
    page.emulate_media(color_scheme=scheme)
    visit(page, "map/")
    boxes = [each.bounding_box() for each in page.locator(".map text").all()]
    assert len(boxes) > 12
    for one, other in combinations(boxes, 2):
        assert any(a[at] + a[size] <= b[at] for a, b in ((one, other), (other, one)) for at, size in _AXES)
    for node in page.locator(".map .node").all():
        assert node.locator("text").bounding_box()["width"] < node.locator("rect").bounding_box()["width"]
    fills = (
        page.locator(".map .node").first.locator("rect, text").evaluate_all("p => p.map(e => getComputedStyle(e).fill)")
    )
    box, words = (sum(map(int, re.findall(r"\d+", fill)[:3])) for fill in fills)
    assert abs(box - words) > 350


_AXES = (("x", "width"), ("y", "height"))


@pytest.mark.parametrize("viewport", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_the_first_screen_holds_the_equation_the_marks_and_the_first_higher_symmetry(page, viewport):
    page.set_viewport_size(viewport)
    for address in (record("toda").name, "peakons/v1", record("kdv").name):
        visit(page, f"{address}/")
        for part in ("#equation", ".opening .marks", ".first-higher"):
            box = page.locator(part).bounding_box()
            assert box["y"] + box["height"] <= viewport["height"], (address, part)
    expect(page.locator(".first-higher figcaption")).to_contain_text("rank 7 · order 5")
    own = page.locator(".map [aria-current]")
    expect(own).to_have_attribute("aria-label", "Korteweg-de Vries equation")
    assert 0 < own.bounding_box()["x"] < viewport["width"] - own.bounding_box()["width"]
