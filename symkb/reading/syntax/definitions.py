"""Reading a Mathematica file whole: its equations, with its values and definitions put in.

An assignment is one of three things. It labels an equation if its value holds one and nothing else uses it. It is
put in wherever an equation uses it. Otherwise it is a setting, and is passed over with a note.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from symkb.formula.names import INDEX_LETTERS, is_function, is_greek
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import CALLS, SHORT_DERIVATIVES
from symkb.reading.syntax.finite_sums import Sums
from symkb.reading.syntax.splicing import Splicer, closing, indexed_name, is_name, items, text_at
from symkb.reading.text.scripts import NAME, ScriptStatement, split_lines, without_layout
from symkb.reading.text.statements import Statement, find_outside_brackets, split_statements
from symkb.reading.text.tokens import Token, tokenize

# Dropping calls that change how a formula is written but not its value, such as `Expand[...]`.

_COLLECTING = ("Collect", "collect")
WRAPPERS = (
    *("Expand", "ExpandAll", "Simplify", "FullSimplify", "Factor", "Together", "Apart", "Cancel", "Evaluate"),
    *("expand", "simplify", "factor", "normal", *_COLLECTING),
)


def without_wrappers(statement: list[Token], splicer: Splicer) -> list[Token]:
    """`Expand[a + b]` becomes `(a + b)`, and `a + b // Expand` becomes `a + b`."""
    done: list[Token] = []
    position = 0
    while position < len(statement):
        token, following = statement[position], text_at(statement, position + 1)
        if token.type == "POSTFIX":
            after = statement[position + 2 : position + 3]
            if following not in WRAPPERS or any(last.type not in ("POSTFIX", "CLOSE", "COMMA") for last in after):
                raise Unreadable(token.at, "after //, only a call that keeps the value can be read, such as Expand")
            position += 2
        elif token.type == "NAME" and token.text in WRAPPERS and following in ("(", "["):
            end = closing(statement, position + 1)
            wrapped, *options = items(statement[position + 2 : end])
            # Simplify's second argument holds assumptions, which do change the value.
            if not wrapped or len(options) > (token.text in _COLLECTING):
                raise Unreadable(token.at, f"give {token.text} the formula alone, or leave it out")
            splicer.append(done, without_wrappers(wrapped, splicer))
            position = end + 1
        else:
            done.append(token)
            position += 1
    return done


# Reading a Mathematica file whole: its equations, with its values and definitions put in.

# What the data files of Hereman's packages call the list of equations, their number, and other settings.
_EQUATION_LIST, _EQUATION_COUNT = "diffFunctionListINPUT", "noeqs"
_SETTING = re.compile(rf"(?!{_EQUATION_LIST})\w+INPUT|formrho.*|name|{_EQUATION_COUNT}")
_DEFINED = re.compile(rf"{NAME} *(\[ *[xn]_? *, *t_? *\])?")
_CLEARING = re.compile(r"(Clear|ClearAll|Remove) *\[")
_HARMLESS = re.compile(r"(Print|On|Off|SetDirectory) *\[")
_CODE = "symkb runs no code, and cannot tell whether this changes the equations; remove it, or write out its result"


def script_equations(text: str, sums: Sums) -> tuple[list[Token], list[str], dict[str, list[Token]]]:
    """The tokens of the file's equations, notes on the rest, and the value of each name that was put in."""
    text = without_layout(text)
    lines = split_lines(text)
    holders = _holding_equations(lines)
    # An equation may be written as a definition of the time derivative: u[n_]'[t] := ...
    script = _Script(text.replace(":=", " ="), lines, sums)
    listed = [line for line in holders if line.target == _EQUATION_LIST]
    candidates = [line for line in holders if not listed or not line.target or line in listed]
    written_out = {line: script.written_out(line) for line in candidates}
    equations = [line for line in candidates if line not in script.used]
    passed = [line for line in lines if line not in candidates and line not in script.used]
    tokens = [token for line in equations for token in (*written_out[line], Token("END", ";", line.end))]
    count = len(split_statements(tokens, sums.dialect))
    for line in passed:
        _refuse_doubtful_setting(line, count)
    used = [line for line in lines if line in script.used and line not in holders]
    values = {}
    for line in used:
        if _DEFINED.fullmatch(line.target):
            with suppress(Unreadable):
                values[_head(line)] = script.written_out(line)
    return tokens, _notes(used, passed), values


def _holding_equations(lines: list[ScriptStatement]) -> list[ScriptStatement]:
    """The statements that show an equation, or name one that does. Without any, all are left to the reader."""
    names = {line: set(re.findall(NAME, line.value)) for line in lines if not _is_known_setting(line)}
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


def _is_known_setting(line: ScriptStatement) -> bool:
    return bool(_SETTING.fullmatch(line.target) or _CLEARING.match(line.text) or _HARMLESS.match(line.text))


def _head(line: ScriptStatement) -> str:
    head = re.match(NAME, line.target)
    return head[0] if head else ""


@dataclass
class _Script:
    text: str
    lines: list[ScriptStatement]
    sums: Sums
    used: set[ScriptStatement] = field(default_factory=set)
    _targets: dict[str, list[tuple[list[Token], ScriptStatement]]] = field(default_factory=dict)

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

    def _value(self, line: ScriptStatement) -> list[Token]:
        if line.target:
            self._refuse_unsettled(line)
        tokens = self._tokens(line.value_at, line.end)
        while tokens and tokens[-1].type == "END":
            tokens.pop()
        if not tokens and line.target:
            raise Unreadable(line.value_at, "a formula is missing here")
        return tokens

    def _refuse_unsettled(self, line: ScriptStatement) -> None:
        if line.may_assign_within:
            raise Unreadable(line.at, "give one assignment at a time, and write an equation with one == or none")
        for later in self.lines[self.lines.index(line) + 1 :]:
            cleared = _CLEARING.match(later.text) and {_head(line), '"'} & set(re.findall(f'{NAME}|"', later.text))
            has_same_target = "".join(later.target.split()) == "".join(line.target.split())
            if cleared or (has_same_target and later.value.split() != line.value.split()):
                raise Unreadable(later.at, f"{line.target} has a value already; keep one of the two statements")

    def written_out(self, line: ScriptStatement) -> list[Token]:
        """The value of `line`, with the definitions that it uses put in. They may use others in turn."""
        tokens = self._value(line)
        for depth in range(len(self.lines) + 2):
            self.sums.splicer.limits.enforce("nesting", depth, "the depth of definitions")
            before, tokens = tokens, self.sums.written_out(self._substituted(tokens, line, last=False))
            if tokens == before:
                return self._substituted(tokens, line, last=True)
        raise Unreadable(line.at, "a definition here depends on itself")

    def _substituted(self, tokens: list[Token], user: ScriptStatement, *, last: bool) -> list[Token]:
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

    def _definition(self, line: ScriptStatement, user: ScriptStatement) -> list[Token]:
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


def _refuse_doubtful_setting(line: ScriptStatement, equations: int) -> None:
    # Global`a and Evaluate[a] are other spellings of a.
    is_plain = not re.search("`|^Evaluate", line.target) if line.target else _HARMLESS.match(line.text)
    if not _CLEARING.match(line.text) and (line.may_assign_within or not is_plain):
        raise Unreadable(line.at, _CODE)
    count = line.value.strip()
    if line.target == _EQUATION_COUNT and count.isdigit() and count != str(equations):
        raise Unreadable(
            line.at, f"the file has {equations} equation{'s' * (equations != 1)}; remove what is not meant"
        )


def _notes(used: list[ScriptStatement], passed: list[ScriptStatement]) -> list[str]:
    def names(lines: list[ScriptStatement]) -> str:
        return ", ".join(
            dict.fromkeys(" ".join((line.target or line.text.partition("[")[0]).split()) for line in lines)
        )

    notes = [f"Put into the equations from their file: {names(used)}."] * bool(used)
    notes += [f"Passed over, since the equations do not use them: {names(passed)}."] * bool(passed)
    if any("weight" in line.target.lower() and line.value.strip(" \n{}") for line in passed):
        notes.append("The file's weights are not applied; --weight and --weighted give them.")
    return notes


# Putting in a function that is written out beside the equations, as in `P(u) = u^3 + a*u + b`.


class _DefinedFunction(NamedTuple):
    name: Token
    variable: str
    body: list[Token]


def with_named_functions(statements: list[Statement], splicer: Splicer) -> tuple[list[Statement], list[Statement]]:
    """The other statements, with the functions put in; and those that define the functions, in that order."""
    definitions, place = [], 0
    while place < len(statements):
        function, others = _defined(statements[place]), statements[:place] + statements[place + 1 :]
        if function and any(token.text == function.name.text for other in others for token in other):
            if any(token.text == function.name.text for token in function.body):
                raise Unreadable(function.name.at, "this definition depends on itself")
            definitions.append(statements[place])
            statements = [_put_in(function, other, splicer) for other in others]
        else:
            place += 1
    return statements, definitions


def with_known_functions(tokens: list[Token], definitions: Iterable[Statement], splicer: Splicer) -> list[Token]:
    """A claim with the equation's functions put in. Where it does not call one, the name is free for a label."""
    for definition in definitions:
        name = definition[0].text
        calls = [token for k, token in enumerate(tokens) if token.text == name and text_at(tokens, k + 1) == "("]
        # The definition stands in another text, so an error in it must point to the call.
        if calls and (function := _defined([token._replace(at=calls[0].at) for token in definition])):
            tokens = _put_in(function, tokens, splicer)
    return tokens


def _defined(statement: Statement) -> _DefinedFunction | None:
    if [token.type for token in statement[:4]] != ["NAME", "OPEN", "NAME", "CLOSE"] or len(statement) < 6:
        return None
    name, opening, variable = statement[:3]
    is_call = is_function(name.text) or name.text in (*CALLS, *SHORT_DERIVATIVES)
    if is_call or opening.text != "(" or variable.text in set(INDEX_LETTERS):
        return None
    body = statement[5:]
    evolves = any(token.type == "SUBSCRIPT" and token.text.endswith("t") for token in body)
    is_definition = find_outside_brackets(statement, "EQUALS", "ASSIGN") == [4] and not evolves
    return _DefinedFunction(name, variable.text, body) if is_definition else None


def _put_in(function: _DefinedFunction, tokens: list[Token], splicer: Splicer) -> list[Token]:
    done: list[Token] = []
    position, name = 0, function.name.text
    while position < len(tokens):
        token = tokens[position]
        if token.type == "NAME" and token.text == name:
            end = closing(tokens, position + 1) if text_at(tokens, position + 1) == "(" else position
            argument = tokens[position + 2 : end]
            if not argument or find_outside_brackets(argument, "COMMA"):
                raise Unreadable(token.at, f"{name} is a function; write {name}(...), and write its derivatives out")
            splicer.append(done, _applied(function, _put_in(function, argument, splicer), splicer))
            position = end
        elif token.type == "NAME" and not token.sealed and not is_greek(token.text) and _hides(token.text, name):
            raise Unreadable(token.at, f"this may hold the function {name}; write * between the factors")
        else:
            done.append(token)
        position += 1
    return done


def _applied(function: _DefinedFunction, argument: list[Token], splicer: Splicer) -> list[Token]:
    variable, body = function.variable, function.body
    if [token.text for token in argument] == [variable]:
        return body
    done: list[Token] = []
    for position, token in enumerate(body):
        is_marked = len(indexed_name(body, position)) > 1
        if token.type == "NAME" and token.text == variable and not is_marked and text_at(body, position + 1) != "(":
            splicer.append(done, argument)
        elif token.type in ("NAME", "SUBSCRIPT") and variable in token.text and _may_be_product(token, variable):
            raise Unreadable(token.at, f"write {variable} as a factor of its own here, with * and no subscript")
        else:
            done.append(token)
    return done


def _may_be_product(token: Token, variable: str) -> bool:
    return token.text == variable or not (token.sealed or is_function(token.text) or is_greek(token.text))


def _hides(word: str, name: str) -> bool:
    return re.fullmatch(f"[A-Za-z]{re.escape(name)}", word) is not None


# Mathematica's replacement rules for parameters, as in `a*u[x,t] /. {a -> 2, b -> 1/2}`.

_PARAMETERS_ONLY = "a rule can only give a constant value to a parameter that has none yet, as in a -> 2"


def with_rules_applied(tokens: list[Token], sums: Sums) -> list[Token]:
    """Rules act on all that stands before them, back to a comma or an opening bracket."""
    if all(token.type != "REPLACE" for token in tokens):
        return tokens
    done: list[Token] = []
    for number, item in enumerate(items(tokens)):
        target, *rule_lists = items(_in_brackets(item, sums), "REPLACE")
        for position, rules in zip(find_outside_brackets(item, "REPLACE"), rule_lists, strict=True):
            target = _replaced(sums.written_out(target), _rules(rules, item[position].at), sums)
        done += [*[Token("COMMA", ",", tokens[0].at)] * bool(number), *target]
    return done


def _in_brackets(tokens: list[Token], sums: Sums) -> list[Token]:
    done: list[Token] = []
    position = 0
    while position < len(tokens):
        end = closing(tokens, position)
        done.append(tokens[position])
        if end > position:
            done += [*with_rules_applied(tokens[position + 1 : end], sums), tokens[end]]
        position = end + 1
    return done


def _rules(tokens: list[Token], at: int) -> dict[tuple[str, ...], list[Token]]:
    if text_at(tokens, 0) in ("{", "(") and closing(tokens, 0) == len(tokens) - 1:
        tokens = tokens[1:-1]
        if not tokens or text_at(tokens, 0) == "{":
            return _rules(tokens, at) if tokens else {}
    rules: dict[tuple[str, ...], list[Token]] = {}
    for rule in items(tokens):
        name, *values = items(rule, "RULE")
        if len(values) != 1 or not name or not values[0]:
            raise Unreadable(rule[0].at if rule else at, "expected rules here, as in /. {a -> 2, b -> 3}")
        key = indexed_name(name, 0)
        if not is_name(name[0]) or len(name) != len(key) or any(token.text in ("x", "t") for token in rule):
            raise Unreadable(name[0].at, _PARAMETERS_ONLY)
        # Of two rules for one name, Mathematica takes the first.
        rules.setdefault(key, values[0])
    return rules


def _replaced(tokens: list[Token], rules: dict[tuple[str, ...], list[Token]], sums: Sums) -> list[Token]:
    done: list[Token] = []
    position = 0
    while position < len(tokens):
        key = indexed_name(tokens, position) if is_name(tokens[position]) else ("",)
        if key in rules and text_at(tokens, position + len(key)) not in ("[", "'"):
            sums.splicer.append(done, rules[key])
        elif key in rules or key[:1] in rules:
            raise Unreadable(tokens[position].at, _PARAMETERS_ONLY)
        else:
            done += tokens[position : position + len(key)]
        position += len(key)
    return done
