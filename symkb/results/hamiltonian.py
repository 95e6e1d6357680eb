"""What `hamiltonian` returns: Hamiltonian and symplectic operators, and which pairs of them are compatible."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from symkb.results import wording
from symkb.results.branch import Branch
from symkb.results.formulas import Display, Formula, Notation, Shown, labelled_entries, sympy_matrix
from symkb.results.report import Block, Report
from symkb.results.setting import Setting

Pair = tuple[int, int]

_KINDS = {"hamiltonian": wording.HAMILTONIAN, "symplectic": wording.SYMPLECTIC}


@dataclass(frozen=True)
class SkewOperator(Shown):
    """A Hamiltonian or a symplectic operator that the independent checks have judged.

    Attributes:
        name: H1, H2, ... for Hamiltonian operators, and J1, J2, ... for symplectic ones.
        matrix: Its rows in the plain notation, where `*` is composition.
        hamiltonian: The density that generates the flow: u_t = H grad, or J u_t = grad. None if none was found.
        properties: True for each that was proved, and None for each that the checks could not decide.
        note: What else should be known about it.
    """

    name: str
    branch: Branch
    matrix: tuple[tuple[str, ...], ...]
    hamiltonian: Formula | None
    properties: Mapping[str, bool | None]
    note: str
    _notation: Notation = field(repr=False)

    def to_json(self) -> dict[str, Any]:
        """Its part of the answer's JSON."""
        return {
            "name": self.name,
            **self.branch._json(),
            "matrix": [list(row) for row in self.matrix],
            "hamiltonian": self.hamiltonian and self.hamiltonian.text,
            "properties": dict(self.properties),
            "note": self.note,
        }

    def to_sympy(self) -> Any:
        """A SymPy matrix in which D, S and the fields are noncommuting factors."""
        return sympy_matrix(self.matrix, self._notation)

    def _display(self) -> Display:
        return Display(labelled_entries(self.matrix, self.name), replace(self._notation, operator=True))

    def _blocks(self, kind: wording.Wording) -> Iterator[Block]:
        yield ""
        yield f"{kind.title} {self.name}{self.branch._where}"
        yield self._display()
        if self.hamiltonian:
            yield Display([(f"rho_{self.name}", self.hamiltonian.text)], self._notation)
        else:
            yield "No density that was searched generates the flow with it."
        if undecided := [wording.SKEW_PROPERTIES[name] for name, verdict in self.properties.items() if verdict is None]:
            yield f"UNDECIDED: {', '.join(undecided)}."
        if self.note:
            yield self.note


@dataclass(frozen=True)
class HamiltonianAnswer(Report):
    """The Hamiltonian and symplectic operators in a class. `print()` gives the text that the command prints.

    Attributes:
        operators: The Hamiltonian operators, by branch, local ones first. A branch lists only what is new on it.
        symplectic: The symplectic operators, likewise.
        compatible: The pairs of positions in `operators` whose Schouten bracket was proved to be zero,
            at the values of the parameters where both hold.
        incompatible: Those whose bracket was proved not to be. Other pairs are undecided, or share no branch.
        searched: The class of each kind in words, under "hamiltonian" and "symplectic".
        remarks: What limits the answer further, in sentences.
        undecided: The parameter values that were left when time ran out. Empty if the search was finished.
    """

    setting: Setting
    operators: tuple[SkewOperator, ...] = ()
    symplectic: tuple[SkewOperator, ...] = ()
    compatible: tuple[Pair, ...] = ()
    incompatible: tuple[Pair, ...] = ()
    searched: Mapping[str, str] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    undecided: tuple[Branch, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        return {
            **self.setting._head_json(),
            "searched": " ".join(self._classes()),
            "operators": [operator.to_json() for operator in self.operators],
            "symplectic": [operator.to_json() for operator in self.symplectic],
            "compatible": [list(pair) for pair in self.compatible],
            "incompatible": [list(pair) for pair in self.incompatible],
            "remarks": list(self.remarks),
            **({"undecided": [branch._json() for branch in self.undecided]} if self.undecided else {}),
        }

    def _classes(self) -> list[str]:
        return [f"Class searched for {_KINDS[key].plural}: {phrase}." for key, phrase in self.searched.items()]

    def _blocks(self) -> Iterator[Block]:
        yield from self.setting._head()
        yield from self._classes()
        for key, found in (("hamiltonian", self.operators), ("symplectic", self.symplectic)):
            for operator in found:
                yield from operator._blocks(_KINDS[key])
            if not found and not self.undecided:
                yield ""
                yield wording.none_in_class(_KINDS[key])
        closing = [*self._pairs("Compatible", self.compatible), *self._pairs("Not compatible", self.incompatible)]
        closing += self.remarks
        if self.undecided:
            closing.append("INCOMPLETE: the time ran out, and there may be more operators and compatible pairs.")
        if closing:
            yield from ("", *closing)

    def _pairs(self, heading: str, pairs: Sequence[Pair]) -> list[str]:
        names = [f"{self.operators[a].name} and {self.operators[b].name}" for a, b in pairs]
        branches = {str(operator.branch) for operator in self.operators}
        where = ", where both hold" if len(branches) > 1 else ""
        return [f"{heading}{where}: {'; '.join(names)}."] if names else []
