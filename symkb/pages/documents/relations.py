"""The page that maps all verified relations."""

from symkb.pages.parts.listing import FROM_MANUAL, Listings
from symkb.pages.parts.map import families, family_map, map_legend
from symkb.pages.parts.markup import document, section
from symkb.results.report import counted


def map_page(listings: Listings) -> str:
    found = families(listings)
    links = sum(len(family.links) for family in found)
    linked = sum(len(family.members) for family in found)
    return document(
        [
            "# Map of relations",
            f"The catalog holds {counted(links, 'verified link', 'verified links')} among {linked} of its "
            f"{counted(len(listings), 'equation', 'equations')}. Two equations with no arrow between them may "
            "still be related: only what an entry declares, and a check confirms, is drawn.",
            map_legend("A box leads to the entry, and an arrow to the formulas of its relation."),
            *(
                section(
                    f"Around the {listings[family.centre].newest._contents.cover.title}",
                    family.centre,
                    family_map(family, listings, FROM_MANUAL),
                )
                for family in found
            ),
        ]
    )
