"""Building the site anywhere, with entries of the user's own."""

import os
import shutil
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
from symkb.files import write_atomically
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.pages.documents.contents import GENERATED_PAGES
from symkb.pages.parts.listing import Listing, Listings

# Putting a built site into a directory, without removing or overwriting a file that symkb did not write.

MANIFEST = ".symkb-site"


def mark_as_built(site: Path) -> None:
    """List the files of a fresh build, so that a later one knows which it may replace."""
    _write_manifest(site, _files(site))


def require_usable(out: Path) -> None:
    try:
        if out.exists() and not out.is_dir():
            raise InputError(f"{out} is not a directory")
        if out.exists() and not (out / MANIFEST).is_file() and any(out.iterdir()):
            raise InputError(f"{out} holds files and is not a site that symkb built; name a new or empty directory")
    except OSError as error:
        raise InputError(f"cannot read {out}: {error.strerror}") from None


def install(built: Path, out: Path) -> None:
    """Replace the site in `out` with the one in `built`. Files that the user added stay."""
    require_usable(out)
    try:
        present, new = _files(out), _files(built)
        old = present & _read_manifest(out)
        if in_the_way := sorted((present - old) & new):
            raise InputError(f"{out / in_the_way[0]} is in the way and symkb did not write it; move it")
        # Should the copy be interrupted, the next run must know both sets of files as its own.
        _write_manifest(out, old | new)
        for name in old - new:
            _remove(out, name)
        for name in new:
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(built / name, out / name)
        _write_manifest(out, new)
    except OSError as error:
        raise InputError(f"cannot write {error.filename or out}: {error.strerror}") from None


def _files(directory: Path) -> set[str]:
    """The files under `directory`, but for hidden ones such as `.git`, which no build makes."""
    names = (path.relative_to(directory).as_posix() for path in directory.rglob("*") if path.is_file())
    return {name for name in names if not name.startswith(".")}


def _read_manifest(site: Path) -> set[str]:
    path = site / MANIFEST
    return set(path.read_text("utf-8", errors="replace").splitlines()) if path.exists() else set()


def _write_manifest(site: Path, names: set[str]) -> None:
    write_atomically(site / MANIFEST, "".join(f"{name}\n" for name in sorted(names)))


def _remove(site: Path, name: str) -> None:
    (site / name).unlink()
    for parent in Path(name).parents[:-1]:
        if any((site / parent).iterdir()):
            return
        (site / parent).rmdir()


# Building the site anywhere, with entries of the user's own.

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
