"""Building the site anywhere, with entries of the user's own."""

import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import MkDocsException

from symkb.catalog.citing import SITE_URL_VARIABLE
from symkb.catalog.store import published_record, recorded_versions
from symkb.catalog.verifying import judged, make_record
from symkb.declaration.loading import EntryFile, find_file, load_file
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.pages.documents.contents import GENERATED_PAGES
from symkb.pages.output import install
from symkb.pages.parts.listing import Listing, Listings

_PACKAGE = Path(__file__).resolve().parent.parent

# The wheel carries the manual inside the package; a checkout has it beside it.
MANUAL = _PACKAGE / "manual" if (_PACKAGE / "manual").is_dir() else _PACKAGE.parent


def build_listings(listings: Listings, out: Path) -> None:
    """Build elsewhere first, so that a failure leaves `out` as it was."""
    hook = str(Path(__file__).with_name("hook.py"))
    with TemporaryDirectory(prefix="symkb-site-") as built:
        try:
            config = load_config(str(MANUAL / "mkdocs.yml"), site_dir=built, hooks=[hook])
            config.extra["listings"] = listings
            build(config)
        except MkDocsException as error:
            address = os.environ.get(SITE_URL_VARIABLE)
            scope = f" with {SITE_URL_VARIABLE}={address}" if address else ""
            raise InputError(f"cannot build the site{scope}: {error.message}") from None
        install(Path(built), out)


def reserved_ids() -> set[str]:
    """The names at the site's root that are not entries."""
    return {"search", *GENERATED_PAGES, *(path.stem for path in (MANUAL / "site").iterdir())}


def own_listings(paths: Sequence[Path], limits: Limits = DEFAULT_LIMITS) -> dict[str, Listing]:
    """Verify entry files, after making sure that each can have an address of its own."""
    files: dict[str, EntryFile] = {}
    for path in paths:
        if path.suffix != ".py":
            raise InputError(f"{path} is not an entry file, whose name ends in .py")
        file = load_file(path)
        entry_id = file.entry.id
        if entry_id in reserved_ids():
            raise InputError(f"{path}: the site has a page called {entry_id}; give the entry another id")
        other = files.get(entry_id) or find_file(entry_id)
        if other and other.path != file.path:
            raise InputError(f"{path}: the id {entry_id} is taken by {other.path}; give the entry another")
        files[entry_id] = file
    return {entry_id: _verified(file, limits) for entry_id, file in files.items()}


def _verified(file: EntryFile, limits: Limits) -> Listing:
    """A pinned version stays as it was published, even if the file now gives something else."""
    verification = judged(file, make_record(file, limits), limits)
    versions = {version: published_record(file, version) for version in recorded_versions(file)}
    pinned = file.entry.version in versions
    if not pinned:
        versions[file.entry.version] = verification.record
    ordered = tuple(versions[version] for version in sorted(versions))
    return Listing(ordered, file.path.name, pinned, verification.differences, file.entry.equation)
