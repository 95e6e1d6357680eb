"""What `lie` returns: for each branch, the point symmetries as vector fields, with their dimension and commutators."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from symkb.formula.formats import write
from symkb.formula.names import IMAGINARY_UNIT
from symkb.results.branch import Branch
from symkb.results.formulas import Display, Formula, Notation
from symkb.results.report import Block, Report, comment
from symkb.results.setting import Setting

# A wider table is given as a list of the commutators that are not zero.
_WIDEST_TABLE = 100


def sum_of_multiples(terms: Iterable[tuple[str, str]], joint: str = "*", brackets: str = "({})") -> str:
    """Each written coefficient before its symbol, as in `2*t*d/dx - (x + u)*d/du`."""

    def term(coefficient: str, symbol: str) -> str:
        if coefficient in ("1", "-1"):
            return coefficient.removesuffix("1") + symbol
        return (brackets.format(coefficient) if _is_sum(coefficient) else coefficient) + joint + symbol

    written = [term(coefficient, symbol) for coefficient, symbol in terms if coefficient != "0"] or ["0"]
    return written[0] + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in written[1:])


def _is_sum(text: str) -> bool:
    """Whether a sign stands outside all brackets."""
    heads = (text[:place] for place in range(len(text)) if text.startswith((" + ", " - "), place))
    return any(head.count("(") + head.count("{") == head.count(")") + head.count("}") for head in heads)


def field_text(coefficients: Mapping[str, str]) -> str:
    return sum_of_multiples((text, f"d/d{variable}") for variable, text in coefficients.items())


class VectorField(Mapping[str, Formula]):
    """A point symmetry: a `Formula` for x, for t and for each field. `str()` gives `2*t*d/dx - x*u*d/du`.

    Attributes:
        label: X1, X2, ..., as in the commutators.
        name: Its usual name, such as "scaling". Empty if none fits.
        confirmed: Whether the independent check proved it. Otherwise that could not decide.
    """

    def __init__(
        self, label: str, name: str, coefficients: Mapping[str, str], notation: Notation, *, confirmed: bool
    ) -> None:
        self.label, self.name, self.confirmed = label, name, confirmed
        self._notation = notation
        self._coefficients = {variable: Formula(text, notation) for variable, text in coefficients.items()}

    def __getitem__(self, variable: str) -> Formula:
        return self._coefficients[variable]

    def __iter__(self) -> Iterator[str]:
        return iter(self._coefficients)

    def __len__(self) -> int:
        return len(self._coefficients)

    def __str__(self) -> str:
        return field_text(self.to_json())

    def __repr__(self) -> str:
        return f"VectorField({self.to_json()})"

    def to_json(self) -> dict[str, str]:
        """The plain text of each coefficient."""
        return {variable: formula.text for variable, formula in self.items()}

    def to_sympy(self) -> dict[str, Any]:
        """A SymPy expression for each coefficient. The fields are symbols in it, as x and t are."""
        import sympy

        symbols = {Formula(name, self._notation).to_sympy(): sympy.Symbol(name) for name in self._notation.fields}
        return {variable: formula.to_sympy().xreplace(symbols) for variable, formula in self.items()}

    def format(self, format: str) -> str:
        """After its label in "text" or "latex". "mathematica" and "maple" assign each coefficient."""
        return _FieldDisplay([], self._notation, [self]).format(format)

    def _repr_latex_(self) -> str:
        return self.format("latex")

    def _latex(self) -> str:
        def latex(text: str) -> str:
            return write(text, self._notation, "latex")

        terms = ((latex(text), rf"\partial_{{{latex(v)}}}") for v, text in self.to_json().items() if text != "0")
        return sum_of_multiples(terms, r"\,", r"\left({}\right)")

    @property
    def _remark(self) -> str:
        return "; ".join(filter(None, [self.name, "" if self.confirmed else "UNDECIDED by the independent check"]))


def _latex_in_labels(text: str, generator: VectorField) -> str:
    """A formula in labels like that of the generator, with their numbers set below."""
    letter = generator.label.rstrip("0123456789")
    return write(re.sub(rf"\b{letter}([0-9]+)\b", rf"{letter}_\1", text), generator._notation, "latex")


@dataclass(frozen=True)
class _FieldDisplay(Display):
    """Vector fields, one to a line, each with its name."""

    fields: Sequence[VectorField]

    def format(self, format: str) -> str:
        if format == "latex":
            return self._repr_latex_()
        if format == "text":
            return "\n".join(f"{X.label} = {X}" + (X._remark and f"    # {X._remark}") for X in self.fields)
        lines = []
        for X in self.fields:
            pairs = [(f"{X.label}_{variable}", text) for variable, text in X.to_json().items()]
            lines += [comment(f"{X.label} {X._remark}".strip(), format), Display(pairs, self.notation).format(format)]
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        return _aligned(
            f"{_latex_in_labels(X.label, X)} &= {X._latex()}" + (X._remark and rf" && \text{{{X._remark}}}")
            for X in self.fields
        )


@dataclass(frozen=True)
class _Verbatim(Display):
    """Plain lines, whose stars, underscores and spaces a notebook must keep."""

    lines: Sequence[str]

    def format(self, format: str) -> str:
        return "\n".join(comment(line, format) for line in self.lines)

    def _repr_latex_(self) -> str:
        return _aligned(rf"&\verb|{line}|" for line in self.lines)


@dataclass(frozen=True)
class _CommutatorDisplay(Display):
    """The commutators that are not zero, as a table if that fits. `pairs` has each `[X1, X2]` with its value."""

    labels: Sequence[str]
    table: Sequence[Sequence[str]]
    latex: Callable[[], Iterable[str]]

    def format(self, format: str) -> str:
        if format == "latex":
            return self._repr_latex_()
        rows = [["", *self.labels], *([label, *row] for label, row in zip(self.labels, self.table, strict=True))]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        if max(map(len, lines)) > _WIDEST_TABLE:
            lines = [f"{left} = {right}" for left, right in self.pairs] + ["The others are zero."]
        return "\n".join(comment(line, format) for line in lines)

    def _repr_latex_(self) -> str:
        return _aligned(self.latex())


def _aligned(rows: Iterable[str]) -> str:
    return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"


@dataclass(frozen=True)
class LieAlgebra:
    """The point symmetries on one branch, but for the values of the later branches.

    Attributes:
        dimension: The number of all of them, or "infinite".
        generators: Those that have closed formulas. They are a basis, unless something is `unsolved`.
        commutators: Row j and column k has the commutator of those generators, as text in their labels. One that is no
            combination of them is written as a vector field.
        unsolved: The vector fields that hold unknown functions, and then the equations of those, as text.
        dimension_confirmed: Whether the independent check found the same dimension.
    """

    branch: Branch
    dimension: int | Literal["infinite"]
    generators: tuple[VectorField, ...]
    commutators: tuple[tuple[str, ...], ...]
    unsolved: tuple[str, ...]
    dimension_confirmed: bool
    _obstacle: str = field(repr=False)
    _outside: Mapping[tuple[int, int], VectorField] = field(repr=False)
    _notation: Notation = field(repr=False)

    def to_json(self) -> dict[str, Any]:
        """Its part of the answer's JSON."""
        return {
            **self.branch._json(),
            "dimension": self.dimension,
            "generators": [generator.to_json() for generator in self.generators],
            "names": [generator.name for generator in self.generators],
            "commutators": [list(row) for row in self.commutators],
            "unsolved": list(self.unsolved),
            "confirmed": {
                "generators": [generator.confirmed for generator in self.generators],
                "dimension": self.dimension_confirmed,
            },
        }

    def _blocks(self) -> Iterator[Block]:
        size = "infinite dimension" if self.dimension == "infinite" else f"dimension {self.dimension}"
        yield f"Point symmetries{self.branch._where}: {size}."
        if self.generators:
            yield _FieldDisplay([], self._notation, self.generators)
        if self.unsolved:
            yield "With unknown functions, as the solver gives them:"
            yield _Verbatim([], self._notation, self.unsolved)
        labels = [generator.label for generator in self.generators]
        if pairs := [(f"[{labels[j]}, {labels[k]}]", self.commutators[j][k]) for j, k in self._noncommuting()]:
            yield "Commutators:"
            yield _CommutatorDisplay(pairs, self._notation, labels, self.commutators, self._latex_commutators)
        elif len(labels) > 1:
            yield "The generators commute."
        yield self._confirmation()

    def _noncommuting(self) -> list[tuple[int, int]]:
        return [(j, k) for j, row in enumerate(self.commutators) for k in range(j, len(row)) if row[k] != "0"]

    def _latex_commutators(self) -> Iterator[str]:
        labels = [_latex_in_labels(generator.label, generator) for generator in self.generators]
        for j, k in self._noncommuting():
            outside = self._outside.get((j, k))
            value = outside._latex() if outside else _latex_in_labels(self.commutators[j][k], self.generators[0])
            # After a line break, a bare bracket would be read as the break's argument.
            yield f"{{[{labels[j]}, {labels[k]}]}} &= {value}"

    def _confirmation(self) -> str:
        has_generators = self.generators and all(generator.confirmed for generator in self.generators)
        confirmed = ["each generator"] if has_generators else []
        confirmed += ["the dimension"] if self.dimension_confirmed else []
        sentences = [f"The independent checks confirm {' and '.join(confirmed)}."] if confirmed else []
        if not self.dimension_confirmed:
            sentences.append(
                f"The dimension rests on the solver, since the check could not bound it: {self._obstacle}."
            )
        return " ".join(sentences)


@dataclass(frozen=True)
class LieAnswer(Report):
    """The point symmetries of an equation. `print()` gives the text that the command prints.

    Attributes:
        results: One for each branch. The general one comes first, and the last that holds some values applies there.
        has_all_branches: Whether it was shown that no other values of the parameters have more symmetries.
        stopped: Whether the time ran out.
    """

    setting: Setting
    results: tuple[LieAlgebra, ...] = ()
    has_all_branches: bool = False
    stopped: bool = True

    @property
    def generators(self) -> tuple[VectorField, ...]:
        """Those at general values of the parameters."""
        return self.results[0].generators if self.results else ()

    @property
    def dimension(self) -> int | Literal["infinite"] | None:
        """That at general values of the parameters. None if the time ran out before it was known."""
        return self.results[0].dimension if self.results else None

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        return {
            **self.setting._head_json(),
            "results": [result.to_json() for result in self.results],
            "has_all_branches": self.has_all_branches,
            "stopped": self.stopped,
        }

    def _blocks(self) -> Iterator[Block]:
        yield from self.setting._head()
        for result in self.results:
            yield from ("", *result._blocks())
        closing = []
        if len(self.results) > 1 and len(set(self.setting.parameters) - {IMAGINARY_UNIT}) > 1:
            closing.append("Where branches meet, the later one applies.")
        if self.stopped:
            left = "a branch may be missing" if self.results else "the point symmetries are not known"
            closing.append(f"INCOMPLETE: the time ran out, and {left}.")
        elif not self.has_all_branches:
            closing.append("A branch may be missing: not all special values of the parameters were found. Try --set.")
        if closing:
            yield from ("", *closing)
