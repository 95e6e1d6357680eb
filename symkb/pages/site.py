"""The way in to building the site, which loads without the site's optional dependencies."""

import os
from importlib.util import find_spec
from pathlib import Path

from symkb.errors import InputError
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.pages.output import require_usable

MODULES = (
    "latex2mathml",
    "markupsafe",
    "material",
    "mkdocs",
    "mkdocstrings",
    "mkdocstrings_handlers",
    "ziamath",
)


@with_checked_keywords
def build_site(
    *files: str | os.PathLike[str], out: str | os.PathLike[str], limits: Limits = DEFAULT_LIMITS
) -> dict[str, str]:
    """Build the site of the catalog and the manual. It needs the `site` extra.

    Args:
        files: Entry files to verify and add. They are run as code.
        out: A new or empty directory, or a site built before.
        limits: Bounds on the input and the searches of those files.

    Returns:
        The status shown for the entry of each file, by a name such as `"mine/v1"`.
    """
    if not os.fspath(out).strip():
        raise InputError("--out needs the name of a directory")
    _require_site_extra()
    require_usable(Path(out))

    from symkb.pages.building import build_listings, own_listings
    from symkb.pages.parts.listing import catalog_listings

    own = own_listings([Path(file) for file in files], limits)
    build_listings(catalog_listings() | own, Path(out))
    return {listing.newest.name: listing.status(listing.newest) for listing in own.values()}


def _require_site_extra() -> None:
    if missing := [module for module in MODULES if find_spec(module) is None]:
        raise InputError(
            f"building the site needs {', '.join(missing)}; install symkb with its `site` extra, "
            'as with `pip install ".[site]"` in its source folder'
        )
