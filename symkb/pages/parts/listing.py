"""What the site is built from, and the addresses of its pages."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from symkb.catalog.record import Record
from symkb.catalog.store import published_records
from symkb.declaration.loading import EntryFile, catalog_files
from symkb.pages.parts.markup import tag

# The way to the site's root from the page of a version, and from a page of the manual.
FROM_ENTRY, FROM_MANUAL = "../../", "../"


@dataclass(frozen=True)
class Listing:
    """An entry on the site.

    Attributes:
        versions: Its records, oldest first.
        file_name: For an entry from outside the catalog, the name of its file.
        pinned: Whether the newest record is on disk, and so will not change.
        faults: Why `symkb verify` fails on it, beyond the outcomes in the newest record.
        equation: The equation as the entry file writes it. Spelling is no part of a record.
    """

    versions: tuple[Record, ...]
    file_name: str | None = None
    pinned: bool = True
    faults: tuple[str, ...] = ()
    equation: str = ""

    @property
    def newest(self) -> Record:
        return self.versions[-1]

    def status(self, record: Record) -> str:
        return "failed" if self.faults and record is self.newest else record.status


Listings = Mapping[str, Listing]


def catalog_listings() -> dict[str, Listing]:
    return {file.entry.id: catalog_listing(file) for file in catalog_files()}


def catalog_listing(file: EntryFile) -> Listing:
    return Listing(tuple(published_records(file)), equation=file.entry.equation)


def by_title(listings: Listings) -> list[Listing]:
    return sorted(listings.values(), key=lambda listing: listing.newest._contents.cover.title.casefold())


def by_kind(listings: Listings) -> dict[str, list[Listing]]:
    """The entries under the headings of the menu, in order of title."""
    groups = {
        heading: [listing for listing in by_title(listings) if listing.newest._contents.head.kind == kind]
        for heading, kind in (("Evolution equations", "pde"), ("Lattices", "lattice"))
    }
    return {heading: group for heading, group in groups.items() if group}


def download_path(record: Record) -> str:
    return f"{record.id}/{record.id}-v{record.version}.json"


def record_link(text: str, record: Record, root: str, label: str = "") -> Markup:
    return tag("a", text, href=f"{root}{record.name}/" + (f"#{label}" if label else ""))


def entry_link(entry_id: str, listings: Listings, text: str = "") -> Markup:
    """From one entry's page to the newest version of another, by its title unless `text` is given."""
    if entry_id not in listings:
        return tag("span", text or entry_id)
    newest = listings[entry_id].newest
    return record_link(text or newest._contents.cover.title.removeprefix("The "), newest, FROM_ENTRY)
