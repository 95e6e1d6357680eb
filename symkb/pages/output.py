"""Putting a built site into a directory, without removing or overwriting a file that symkb did not write."""

import shutil
from pathlib import Path

from symkb.errors import InputError
from symkb.files import write_atomically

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
