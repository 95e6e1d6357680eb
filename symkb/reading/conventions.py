"""What the user says about a text that the text itself cannot show."""

from dataclasses import dataclass

from symkb.reading.meaning.numbered_subscripts import Subscripts, refuse_unknown_subscripts
from symkb.reading.text.time_variable import Time, refuse_unknown_time


@dataclass(frozen=True)
class Conventions:
    """How the user writes equations, and the claims that go with them.

    Attributes:
        subscripts: What a number below a field means.
        time: The variable in which the equations evolve.
    """

    subscripts: Subscripts | None = None
    time: Time = "t"

    def __post_init__(self) -> None:
        refuse_unknown_subscripts(self.subscripts)
        refuse_unknown_time(self.time)


USUAL = Conventions()
"""Those of symkb's own output and of entries."""
