"""What `study` returns: a `Finding` for each of its parts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from symkb.results import wording
from symkb.results.formulas import Display
from symkb.results.report import Block, Report
from symkb.results.setting import Setting


@dataclass(frozen=True)
class Finding:
    """One part of a study.

    Attributes:
        status: "done"; "timeout" if its time ran out; "refused" if it does not apply or would pass a limit.
        summary: What it found, in a sentence or two.
        command: The command line that goes further.
        answer: All that the part's own function returned, or None if it is not done.
    """

    status: Literal["done", "timeout", "refused"]
    summary: str
    command: str
    answer: Any = field(default=None, repr=False)
    _formulas: Display | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, Any]:
        """Its part of the study's JSON."""
        return {
            "status": self.status,
            "summary": self.summary,
            "command": self.command,
            "answer": None if self.answer is None else self.answer.to_json(),
        }

    def _blocks(self, title: str) -> Iterator[Block]:
        yield ""
        yield f"{title}: {self.summary}"
        if self._formulas:
            yield self._formulas
        yield f"More: {self.command}"


TITLES = {
    "catalog": "Catalog",
    "test": "Test",
    "symmetry": "Higher symmetry",
    "densities": "Densities",
    "recursion": wording.RECURSION.title,
    "hamiltonian": wording.HAMILTONIAN_STRUCTURE.title,
}


@dataclass(frozen=True)
class Study(Report):
    """A first look at an equation. `print()` gives the text that the command prints.

    Attributes:
        setting: The equations as they were understood.
        findings: A `Finding` under each of "catalog", "test", "symmetry", "densities", "recursion" and "hamiltonian".
    """

    setting: Setting
    findings: Mapping[str, Finding]

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        return {
            **self.setting._head_json(),
            "findings": {name: finding.to_json() for name, finding in self.findings.items()},
        }

    def _blocks(self) -> Iterator[Block]:
        yield from self.setting._head()
        for name, finding in self.findings.items():
            yield from finding._blocks(TITLES[name])
