"""What `solve` and `densities` return for a search by order."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from symkb.results.answer import Answer, Result
from symkb.results.report import Block


@dataclass(frozen=True)
class OrderAnswer(Answer):
    """All orders share one class. Its sentence is long, so it follows the results, with the notes.

    Attributes:
        as_typed: For u_tt = F recast with u_t = v_x, the further symmetries that have no local component for v.
            Each has a component for the fields that were typed, which may hold u_t.
    """

    _widening: str = ""
    as_typed: tuple[Result, ...] = field(default=(), kw_only=True)

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        searched = self.results[0]._candidates if self.results else None
        data = {**super().to_json(), **({"class": searched.to_json()} if searched else {})}
        if self.as_typed:
            data["as_typed"] = [
                {**result.branch._json(), "symmetries": [symmetry.to_json() for symmetry in result.symmetries]}
                for result in self.as_typed
            ]
        return data

    def _blocks(self) -> Iterator[Block]:
        yield self.setting._display()
        for result in self.results:
            if self._subject.members(result):
                yield from self._subject.result_blocks(result)
        yield from self._summary()
        for result in self.as_typed:
            yield ""
            yield f"Also of the equation as typed, with no local component for the new field{result.branch._where}:"
            yield from (symmetry._display() for symmetry in result.symmetries)
        if self.results:
            yield ""
            yield f"Class searched: {self.results[0].searched}."
        yield from self.setting.notes
        if not self.undecided:
            yield f"To search further: {self._widening}."
        yield from self._ending()
