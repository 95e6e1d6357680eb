"""Every generated file of the site, among them the downloads and their page, and the entries' part of the menu."""

import json
from collections.abc import Callable

from symkb.catalog.contents import FORMAT, schema, schema_text
from symkb.catalog.parts.encoding import Json
from symkb.catalog.record import record_text
from symkb.pages.documents.entry import entry_page, newest_page
from symkb.pages.documents.misprints import misprint_page
from symkb.pages.documents.relations import map_page
from symkb.pages.documents.walkthrough import walkthrough_page
from symkb.pages.parts.listing import FROM_MANUAL, Listings, by_kind, download_path, record_link
from symkb.pages.parts.markup import document, inert, section, table, tag


def catalog_schema() -> Json:
    """The schema of the whole catalog. It is self-contained, so that validating needs no second file."""
    record = {key: value for key, value in schema().items() if key != "$schema"}
    return {
        "$schema": schema()["$schema"],
        "title": f"symkb catalog, format {FORMAT}",
        "description": "The newest record of every entry, in order of id.",
        "type": "object",
        "required": ["format", "records"],
        "properties": {"format": {"const": FORMAT}, "records": {"type": "array", "items": record}},
    }


def download_files(listings: Listings) -> dict[str, str]:
    catalog = {"format": FORMAT, "records": [listings[name].newest.to_json() for name in sorted(listings)]}
    return {
        "catalog.json": json.dumps(catalog, ensure_ascii=False) + "\n",
        "catalog.schema.json": json.dumps(catalog_schema(), indent=1) + "\n",
        "record.schema.json": schema_text(),
        **{download_path(record): record_text(record) for listing in listings.values() for record in listing.versions},
    }


def download_page(listings: Listings) -> str:
    rows = [
        [
            record_link(record.name, record, FROM_MANUAL),
            tag("a", "JSON", href=FROM_MANUAL + download_path(record), download=""),
            tag("code", record.digest, class_="digest"),
        ]
        for name in sorted(listings)
        for record in listings[name].versions
    ]
    return document(
        [
            "# Downloads",
            "| File | What it holds |\n|---|---|\n"
            "| [catalog.json](catalog.json){download} | The newest record of every entry, under `records` |\n"
            "| [catalog.schema.json](catalog.schema.json) | Its JSON Schema |\n"
            "| [record.schema.json](record.schema.json) | The JSON Schema of one record |",
            "[Records](records.md) explains the format and the digest.",
            section("Every version", "versions", table(["Record", "File", "Digest"], rows)),
        ]
    )


GENERATED_PAGES: dict[str, Callable[[Listings], str]] = {
    "map": map_page,
    "walkthrough": lambda _: walkthrough_page(),
    "misprints": misprint_page,
    "downloads": download_page,
}


def generated_files(listings: Listings, site_url: str = "") -> dict[str, str]:
    """The text of each generated file by its path, relative to the folder of the manual."""
    files = {f"{name}.md": page(listings) for name, page in GENERATED_PAGES.items()}
    files |= download_files(listings)
    for entry_id, listing in listings.items():
        files[f"{entry_id}/index.md"] = newest_page(listing)
        files |= {f"{record.name}.md": entry_page(record, listings, site_url) for record in listing.versions}
    return files


def entry_menu(listings: Listings) -> list[dict[str, list[dict[str, str]]]]:
    # The theme writes a menu's titles into the page unescaped.
    return [
        {heading: [{inert(listing.newest._contents.cover.title): f"{listing.newest.name}.md"} for listing in group]}
        for heading, group in by_kind(listings).items()
    ]
