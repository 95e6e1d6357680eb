"""What a class is being chosen for."""

from dataclasses import dataclass

from symkb.algebra.calculus import Flow
from symkb.errors import InputError
from symkb.limits import Limits


class TooLarge(InputError):
    """A class past the limits."""


@dataclass(frozen=True)
class Request:
    flow: Flow
    order: int
    explicit: int
    densities: bool
    limits: Limits

    @property
    def size(self) -> int:
        """The number of components."""
        return 1 if self.densities else len(self.flow.fields)

    @property
    def window(self) -> range:
        """The derivatives or the sites that a candidate may hold."""
        two_sided = self.flow.system.kind == "lattice" and not self.densities
        return range(-self.order * two_sided, self.order + 1)

    def refuse_if_past(self, count: int) -> None:
        try:
            for limit in ("unknowns", "terms"):
                self.limits.enforce(limit, count, f"the number of candidates up to order {self.order}")
        except InputError as error:
            raise TooLarge(*error.args) from None

    @property
    def most(self) -> int:
        """The number of candidates past which a search is refused."""
        return min(self.limits.unknowns, self.limits.terms)
