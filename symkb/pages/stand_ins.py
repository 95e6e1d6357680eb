"""Setting finished HTML aside while MkDocs works on a page.

Markdown, the link checker and the search would each parse all of it, and change nothing. So a block that the search
does not index is replaced by a stand-in, which holds only its anchors. In any other block just the MathML is.

>>> text, held = set_aside('<p id="a" data-search-exclude="true"><b>long</b></p>', is_searched=True)
>>> text
'<div data-aside="0"><a id="a"></a></div>'
>>> put_back(text, held)
'<p id="a"><b>long</b></p>'
"""

import re
from collections.abc import Sequence

_EXCLUDED = 'data-search-exclude="true"'
# What `markup.tag` writes: an element on one line, in whose text every bracket and quotation mark is escaped.
_BLOCK = re.compile(r"<(details|div|dl|figure|ol|p|ul)\b[^>]*>")
_ANCHOR = re.compile(r' id="[^"]*"')
_MATHML = re.compile("(?:<math>.*?</math>)+")
_STAND_IN = re.compile(r'<(div|math) data-aside="([0-9]+)">(?:<a id="[^"]*"></a>)*</\1>')


def set_aside(markdown: str, *, is_searched: bool) -> tuple[str, list[str]]:
    """The Markdown of a page with stand-ins, and the HTML that they stand for."""
    held: list[str] = []

    def stand_in(name: str, html: str) -> str:
        # The search takes its attribute out of the page, once it has read it.
        held.append(html.replace(f" {_EXCLUDED}", ""))
        anchors = "".join(f"<a{anchor}></a>" for anchor in _ANCHOR.findall(html))
        return f'<{name} data-aside="{len(held) - 1}">{anchors}</{name}>'

    blocks, is_indexed = [], is_searched
    for block in markdown.split("\n\n"):
        text = block.strip("\n")
        if text.startswith("#"):
            is_indexed = is_searched and _EXCLUDED not in text
        start = _BLOCK.match(text)
        is_whole = start and "\n" not in text and text.endswith(f"</{start[1]}>")
        if start and is_whole and (not is_indexed or _EXCLUDED in start[0]):
            blocks.append(block.replace(text, stand_in("div", text)))
        else:
            blocks.append(_MATHML.sub(lambda found: stand_in("math", found[0]), block))
    return "\n\n".join(blocks), held


def put_back(page: str, held: Sequence[str]) -> str:
    restored, count = _STAND_IN.subn(lambda found: held[int(found[2])], page)
    assert count == len(held), "MkDocs leaves HTML as it is"
    return restored
