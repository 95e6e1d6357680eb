"""What `operator` returns: recursion operators, their ratios A*B^-1, and master symmetries."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from symkb.formula.plain import parse
from symkb.formula.tree import holds_step
from symkb.results import wording
from symkb.results.branch import Branch
from symkb.results.formulas import (
    Display,
    Notation,
    Shown,
    Symmetry,
    labelled_entries,
    master_lines,
    operator_lines,
    sympy_matrix,
)
from symkb.results.report import Block, Report
from symkb.results.setting import Setting


def _undecided() -> Mapping[str, bool | None]:
    return {"hereditary": None}


@dataclass(frozen=True)
class RecursionOperator(Shown):
    """An operator whose defining equation has been proved.

    Attributes:
        rank: What it adds to the rank of a symmetry. None if it was found by order.
        matrix: Its rows in the plain notation, where `*` is composition.
        image: What it makes of the symmetry given as `apply`, if that is local.
        image_note: Why the image is not local, or what else should be known about it.
        order: Its highest power of D or farthest shift, if it was found by order.
        properties: Whether it is `hereditary`. None is undecided.
    """

    rank: Fraction | None
    branch: Branch
    matrix: tuple[tuple[str, ...], ...]
    _notation: Notation = field(repr=False)
    image: Symmetry | None = None
    image_note: str = ""
    order: int | None = None
    properties: Mapping[str, bool | None] = field(default_factory=_undecided)

    def to_sympy(self) -> Any:
        """A SymPy matrix in which D, S and the fields are noncommuting factors."""
        return sympy_matrix(self.matrix, self._notation)

    def _display(self) -> Display:
        return Display(labelled_entries(self.matrix), replace(self._notation, operator=True))

    def _json(self) -> dict[str, Any]:
        grade = {"order": self.order} if self.rank is None else {"rank": str(self.rank)}
        return {**grade, **self.branch._json(), "matrix": [list(row) for row in self.matrix]}

    def _blocks(self) -> Iterator[Block]:
        grade = f"order {self.order}" if self.rank is None else f"rank {self.rank}"
        yield f"{wording.RECURSION.title} of {grade}{self.branch._where}"
        yield self._display()


@dataclass(frozen=True)
class Ratio(Shown):
    """A recursion operator A*B^-1 whose defining equation has been proved. B is local.

    Attributes:
        numerator: The rows of A in the plain notation.
        denominator: Those of B.
        lenard: How the hierarchy was cross-checked by Lenard's relation, as a sentence.
        image: A g, where B g is the symmetry given as `apply`.
        image_note: As for a `RecursionOperator`.
        properties: Likewise.
    """

    branch: Branch
    numerator: tuple[tuple[str, ...], ...]
    denominator: tuple[tuple[str, ...], ...]
    lenard: str
    _notation: Notation = field(repr=False)
    image: Symmetry | None = None
    image_note: str = ""
    properties: Mapping[str, bool | None] = field(default_factory=_undecided)

    def to_sympy(self) -> tuple[Any, Any]:
        """A and B, as SymPy matrices in which D, S and the fields are noncommuting factors."""
        return sympy_matrix(self.numerator, self._notation), sympy_matrix(self.denominator, self._notation)

    def _display(self) -> Display:
        return Display(operator_lines(self.numerator, self.denominator), replace(self._notation, operator=True))

    def _json(self) -> dict[str, Any]:
        rows = {"numerator": [*map(list, self.numerator)], "denominator": [*map(list, self.denominator)]}
        return {**self.branch._json(), **rows, "lenard": self.lenard}

    def _blocks(self) -> Iterator[Block]:
        yield f"{wording.RECURSION.title} {wording.RATIO}{self.branch._where}"
        yield self._display()
        yield self.lenard


@dataclass(frozen=True)
class MasterSymmetry(Shown):
    """A flow whose repeated brackets with the equation are independent local symmetries that commute.

    Attributes:
        components: Plain text by field. D^-1 and (S-1)^-1 act on all the factors on their right.
        bracket: Its bracket with the equation, which is a new symmetry.
        proof: What the independent check showed, and to what depth, in sentences.
    """

    branch: Branch
    components: Mapping[str, str]
    bracket: Symmetry
    proof: str
    _notation: Notation = field(repr=False)

    def to_sympy(self) -> dict[str, Any]:
        """A SymPy expression for each component. With an inverse, D, S and the fields are noncommuting factors."""
        if self._is_local:
            return Symmetry([*self.components.values()], self._notation).to_sympy()
        return {name: sympy_matrix([[text]], self._notation)[0, 0] for name, text in self.components.items()}

    def _display(self) -> Display:
        return Display(master_lines(self.components), replace(self._notation, operator=not self._is_local))

    @property
    def _is_local(self) -> bool:
        scope = replace(self._notation, operator=True)
        return not any(holds_step(parse(text, scope)) for text in self.components.values())

    def _json(self) -> dict[str, Any]:
        formulas = {"components": dict(self.components), "bracket": self.bracket.to_json()}
        return {**self.branch._json(), **formulas, "proof": self.proof}

    def _blocks(self) -> Iterator[Block]:
        yield f"{wording.MASTER.title}{self.branch._where}"
        yield self._display()
        if not self._is_local:
            yield "M is this operator applied to 1."
        yield self.proof


@dataclass(frozen=True)
class OperatorAnswer(Report):
    """The lowest recursion operators, and master symmetries. `print()` gives the text that the command prints.

    Attributes:
        operators: A basis on each branch, modulo lower ones, the most general branch first. It may be empty.
        searched: The class of operators, in words.
        applied: The symmetry given as `apply`, as it was understood.
        ratios: Operators A*B^-1, which are sought where there is no other.
        master_symmetries: At most one on each branch.
        undecided: If the time ran out, the values of the parameters for which the answer may be incomplete.
    """

    setting: Setting
    operators: tuple[RecursionOperator, ...]
    searched: str
    applied: Symmetry | None = None
    ratios: tuple[Ratio, ...] = ()
    master_symmetries: tuple[MasterSymmetry, ...] = ()
    undecided: tuple[Branch, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        data = {
            **self.setting._head_json(),
            "searched": self.searched,
            "operators": [self._operator_json(operator) for operator in self.operators],
            "ratios": [self._operator_json(ratio) for ratio in self.ratios],
            "master_symmetries": [master._json() for master in self.master_symmetries],
        }
        if self.applied:
            none = {"image": None, "image_note": "There is no operator to apply."}
            data |= {"applied": self.applied.to_json(), **next(map(_image_json, self._all()), none)}
        return data | ({"undecided": [branch._json() for branch in self.undecided]} if self.undecided else {})

    def _all(self) -> list[RecursionOperator | Ratio]:
        return [*self.operators, *self.ratios]

    def _operator_json(self, found: RecursionOperator | Ratio) -> dict[str, Any]:
        return {**found._json(), "properties": dict(found.properties), **(_image_json(found) if self.applied else {})}

    def _blocks(self) -> Iterator[Block]:
        yield from self.setting._head()
        if self.searched:
            yield wording.class_searched(self.searched)
        if self.applied:
            yield from ("", "Applied to:", self.applied._display())
        if self.searched and not self._all() and not self.undecided:
            yield from ("", wording.none_in_class(wording.RECURSION))
        for found in self._all():
            yield from ("", *found._blocks(), wording.heredity(found.properties))
            if found.image:
                yield from ("Image:", found.image._display("H"))
            if found.image_note:
                yield found.image_note
        for master in self.master_symmetries:
            yield from ("", *master._blocks())
        if self.undecided:
            missing = "more" if self._all() else "an operator"
            yield from ("", f"UNDECIDED: the time ran out, and there may be {missing}.")


def _image_json(found: RecursionOperator | Ratio) -> dict[str, Any]:
    return {"image": found.image and found.image.to_json(), "image_note": found.image_note}
