"""`verify`: recomputing entries, checking them, and comparing them with their records.

`verifications` takes each entry through three steps. `make_record` has every section compute and check its part. Then
`lapses` tries the checks themselves on false claims, since one that lets those pass vouches for nothing. Last, `judged`
holds the new record against the pinned one, which is the record on disk.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Literal

from symkb.catalog import sections
from symkb.catalog.comparison import compare_with_pins
from symkb.catalog.contents import Contents, Cover, digest, format_for, kinds, modules_of, status_of
from symkb.catalog.lookup import Name, current_file
from symkb.catalog.parts.encoding import Json
from symkb.catalog.parts.outcomes import FAILED
from symkb.catalog.parts.section import Sections
from symkb.catalog.parts.spoiled import Spoiled
from symkb.catalog.parts.subject import Subject
from symkb.catalog.record import Record
from symkb.catalog.store import read_record, record_path, sources_of, write_record
from symkb.declaration.entry import blamed_on
from symkb.declaration.loading import CATALOG, EntryFile, catalog_files
from symkb.errors import InputError
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.running.jobs import run_jobs
from symkb.search.repeats import sharing_searches

_MOST_LINES = 40
_PINS = {
    "matches": "matches its record",
    "differs": "DIFFERS from its record",
    "missing": "has NO RECORD",
    "written": "record written",
}


def make_record(file: EntryFile, limits: Limits = DEFAULT_LIMITS) -> Record:
    """Compute and check an entry. No result comes from a stored record."""
    entry, subject = file.entry, Subject(file, limits)
    with blamed_on(file.path), sharing_searches():
        head, made = subject.head, Sections.of(map(subject.section, kinds()))
    before = record_path(file, entry.version - 1)
    cover = Cover(
        format=format_for(head),
        id=entry.id,
        version=entry.version,
        digest="",
        supersedes=read_record(before).digest if before.exists() else None,
        status=status_of(made),
        title=file.title,
        aliases=tuple(entry.aliases),
        prose=file.prose,
    )
    data = Contents(cover, head, made, sources_of(entry)).to_json()
    return Record(data | {"digest": digest(data)})


def spoiled_claims() -> Iterator[Spoiled]:
    for module in modules_of(sections):
        yield from getattr(module, "SPOILED", ())


def lapses(record: Record) -> list[str]:
    """A sentence for each false claim that a check of this record does not fail.

    Nothing is remembered between calls: the checks are tried in the process, and the state, that made the record.
    """
    used = [check for check, outcomes in record._contents.outcomes.items() if outcomes]
    claims = [spoiled for spoiled in spoiled_claims() if spoiled.check in used]
    untried = [check for check in used if all(spoiled.check != check for spoiled in claims)]
    return [f"self-test failed: there is no spoiled claim for the {check.name} check" for check in untried] + [
        f"self-test failed: the {spoiled.check.name} check did not refuse the false claim that {spoiled.claim}"
        for spoiled in claims
        if spoiled.outcome().status != FAILED
    ]


@dataclass(frozen=True, repr=False)
class Verification:
    """What `verify` found for one entry.

    Attributes:
        record: The record as it was just computed.
        path: The file that pins it, or would.
        pin: How the two compare.
        differences: Each difference, as a sentence.
        lapses: Each spoiled claim that a check let through, as a sentence. Any at all voids the record's outcomes.
        gains: What a search by order finds now beyond a record that it matches, in sentences.
    """

    record: Record
    path: Path
    pin: Literal["matches", "differs", "missing", "written"]
    differences: tuple[str, ...]
    lapses: tuple[str, ...] = ()
    _pinned_digest: str | None = None
    gains: tuple[str, ...] = ()

    @property
    def _status(self) -> str:
        return "failed" if self.lapses else self.record.status

    @property
    def ok(self) -> bool:
        """Whether no check or self-test failed, and the results are those of a pinned record."""
        return self._status != "failed" and self.pin in ("matches", "written")

    def to_json(self) -> Json:
        """One of the `entries` that `--format json` prints."""
        record = self.record
        return {
            "id": record.id,
            "version": record.version,
            # A pin that predates a section has another digest than the computed record, and is the one to cite.
            "digest": self._pinned_digest or record.digest,
            "ok": self.ok,
            "status": self._status,
            "checks": record.checks,
            "not_passed": self._not_passed(),
            "self_test": "failed" if self.lapses else "passed",
            "pin": self.pin,
            "differences": list(self.differences),
            "gains": list(self.gains),
        }

    def __repr__(self) -> str:
        sections = self.record._contents.sections.held
        contents = ", ".join(f"{noun} {count}" for section in sections for noun, count in section.counts().items())
        status = "FAILED" if self._status == "failed" else self._status
        details = [*self._not_passed(), *self.differences, *self.gains]
        if self.gains:
            details.append(f"more is found now; to record it, set version={self.record.version + 1} and pin that")
        if len(details) > _MOST_LINES:
            details[_MOST_LINES - 1 : -1] = [f"... and {len(details) - _MOST_LINES} more; --format json has them all"]
        if self.pin == "missing" and self._status != "failed":
            details.append(f"--pin writes it to {self.path.parent.name}/{self.path.name}")
        return "\n  ".join([f"{self.record.name}: {status} ({contents}), {_PINS[self.pin]}", *details])

    def _not_passed(self) -> list[str]:
        return [*self.lapses] + [
            f"{check.name} check {outcome.status} for {subject}: {outcome.detail}"
            for check, outcomes in self.record._contents.outcomes.items()
            for subject, outcome in outcomes
            if not outcome.passed
        ]


@with_checked_keywords
def verify(
    *names: Name,
    pin: bool = False,
    jobs: int = 1,
    executor: Executor | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> list[Verification]:
    """Recompute entries, run every check, and compare the results with their records.

    Args:
        names: Ids, or entry files ending in `.py`, which are run as code. By default, the whole catalog.
        pin: Write each record that is missing, unless a check failed. No record is ever overwritten.
        jobs: The number of processes.
        executor: Run the entries on this instead.
        limits: Bounds on the input and the searches.
    """
    return list(verifications(names, pin=pin, jobs=jobs, executor=executor, limits=limits))


def verifications(
    names: Sequence[Name],
    *,
    pin: bool = False,
    jobs: int = 1,
    executor: Executor | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Verification]:
    """As `verify`, but one entry at a time, so that the command can print each as it finishes."""
    files = list({file.path: file for file in map(current_file, names)}.values()) if names else catalog_files()
    if not files:
        raise InputError(f"there are no entries in {CATALOG}; reinstall symkb")
    made = run_jobs(partial(_made_and_tried, limits=limits), files, jobs=jobs, executor=executor)
    for file, (record, let_through) in zip(files, made, strict=True):
        yield replace(judged(file, record, limits, pin=pin and not let_through), lapses=let_through)


def _made_and_tried(file: EntryFile, limits: Limits) -> tuple[Record, tuple[str, ...]]:
    """One job does both, so that the checks that are tried are those that ran, also on another machine."""
    record = make_record(file, limits)
    return record, tuple(lapses(record))


def judged(file: EntryFile, record: Record, limits: Limits, *, pin: bool = False) -> Verification:
    """A computed record compared with the pinned ones. With `pin`, it is written if there is none."""
    path = record_path(file)
    comparison = compare_with_pins(file, record, limits)
    if comparison.differences:
        return Verification(record, path, "differs", comparison.differences)
    if path.exists():
        return Verification(
            record, path, "matches", (), _pinned_digest=read_record(path).digest, gains=comparison.gains
        )
    if pin and record.status != "failed":
        write_record(record, path)
        return Verification(record, path, "written", ())
    return Verification(record, path, "missing", ())
