r"""LaTeX for formulas in the plain notation.

>>> terms("u_3x - 3/2*u_2x^2/u_x", Scope("pde", ("u",)))
['u_{3x}', '- \\frac{3 u_{2x}^{2}}{2 u_{x}}']

`terms` and `aligned`, at the end, are the ways in. `aligned` estimates the width of each term, to fill lines that fit
a page. `spelled_lines` writes equations as their author did.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from symkb.formula.names import GREEK, conjugate_name
from symkb.formula.plain import divides, is_raised, left_side, once_for_each, parse, with_signs, write_jet, write_plain
from symkb.formula.tree import (
    FUNCTIONS,
    HALF,
    Alternating,
    Function,
    Jet,
    Name,
    Number,
    Power,
    Product,
    Scope,
    Spelling,
    Step,
    Sum,
    Tree,
    base_and_exponent,
    holds_step,
    split_number,
    terms_of,
)

# Names and jets.


def word(name: str) -> str:
    if name in GREEK:
        return f"\\{name}"
    return name if len(name) == 1 else "\\mathit{" + name.replace("_", r"\_") + "}"


def parameter(name: str) -> str:
    # A subscript would turn a1 into the different name a_1.
    stem, _, label = name.partition("_")
    if label.isalnum():
        return f"{word(stem)}_{{{word(label) if label in GREEK else label}}}"
    return word(name)


def field(name: str, scope: Scope) -> str:
    """A field by itself, with no site."""
    return jet(Jet(name), Scope("pde", scope.fields))


def jet(variable: Jet, scope: Scope) -> str:
    name, partner = variable.field, conjugate_name(variable.field)
    barred = len(partner) < len(name) and partner in scope.fields
    name = partner if barred else name
    stem = name.rstrip("0123456789")
    if not (len(stem) == 1 or stem in GREEK) or stem in scope.fields:
        stem = name
    letter = rf"\bar{{{word(stem)}}}" if barred else word(stem)
    scripts = [name[len(stem) :]]
    if scope.kind == "lattice":
        scripts.append(f"n{variable.order:+}" if variable.order else "n")
        if variable.time_order == 1:
            letter = rf"\dot{{{letter}}}"
        else:
            scripts.append("t" * variable.time_order)
    else:
        scripts.append(f"{variable.order}x" if variable.order > 1 else "x" * variable.order)
        scripts[-1] += "t" * variable.time_order
    subscript = ",".join(filter(None, scripts))
    return f"{letter}_{{{subscript}}}" if subscript else letter


# Lines that fit a page, and displays that may run over several pages.

LINE_WIDTH = 62
"""Of a line, in widths of an average letter: inside the 345 pt of LaTeX's article class."""

MOST_LINES_ON_ONE_PAGE = 12
"""A longer display may break between pages."""

MOST_LINES_IN_ONE_DISPLAY = 400
"""amsmath holds a whole display in TeX's memory, which a very long answer would exhaust."""

# The one letter that neither LaTeX nor amsmath has. Without its package, a marked kappa stands in.
_VARKAPPA = r"\providecommand{\varkappa}{\tilde{\kappa}} % \usepackage{amssymb} has the letter"

_UNSEEN = re.compile(r"\\(?:left|right|big[lr]|mathit|bar|dot)\b")
_WIDE_COMMAND = re.compile(r"\\(?:[A-Z][a-z]+|psi|omega|varphi|varpi|varkappa)(?![A-Za-z])")
_FUNCTION = re.compile(rf"\\({'|'.join(FUNCTIONS)})\b")
_COMMAND = re.compile(r"\\(?!frac)[A-Za-z]+")
_SCRIPT = re.compile(r"[_^]\{([^{}]*)\}")
_FRACTION = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}")
_WIDE_LETTER = re.compile("[A-Zwm]")
_WIDEST_LETTER = re.compile("[MWm]")


def width(piece: str) -> float:
    """About how many letters wide `piece` is when typeset."""
    if "\\" in piece:
        piece = _FUNCTION.sub(lambda match: "a" * len(match[1]), _WIDE_COMMAND.sub(" A", piece))
        piece = _COMMAND.sub("a", _UNSEEN.sub(" ", piece))
    piece = "".join(piece.split())
    scripts = sum(map(len, _SCRIPT.findall(piece)))
    piece = _FRACTION.sub(lambda match: "a" + max(match.groups(), key=len), _SCRIPT.sub("", piece))
    wide = len(_WIDE_LETTER.findall(piece)) + len(_WIDEST_LETTER.findall(piece))
    return len(piece) + 0.9 * scripts + 1.4 * (piece.count("+") + piece.count("-")) + 0.5 * wide


def room_beside(labels: Iterable[str]) -> float:
    """The width that labels and the equals sign leave for a formula."""
    return LINE_WIDTH - max((width(re.sub("^[A-Z]", "a", label)) for label in labels), default=0) - 4


def filled(pieces: Iterable[tuple[str, float]], room: float) -> list[str]:
    """Pieces of known width, as many to a line as fit."""
    lines: list[list[str]] = [[]]
    used = 0.0
    for piece, needed in pieces:
        if lines[-1] and used + needed > room:
            lines.append([])
            used = 0
        lines[-1].append(piece)
        used += needed
    return [" ".join(line) for line in lines]


def display(formulas: Sequence[tuple[str, list[str]]], *, paged: bool) -> str:
    """The lines of labelled formulas in `align*`. A notebook has no pages, and lacks the commands for them."""
    rows: list[str] = []
    for label, (first, *others) in formulas:
        if rows:
            rows[-1] += ","
        rows += [f"{label} &= {first}", *(f"  &\\quad {line}" for line in others)]
    if not paged:
        return _environment(rows)
    starts = range(0, len(rows), MOST_LINES_IN_ONE_DISPLAY)
    text = "\n".join(_environment(rows[start : start + MOST_LINES_IN_ONE_DISPLAY]) for start in starts)
    if len(rows) > MOST_LINES_ON_ONE_PAGE:
        text = f"\\begingroup\\allowdisplaybreaks\n{text}\n\\endgroup"
    return f"{_VARKAPPA}\n{text}" if r"\varkappa" in text else text


def _environment(rows: Sequence[str]) -> str:
    return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"


# Terms: each on one line, or in pieces if it is wider than a line.

_SITE = re.compile(r"([0-9]+ [-+] )?[i-nxyzt]( [-+] [0-9]+)?")
_BARE_RECIPROCAL = re.compile(r"1/\w+(\(n\))?")


class TermWriter:
    """Writes each term of a tree whole, on one line."""

    BRACKETS = r"\left({}\right)"
    BETWEEN_TERMS = BETWEEN_FACTORS = " "

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.factor = once_for_each(self._factor)

    def terms(self, tree: Tree) -> list[str]:
        """One piece of LaTeX for each term, with its sign."""
        split = map(split_number, terms_of(tree))
        return with_signs((number, self.unsigned(number, factors)) for number, factors in split)

    def sum(self, tree: Tree) -> str:
        return self.BETWEEN_TERMS.join(self.terms(tree))

    def unsigned(self, number: Fraction, factors: Sequence[Tree]) -> str:
        top, bottom = abs(number.numerator), number.denominator
        if not self.scope.operator or not factors:
            return self._scalars(top, bottom, factors) or "1"
        factors = _with_one_operand(factors, self.scope)
        runs = [self._scalars(top, bottom, ())] if holds_step(factors[0]) else []
        for acting, group in groupby(factors, key=holds_step):
            run = list(group)
            runs += map(self.factor, run) if acting else [self._scalars(top, bottom, run)]
            top = bottom = 1
        return self.BETWEEN_FACTORS.join(filter(None, runs))

    def _scalars(self, top: int, bottom: int, factors: Sequence[Tree]) -> str:
        """The number top/bottom and everything up to the last divisor go into one fraction."""
        end = max((place for place, factor in enumerate(factors, 1) if divides(factor)), default=0)
        if not end and bottom == 1:
            return self.side_by_side(str(top) if top != 1 else "", factors)
        return self.side_by_side(self.fraction(top, bottom, factors[:end]), factors[end:])

    def fraction(self, top: int, bottom: int, factors: Sequence[Tree]) -> str:
        above = [factor for factor in factors if not divides(factor)]
        below = [_reciprocal(factor) for factor in factors if divides(factor)]
        return rf"\frac{{{self._side_of_fraction(top, above)}}}{{{self._side_of_fraction(bottom, below)}}}"

    def _side_of_fraction(self, number: int, factors: Sequence[Tree]) -> str:
        if number == 1 and len(factors) == 1 and isinstance(factors[0], Sum | Product):
            return self.sum(factors[0])
        return self.side_by_side(str(number) if number != 1 else "", factors) or "1"

    def side_by_side(self, number: str, factors: Sequence[Tree]) -> str:
        """Factors after a number that is written already, with a dot where a space would mislead."""
        pieces = [number] if number else []
        for place, factor in enumerate(factors):
            text = self.factor(factor)
            # Only a bracket can be taken for the site of the name before it.
            if (pieces and text[0].isdigit()) or (place and "(" in text and self._looks_like_site(factor)):
                text = rf"\cdot {text}"
            pieces.append(text)
        return self.BETWEEN_FACTORS.join(pieces)

    def _looks_like_site(self, factor: Tree) -> bool:
        base = factor.base if isinstance(factor, Power) else factor
        if isinstance(base, Sum):
            return len(base.terms) == 2 and bool(_SITE.fullmatch(write_plain(base, self.scope)))
        return isinstance(base, Alternating | Number)

    def _factor(self, tree: Tree) -> str:
        match tree:
            case Jet():
                return jet(tree, self.scope)
            case Name(text):
                return parameter(text)
            case Number(value) if value >= 0 and value.denominator == 1:
                return str(value)
            case Step():
                return "D_x" if self.scope.kind == "pde" else "S"
            case Alternating():
                return r"\left(-1\right)^{n}"
            case Function() if power := base_and_exponent(tree, self.scope):
                # An exponent is never cut between lines.
                return self._raised(power[0], TermWriter(self.scope).sum(power[1]))
            case Function(name, argument):
                return f"\\{name}" + self.bracketed(argument)
            case Power(base, exponent):
                return self.root(base) if exponent == HALF else self.power(base, exponent)
            case Product([_]) if _BARE_RECIPROCAL.fullmatch(write_plain(tree, self.scope)):
                return self.sum(tree)
        return self.bracketed(tree)

    def bracketed(self, tree: Tree) -> str:
        return self.BRACKETS.format(self.sum(tree))

    def root(self, base: Tree) -> str:
        return rf"\sqrt{{{self.sum(base)}}}"

    def power(self, base: Tree, exponent: Fraction) -> str:
        if exponent == 1:
            return self.factor(base)
        # Papers write the square of a sine as sin^2(u), but sin^-1 would be the arcsine.
        if (
            isinstance(base, Function)
            and exponent > 0
            and exponent.denominator == 1
            and not is_raised(base, self.scope)
        ):
            return f"\\{base.name}^{{{exponent}}}" + self.bracketed(base.argument)
        return self._raised(base, str(exponent))

    def _raised(self, base: Tree, exponent: str) -> str:
        bracketed = isinstance(base, Power | Alternating | Product | Function)
        text = self.bracketed(base) if bracketed else self.factor(base)
        return f"{text}^{{{exponent}}}"


def _with_one_operand(factors: Sequence[Tree], scope: Scope) -> Sequence[Tree]:
    """Bracket the factors after a last inverse. Side by side they would not show how far an integral reaches."""
    last = max((place for place, factor in enumerate(factors) if holds_step(factor)), default=len(factors))
    operand = tuple(factors[last + 1 :])
    if len(operand) < 2 or divides(operand[-1]) or not isinstance(power := factors[last], Power):
        return factors
    is_shift = scope.kind == "lattice" and power.base == Step()
    return factors if power.exponent > 0 or is_shift else [*factors[: last + 1], Product(operand)]


def _reciprocal(power: Power) -> Tree:
    return power.base if power.exponent == -1 else Power(power.base, -power.exponent)


class WideTermWriter(TermWriter):
    """Marks where a term may be cut. A fraction or a root cannot be, so one that is too wide becomes a power."""

    # \left and \right must close on their own line.
    BRACKETS = r"\bigl({}\bigr)"
    BETWEEN_TERMS, BETWEEN_FACTORS = "\n", "\t"
    _MARGIN = 5
    """Left free for a sign or a dot before a piece, and for brackets after it."""

    def __init__(self, scope: Scope, room: float) -> None:
        super().__init__(scope)
        self._room = room
        self._whole = TermWriter(scope)

    def pieces(self, term: Tree, *, leads: bool) -> Iterator[str]:
        """A term cut at the signs inside its brackets, and between factors where that is not enough."""
        text = self.sum(term)
        if not leads:
            text = f"- {text[1:]}" if text[0] == "-" else f"+ {text}"
        for piece in text.split(self.BETWEEN_TERMS):
            factors = piece.split(self.BETWEEN_FACTORS)
            if width(piece) <= self._room:
                yield " ".join(factors)
                continue
            first, *others = filled(((factor, width(factor)) for factor in factors), self._room - self._MARGIN)
            yield first
            yield from (r"\cdot " + line.removeprefix(r"\cdot ") for line in others)

    def fraction(self, top: int, bottom: int, factors: Sequence[Tree]) -> str:
        whole = self._whole.fraction(top, bottom, factors)
        if self._fits(whole):
            return whole
        if bottom > 1 and not self._fits(self._whole.fraction(top, bottom, ())):
            factors, bottom = [Power(Number(Fraction(bottom)), Fraction(-1)), *factors], 1
        number = self._whole.unsigned(Fraction(top, bottom), ())
        return self.side_by_side("" if number == "1" else number, factors)

    def root(self, base: Tree) -> str:
        whole = self._whole.root(base)
        return whole if self._fits(whole) else self.power(base, HALF)

    def _fits(self, piece: str) -> bool:
        return width(piece) <= self._room - self._MARGIN


# Equations as their author wrote them, in the habits of print: `u_{xxt}`, `e^{u}` and `|q|^2`.

SpelledLines = Sequence[tuple[Sequence[str], Sequence[str]]]

MOST_LETTERS = 4
"""A derivative of higher order is always written with a number, as `u_{5x}`."""


def spelled_lines(spelling: Spelling, scope: Scope, *, letters: bool) -> SpelledLines:
    """The terms of both sides of each equation and definition. With `letters`, `u_{2x}` is `u_{xx}`."""
    defined = (*spelling.definitions, *map(conjugate_name, spelling.definitions))
    writer = _SpellingWriter(replace(scope, fields=(*scope.fields, *defined)), spelling.groups, letters=letters)
    definitions = ((write_jet(scope.kind, name, 0), text) for name, text in spelling.definitions.items())
    return [
        (writer.terms(parse(left, writer.scope)), writer.terms(parse(right, writer.scope)))
        for left, right in (*spelling.equations, *definitions)
    ]


def spelled_display(lines: SpelledLines) -> str:
    """An `align*` environment of those lines."""
    labels = [" ".join(left) for left, _ in lines]
    room = room_beside(labels)
    sides = (filled(((term, width(term)) for term in right), room) for _, right in lines)
    return display(list(zip(labels, sides, strict=True)), paged=True)


class _SpellingWriter(TermWriter):
    def __init__(self, scope: Scope, groups: Mapping[str, tuple[str, str]], *, letters: bool) -> None:
        super().__init__(scope)
        self.groups, self.letters = groups, letters

    def unsigned(self, number: Fraction, factors: Sequence[Tree]) -> str:
        match factors:
            # No one prints a root by itself below a fraction bar.
            case [Power(_, exponent)] if exponent.denominator > 1:
                return self.side_by_side(super().unsigned(number, ()) if abs(number) != 1 else "", factors)
        return super().unsigned(number, factors)

    def _factor(self, tree: Tree) -> str:
        match tree:
            case Name(name) if name in self.groups:
                return self._group(*self.groups[name])
            case Function("exp", argument) if "e" not in (*self.scope.fields, *self.scope.parameters):
                return f"e^{{{self.sum(argument)}}}"
            case Jet(_, order) if self.scope.kind == "pde" and order > 1:
                return re.sub(rf"{order}x(?=t*}}$)", self._in_space(order), super()._factor(tree))
            case Jet(field, order, 2) if self.scope.kind == "lattice":
                return super()._factor(Jet(field, order, 1)).replace(r"\dot", r"\ddot", 1)
        return super()._factor(tree)

    def power(self, base: Tree, exponent: Fraction) -> str:
        is_exponential = isinstance(base, Function) and base.name == "exp"
        if is_exponential and exponent != 1:
            return f"{self.bracketed(base)}^{{{exponent}}}"
        return super().power(base, exponent)

    def _group(self, operation: str, text: str) -> str:
        operand = parse(text, self.scope)
        if operation == "modulus":
            return rf"\left|{self.sum(operand)}\right|"
        if operation == "conjugate":
            return rf"\overline{{{self.sum(operand)}}}"
        return f"{self.bracketed(operand)}_{{{self._in_space(operation.count('x'))}{'t' * operation.count('t')}}}"

    def _in_space(self, order: int) -> str:
        return "x" * order if order <= (MOST_LETTERS if self.letters else 1) else f"{order}x"


# Whole formulas.


def terms(text: str, scope: Scope) -> list[str]:
    """One piece of LaTeX for each term of a plain formula, with its sign."""
    return TermWriter(scope).terms(parse(text, scope))


def label(text: str, scope: Scope) -> str:
    """LaTeX for a left side such as `u_t - u_xxt`, or for a label such as `G_u` or `rho`."""
    if side := left_side(text, scope):
        return TermWriter(scope).sum(side)
    stem, _, script = text.partition("_")
    if script in scope.fields:
        return f"{word(stem)}_{{{field(script, scope)}}}"
    return parameter(text)


def aligned(pairs: Sequence[tuple[str, str]], scope: Scope, *, paged: bool = True) -> str:
    """An `align*` environment of labelled formulas, each broken into lines that fit a page."""
    labels = [label(left, scope) for left, _ in pairs]
    room = room_beside(labels)
    lines = (filled(_pieces(parse(right, scope), scope, room), room) for _, right in pairs)
    return display(list(zip(labels, lines, strict=True)), paged=paged)


def _pieces(tree: Tree, scope: Scope, room: float) -> Iterator[tuple[str, float]]:
    """What a line may break between, each with its width."""
    wide = WideTermWriter(scope, room)
    for place, (term, text) in enumerate(zip(terms_of(tree), TermWriter(scope).terms(tree), strict=True)):
        if (needed := width(text)) <= room:
            yield text, needed
        else:
            yield from ((piece, width(piece)) for piece in wide.pieces(term, leads=place == 0))
