"""What is kept from MkDocs, and what it must still see."""

from symkb.pages.parts.markup import document, section, tag
from symkb.pages.stand_ins import put_back, set_aside

PAGE = document(
    [
        "# Title",
        "<p>prose <math><mi>u</mi></math></p>",
        section("Checks", "checks", tag("div", tag("b", "table", id="row")), "See [this](other.md)."),
        section("Sources", "sources", tag("p", "author"), searchable=True),
    ]
)


def test_the_search_and_the_link_checker_see_what_they_need():
    text, held = set_aside(PAGE, is_searched=True)
    assert [word in text for word in ("prose", "author", 'id="row"', "[this](other.md)")] == [True] * 4
    assert [word in text for word in ("<mi>", "table")] == [False] * 2
    assert put_back(text, held) == PAGE


def test_a_page_outside_the_search_keeps_only_its_markdown_and_anchors():
    text, held = set_aside(PAGE, is_searched=False)
    assert [word in text for word in ("prose", "author", 'id="row"', "[this](other.md)")] == [False, False, True, True]
    assert put_back(text, held) == PAGE
