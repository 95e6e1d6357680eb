"""BibTeX for a record and for its sources."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from urllib.parse import quote

from anyascii import anyascii
from pylatexenc.latexencode import unicode_to_latex

from symkb.catalog import lookup
from symkb.catalog.record import Record
from symkb.declaration.claims import Reference
from symkb.errors import InputError

# BibTeX counts braces even after a backslash, so those are spelled out.
_SPECIAL = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_"}
    | {
        "\\": r"\textbackslash{}",
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)
# pylatexenc also gives macros that need a package, so only these are left to it.
_BUILT_IN = re.compile("[¡-·¹-ňŊ-žΑ-ΡΣ-Ωα-ωϑϕϖϱϵ–—‘’“”†…ℏℓ℘→∂∇∓∞≠≡≤≥⊂⊕⊗]")
_NEEDS_T1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų"


def tex(text: str) -> str:
    """Plain text as ASCII that BibTeX can abbreviate, and that pdflatex sets without any package.

    What TeX has no sign for, such as Cyrillic or Chinese, is transliterated.
    """
    return "".join(map(_character, " ".join(unicodedata.normalize("NFC", text).split())))


def _character(character: str) -> str:
    if not character.isprintable():
        return ""
    if not _BUILT_IN.fullmatch(character):
        return anyascii(character).translate(_SPECIAL)
    macro = unicode_to_latex(character, replacement_latex_protection="none")
    if character in _NEEDS_T1:
        macro = rf"\fontencoding{{T1}}\selectfont{macro}"
    # BibTeX takes a braced macro for one letter, and so never cuts it.
    return f"{{{macro}}}"


SITE_URL_VARIABLE = "SYMKB_SITE_URL"

_SUFFIX = re.compile(r"(.*?),?\s+([JS]r\.?|II|III|IV)")


def cite(name: lookup.Name, *, site_url: str | None = None) -> str:
    """BibTeX for an entry, with its version and digest, followed by its original sources.

    Args:
        name: As for `record`, perhaps with the label of one formula: `"kdv/v1#rank-7"`.
        site_url: Where the site is published; by default the environment variable `SYMKB_SITE_URL`. Without
            either, the entry is cited with no URL.
    """
    text, label = lookup.split_label(name)
    return bibtex(lookup.record(text), site_url, label)


def bibtex(record: Record, site_url: str | None = None, label: str | None = None) -> str:
    site = os.environ.get(SITE_URL_VARIABLE, "") if site_url is None else site_url
    if site and not re.match(r"https?://[^/\s]", site):
        raise InputError(f"the site's address ({SITE_URL_VARIABLE}) must start with https://, unlike {site!r}")
    if label:
        record.part(label)
    anchor = f"#{label}" if label else ""
    caveat = "" if record.status == "verified" else f", {record.status}"
    fields = {
        # The style alpha labels by this, and has only 26 letters for items that share one.
        "key": record.id,
        "title": _title(record._contents.cover.title),
        "howpublished": tex(f"symkb record {record.name}{anchor}"),
        "version": str(record.version),
        "note": f"Version {record.version}{caveat}, SHA-256 digest {record.digest}",
        "url": _verbatim(f"{site.rstrip('/')}/{record.name}/{anchor}") if site else "",
    }
    key = ":".join(filter(None, ["symkb", record.id, f"v{record.version}", label]))
    sources = record._contents.sources
    unread = (paper for paper in sources.original if paper not in sources.references)
    original = [replace(paper, edition=f"Original paper (not compared). {paper.edition}") for paper in unread]
    return "\n\n".join([_item(key, fields), *_sources([*original, *sources.references], key)]) + "\n"


def _sources(references: Sequence[Reference], own_key: str) -> Iterator[str]:
    """An item for each reference. BibTeX ignores the case of keys, so a key that is so taken gets a number."""
    taken = {own_key.lower()}
    for reference in references:
        key = stem = re.sub(r"[^A-Za-z0-9_:.+-]", "", reference.key)
        numbers = count(2)
        while key.lower() in taken:
            key = f"{stem}-{next(numbers)}"
        taken.add(key.lower())
        yield _source(reference, key)


def _source(reference: Reference, key: str) -> str:
    fields = {
        # Without authors, styles sort and label by this.
        "key": "" if reference.authors else tex(key),
        "author": " and ".join(map(_author, reference.authors)),
        "title": _title(reference.title),
        "howpublished": tex(reference.venue),
        "year": str(reference.year or ""),
        # Styles would print a `note` in the reader's bibliography.
        "annote": tex(reference.edition),
        "doi": _verbatim(reference.doi),
        "url": _verbatim(reference.url),
    }
    return _item(key, fields)


def _item(key: str, fields: Mapping[str, str]) -> str:
    lines = [f"  {name} = {{{value}}},\n" for name, value in fields.items() if value]
    return f"@misc{{{key},\n{''.join(lines)}}}"


def _title(text: str) -> str:
    """A title in braces, so that styles keep the capitals of names."""
    return f"{{{tex(text)}}}"


def _author(name: str) -> str:
    """A name as "family, suffix, given", which leaves BibTeX nothing to guess."""
    suffixed = _SUFFIX.fullmatch(name.strip())
    rest, suffix = suffixed.groups() if suffixed else (name, "")
    words = rest.split()
    if len(words) < 2 or re.search(r",|\band\b", tex(rest), re.IGNORECASE):
        return _title(name)
    family = next((k for k, word in enumerate(words) if k and word[0].islower()), len(words) - 1)
    return tex(", ".join(filter(None, [" ".join(words[family:]), suffix, " ".join(words[:family])])))


def _verbatim(address: str) -> str:
    return quote(address, safe=":/?#[]@!$&'()*+,;=%")
