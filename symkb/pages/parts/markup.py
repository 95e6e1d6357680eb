"""HTML inside Markdown, built so that a plain string can only ever be text.

Whatever a record says goes into a one-line HTML block, which Markdown and its extensions leave alone, or
through `inert`. `tag` escapes every value that is not already `Markup`.
"""

import json
from collections.abc import Iterable, Sequence
from urllib.parse import urlsplit

from markupsafe import Markup, escape


def tag(name: str, /, *children: str, **attributes: str | None) -> Markup:
    """An element. In attribute names `_` stands for `-`, and `class_` for `class`."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_one_line(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{written}>{''.join(map(_one_line, children))}</{name}>")


def _one_line(text: str) -> str:
    escaped = text if isinstance(text, Markup) else escape(text)
    # The method of `str`, since that of `Markup` escapes its arguments and copies its result.
    return str.replace(escaped, "\r", "").replace("\n", "&#10;")


def joined(separator: str, parts: Iterable[str]) -> Markup:
    return escape(separator).join(parts)


def listed(parts: Sequence[str]) -> Markup:
    """The parts as "a, b and c"."""
    if len(parts) < 2:
        return joined("", parts)
    return joined(", ", parts[:-1]) + " and " + parts[-1]


def signed(rank: str) -> str:
    return rank.replace("-", "−")


def outside_link(text: str, url: str) -> Markup:
    """A link to a web address. Any other kind of address is shown, not linked."""
    try:
        on_the_web = urlsplit(url).scheme in ("http", "https")
    except ValueError:
        on_the_web = False
    return tag("a", text, href=url, rel="noreferrer") if on_the_web else escape(text)


def table(head: Sequence[str], rows: Iterable[Sequence[str]], *, style: str = "") -> Markup:
    """A table that scrolls by itself when it is wider than the page."""
    top = tag("thead", tag("tr", *(tag("th", cell, scope="col") for cell in head)))
    body = tag("tbody", *(tag("tr", *(tag("td", cell) for cell in row)) for row in rows))
    return tag("div", tag("table", top, body, class_=f"ruled {style}".strip()), class_="scrolls")


def code_block(text: str) -> Markup:
    return tag("div", tag("pre", tag("code", text), data_search_exclude="true"), class_="highlight wraps")


def aside(*children: str) -> Markup:
    return tag("p", *children, class_="aside")


def collapsed(summary: str, *children: str) -> Markup:
    """What is shown only once the reader opens it."""
    return tag("details", tag("summary", summary), *children, class_="plain")


def inert(text: str) -> str:
    """Text with its punctuation as character references, which mean nothing to Markdown or YAML."""
    return "".join(c if c.isalnum() or c == " " else f"&#{ord(c)};" for c in " ".join(text.split()))


def section(title: str, anchor: str, *blocks: str, searchable: bool = False) -> str:
    """A section, or nothing if it has no blocks. Most recur on every entry and would flood the search."""
    if not any(blocks):
        return ""
    attributes = f"#{anchor}" if searchable else f'#{anchor} data-search-exclude="true"'
    return document([f"## {inert(title)} {{{attributes}}}", *blocks])


def front_matter(**settings: object) -> str:
    return f"---\n{json.dumps(settings, ensure_ascii=False)}\n---"


def document(blocks: Iterable[str]) -> str:
    return "\n\n".join(str(block) for block in blocks if block) + "\n"
