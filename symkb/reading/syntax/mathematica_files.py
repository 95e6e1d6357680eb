"""Reading a Mathematica file whole: its equations, with its values and definitions put in.

An assignment is one of three things. It labels an equation if its value holds one and nothing else uses it. It is
put in wherever an equation uses it. Otherwise it is a setting, and is passed over with a note.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.definitions import WRAPPERS
from symkb.reading.syntax.finite_sums import SumExpander
from symkb.reading.syntax.splicing import closing, indexed_name, is_name, text_at
from symkb.reading.text.remarks import blanked
from symkb.reading.text.statements import split_statements
from symkb.reading.text.tokens import Token, tokenize

# Cutting the file into statements works on characters, since a setting that no equation uses may hold any code.

_NAME = r"(?:[^\W\d_]|\\\[[A-Za-z]+\])(?:[^\W_]|[$`]|\\\[[A-Za-z]+\])*"

_LAYOUT = re.compile(r"[#%].*|\\\n|\b(?:In|Out)\[[0-9]+\]:?=|(?<=[a-z]_)Integer\b")
_NOT_A_COMMENT = re.compile(r"#[^\s#].*&|[-+*/=] *%")
_BOUNDARY = re.compile(r"[][(){};,]|\n\s*")
_GOES_ON = re.compile(r"[-+*/^=]|<>|&&")
_ASSIGNMENT = re.compile(rf"(?P<target>{_NAME}(?: *\[(?:[^][]|\[[A-Za-z]+\])*\])*)\s*:?=(?![=.!])")
_SIDE_EFFECT = re.compile(
    r"(?<![=!<>])=(?![=!])|\+\+|--|<<|\b(?:\w*Set(?:Delayed)?|Unset|\w+(?:To|By|From)|(?:In|De)crement|Get|Needs|"
    r"ToExpression|Clear(?:All)?|Remove)\["
)
_ARGUMENTS = re.compile(r"(?<!\bD)\[[^][]*, *t_? *\]")
_EQUATION = re.compile(r"==|\\\[Equal\]|'|\bDerivative\[[^]]*[1-9] *\]|, *t *[],]|\{ *t *,|[\w)]_t\b")


class FileStatement(NamedTuple):
    """One statement. If it assigns, `target` is what is assigned to, and the value starts at `value_at`."""

    at: int
    text: str
    target: str
    value_at: int

    @property
    def end(self) -> int:
        return self.at + len(self.text)

    @property
    def value(self) -> str:
        return self.text[self.value_at - self.at :]

    @property
    def shows_equation(self) -> bool:
        """Whether its value has == or a time derivative."""
        return _EQUATION.search(_ARGUMENTS.sub("", " ".join(self.value.split()))) is not None

    @property
    def may_assign_within(self) -> bool:
        return _SIDE_EFFECT.search(self.value) is not None


def _without_layout(text: str) -> str:
    """Blank prompts, line comments, and the `Integer` of `n_Integer`."""
    for comment in re.finditer("(?:[-+*/=] *)?[#%].*", text):
        if _NOT_A_COMMENT.match(comment[0].lstrip("-+*/= ") if "#" in comment[0] else comment[0]):
            raise Unreadable(comment.start(), "# and % start a comment here; write out what they stand for")
    text = re.sub(r"\\\[IndentingNewLine\]", lambda line_break: "\n".ljust(len(line_break[0])), text)
    return _LAYOUT.sub(blanked, text)


def _statements(text: str) -> list[FileStatement]:
    packed = re.sub(r"\s", "", text)
    lines = []
    for start, end in _spans(text):
        if written := text[start:end].strip():
            at = text.index(written[0], start)
            line = FileStatement(at, written, "", at)
            if (assignment := _ASSIGNMENT.match(written)) and not re.match(r"(D|Derivative) *\[", written):
                named = line._replace(target=assignment["target"], value_at=at + assignment.end())
                # v[x,t] = D[u[x,t],t] is an equation if v has a time derivative of its own.
                field = "D[" + named.target.replace(" ", "")
                if not (named.shows_equation and (f"{field},t]" in packed or f"{field},{{t" in packed)):
                    line = named
            lines.append(line)
    return lines


def _spans(text: str) -> Iterator[tuple[int, int]]:
    """Statements end at `;` and `,`, and at a line break with no operator beside it, outside all brackets."""
    depth = start = 0
    for boundary in _BOUNDARY.finditer(text):
        sign = boundary[0][0]
        if sign in "([{":
            depth += 1
        elif sign in ")]}":
            depth -= 1
        if depth > 0 or sign not in ";,\n":
            continue
        if sign == "\n":
            unfinished = text[start : boundary.start()].rstrip().endswith((*"-+*/^=>", "&&", "/."))
            if unfinished or _GOES_ON.match(text, boundary.end()):
                continue
        yield start, boundary.start()
        start = boundary.end()
    yield start, len(text)


# Putting the definitions into the equations.

# What the data files of Hereman's packages call the list of equations, their number, and other settings.
_EQUATION_LIST, _EQUATION_COUNT = "diffFunctionListINPUT", "noeqs"
_SETTING = re.compile(rf"(?!{_EQUATION_LIST})\w+INPUT|formrho.*|name|{_EQUATION_COUNT}")
_DEFINED = re.compile(rf"{_NAME} *(\[ *[xn]_? *, *t_? *\])?")
_CLEARING = re.compile(r"(Clear|ClearAll|Remove) *\[")
_HARMLESS = re.compile(r"(Print|On|Off|SetDirectory) *\[")
_CODE = "symkb runs no code, and cannot tell whether this changes the equations; remove it, or write out its result"


def file_equations(text: str, sums: SumExpander) -> tuple[list[Token], list[str], dict[str, list[Token]]]:
    """The tokens of the file's equations, notes on the rest, and the value of each name that was put in."""
    text = _without_layout(text)
    lines = _statements(text)
    holders = _holding_equations(lines)
    # An equation may be written as a definition of the time derivative: u[n_]'[t] := ...
    assignments = _Assignments(text.replace(":=", " ="), lines, sums)
    listed = [line for line in holders if line.target == _EQUATION_LIST]
    candidates = [line for line in holders if not listed or not line.target or line in listed]
    written_out = {line: assignments.written_out(line) for line in candidates}
    equations = [line for line in candidates if line not in assignments.used]
    passed = [line for line in lines if line not in candidates and line not in assignments.used]
    tokens = [token for line in equations for token in (*written_out[line], Token("END", ";", line.end))]
    count = len(split_statements(tokens, sums.dialect))
    for line in passed:
        _refuse_doubtful_setting(line, count)
    used = [line for line in lines if line in assignments.used and line not in holders]
    values = {}
    for line in used:
        if _DEFINED.fullmatch(line.target):
            with suppress(Unreadable):
                values[_head(line)] = assignments.written_out(line)
    return tokens, _notes(used, passed), values


def _holding_equations(lines: list[FileStatement]) -> list[FileStatement]:
    """The statements that show an equation, or name one that does. Without any, all are left to the reader."""
    names = {line: set(re.findall(_NAME, line.value)) for line in lines if not _is_known_setting(line)}
    holders = {line for line in names if line.shows_equation}
    while True:
        labels = {_head(line) for line in holders}
        if not (more := {line for line in names if names[line] & labels} - holders):
            break
        holders |= more
    for line in holders:
        call = re.match(r"([A-Z]\w+)\[", line.text)
        if call and not line.target and not line.shows_equation and call[1] not in (*WRAPPERS, "Table", *labels):
            raise Unreadable(line.at, _CODE)
    return [line for line in lines if line in holders] or list(names)


def _is_known_setting(line: FileStatement) -> bool:
    return bool(_SETTING.fullmatch(line.target) or _CLEARING.match(line.text) or _HARMLESS.match(line.text))


def _head(line: FileStatement) -> str:
    """The name that a statement assigns to, without its arguments."""
    head = re.match(_NAME, line.target)
    return head[0] if head else ""


@dataclass
class _Assignments:
    """The assignments of a file, to be put into its statements. `used` collects those that were."""

    text: str
    lines: list[FileStatement]
    sums: SumExpander
    used: set[FileStatement] = field(default_factory=set)
    _targets: dict[str, list[tuple[list[Token], FileStatement]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for line in self.lines:
            if line.target:
                try:
                    target = self._tokens(line.at, line.at + len(line.target))
                except Unreadable:
                    target = [Token("NAME", _head(line), line.at), Token("OPEN", "[", line.at)]
                self._targets.setdefault(target[0].text, []).append((target, line))

    def _tokens(self, start: int, end: int) -> list[Token]:
        return tokenize(self.text[:end], self.sums.dialect, self.sums.splicer.limits, start)

    def _value(self, line: FileStatement) -> list[Token]:
        if line.target:
            self._refuse_unsettled(line)
        tokens = self._tokens(line.value_at, line.end)
        while tokens and tokens[-1].type == "END":
            tokens.pop()
        if not tokens and line.target:
            raise Unreadable(line.value_at, "a formula is missing here")
        return tokens

    def _refuse_unsettled(self, line: FileStatement) -> None:
        """Refuse an assignment that holds another, or that a later statement clears or changes."""
        if line.may_assign_within:
            raise Unreadable(line.at, "give one assignment at a time, and write an equation with one == or none")
        for later in self.lines[self.lines.index(line) + 1 :]:
            cleared = _CLEARING.match(later.text) and {_head(line), '"'} & set(re.findall(f'{_NAME}|"', later.text))
            has_same_target = "".join(later.target.split()) == "".join(line.target.split())
            if cleared or (has_same_target and later.value.split() != line.value.split()):
                raise Unreadable(later.at, f"{line.target} has a value already; keep one of the two statements")

    def written_out(self, line: FileStatement) -> list[Token]:
        """The value of `line`, with the definitions that it uses put in. They may use others in turn."""
        tokens = self._value(line)
        for depth in range(len(self.lines) + 2):
            self.sums.splicer.limits.enforce("nesting", depth, "the depth of definitions")
            before, tokens = tokens, self.sums.written_out(self._substituted(tokens, line, last=False))
            if tokens == before:
                return self._substituted(tokens, line, last=True)
        raise Unreadable(line.at, "a definition here depends on itself")

    def _substituted(self, tokens: list[Token], user: FileStatement, *, last: bool) -> list[Token]:
        """One round of putting in. A defined name that is left in the `last` round cannot be put in."""
        done: list[Token] = []
        position = 0
        while position < len(tokens):
            token, end = tokens[position], position + 1
            targets = self._targets.get(token.text, []) if is_name(token) else []
            use = _use(tokens, position) if targets else []
            for target, line in targets:
                if [part.text for part in target] == [part.text for part in use]:
                    self.sums.splicer.append(done, self._definition(line, user))
                    end = position + len(use)
                    break
                indices = indexed_name(target, 0)[1:] + indexed_name(use, 0)[1:]
                if last and not (len(set(indices)) == 2 and all(index.isdigit() for index in indices)):
                    raise Unreadable(
                        line.at, f"this defines {token.text}, but not as the equations use it; write it out there"
                    )
            else:
                done.append(token)
            position = end
        return done

    def _definition(self, line: FileStatement, user: FileStatement) -> list[Token]:
        """The value that `line` assigns, if the statement `user` can take it."""
        value = self._value(line)
        if line == user:
            raise Unreadable(line.at, "this definition depends on itself")
        if line.target in ("x", "t") or re.search(rf"(?<!\w){re.escape(line.target)}_", user.text):
            raise Unreadable(line.at, f"{line.target} is a coordinate, so it cannot be given a value")
        # Mathematica has taken the derivatives by then, with this name as a constant.
        if line.at > user.at and any(token.text in ("x", "t") for token in value):
            raise Unreadable(line.at, f"define {line.target} before the equations that use it")
        self.used.add(line)
        return value


def _use(tokens: list[Token], position: int) -> list[Token]:
    """The name at `position` with its index and arguments."""
    end = position + len(indexed_name(tokens, position))
    while text_at(tokens, end) == "[":
        end = closing(tokens, end) + 1
    return tokens[position:end]


def _refuse_doubtful_setting(line: FileStatement, equations: int) -> None:
    # Global`a and Evaluate[a] are other spellings of a.
    is_plain = not re.search("`|^Evaluate", line.target) if line.target else _HARMLESS.match(line.text)
    if not _CLEARING.match(line.text) and (line.may_assign_within or not is_plain):
        raise Unreadable(line.at, _CODE)
    count = line.value.strip()
    if line.target == _EQUATION_COUNT and count.isdigit() and count != str(equations):
        noun = "equation" if equations == 1 else "equations"
        raise Unreadable(line.at, f"the file has {equations} {noun}; remove what is not meant")


def _notes(used: list[FileStatement], passed: list[FileStatement]) -> list[str]:
    def names(lines: list[FileStatement]) -> str:
        return ", ".join(
            dict.fromkeys(" ".join((line.target or line.text.partition("[")[0]).split()) for line in lines)
        )

    notes = []
    if used:
        notes.append(f"Put into the equations from their file: {names(used)}.")
    if passed:
        notes.append(f"Passed over, since the equations do not use them: {names(passed)}.")
    if any("weight" in line.target.lower() and line.value.strip(" \n{}") for line in passed):
        notes.append("The file's weights are not applied; --weight and --weighted give them.")
    return notes
