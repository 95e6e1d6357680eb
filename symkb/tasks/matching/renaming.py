"""The discrete part of a change of variables: which field is which, and how sites are labelled."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations, product

from symkb.algebra.system import System
from symkb.formula.tree import Jet

LARGEST_OFFSET = 2


@dataclass(frozen=True)
class Renaming:
    """The user's field w is the entry's `fields[w]`; on a lattice, at the site direction * n + offsets[w]."""

    fields: Mapping[str, str]
    offsets: Mapping[str, int]
    direction: int = 1

    def jet(self, jet: Jet, field: str) -> Jet:
        """What a jet becomes in the equation of the user's `field`, when that is taken at the entry's site n."""
        order = self.direction * jet.order + self.offsets[jet.field] - self.offsets[field]
        return Jet(self.fields[jet.field], order, jet.time_order)

    def keeps_pairs(self, own: Mapping[str, str], theirs: Mapping[str, str]) -> bool:
        """Whether the user's conjugate fields are renamed to conjugate fields of the entry, at the same site."""
        return bool(own and theirs) and all(
            theirs[self.fields[name]] == self.fields[partner] and self.offsets[name] == self.offsets[partner]
            for name, partner in own.items()
        )


def renamings(system: System, targets: Sequence[str]) -> Iterator[Renaming]:
    """Every renaming to the fields `targets`, the plainest first."""
    is_lattice = system.kind == "lattice"
    reach = LARGEST_OFFSET if is_lattice else 0
    offsets = product(range(-reach, reach + 1), repeat=len(targets) - 1)
    for shifts in sorted(offsets, key=lambda shifts: sum(map(abs, shifts))):
        for direction, order in product((1, -1) if is_lattice else (1,), permutations(targets)):
            names = dict(zip(system.fields, order, strict=True))
            yield Renaming(names, dict(zip(system.fields, (0, *shifts), strict=True)), direction)
