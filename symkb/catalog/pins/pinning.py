"""Holding a computed record against the pinned ones."""

from symkb.catalog.parts.subject import Subject
from symkb.catalog.pins.spans import Comparison, compare
from symkb.catalog.pins.store import read_record, record_path, recorded_versions, signs_of_editing
from symkb.catalog.record import Record
from symkb.declaration.loading import EntryFile
from symkb.limits import DEFAULT_LIMITS, Limits


def compare_with_pins(file: EntryFile, computed: Record, limits: Limits = DEFAULT_LIMITS) -> Comparison:
    """Every way in which an entry's pinned records disagree with each other or with a new computation.

    That the current version has no record yet is not one.
    """
    current, versions = file.entry.version, recorded_versions(file)
    pinned = {version: read_record(record_path(file, version)) for version in versions}
    found = []
    for version, record in pinned.items():
        found += signs_of_editing(record, record_path(file, version))
        # Old results cannot be recomputed, so each version vouches for the one before.
        if version - 1 in pinned and record._contents.cover.supersedes != pinned[version - 1].digest:
            found.append(f"{record_path(file, version - 1).name} is not the record that v{version} superseded")
    if versions and versions[-1] > current:
        found.append(f"the entry has version {current}, but v{versions[-1]} is already recorded")
    if (gap := next(version for version in range(1, len(versions) + 2) if version not in pinned)) < current:
        found.append(f"{record_path(file, gap).name} is missing: versions count up from 1, and old records stay")
    if current not in pinned:
        return Comparison(tuple(found))
    comparison = compare(Subject(file, limits), pinned[current], computed)
    # A new version is no remedy while the records themselves are at fault.
    if comparison.differences and not found:
        return Comparison((*comparison.differences, f"if the change is meant, set version={current + 1} and pin that"))
    return Comparison((*found, *comparison.differences), comparison.gains)
