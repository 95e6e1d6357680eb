r"""The words and signs of every dialect, as one stream of tokens. Layout and comments are dropped here.

>>> from symkb.reading.text.dialect import PLAIN
>>> [(token.type, token.text) for token in tokenize(r"6 \, uu_{x}", PLAIN, Limits())]
[('NUMBER', '6'), ('NAME', 'uu'), ('SUBSCRIPT', 'x')]

A word such as `uu` stays whole until the fields are known.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from symkb.formula.names import ADVICE, GREEK, MATHEMATICA_CONTEXT, OLDER_NAMES, VECTORS, is_function, is_greek
from symkb.limits import Limits
from symkb.reading.pointing import Unreadable
from symkb.reading.text.dialect import JET_BRACKET, Dialect
from symkb.reading.text.typography import with_greek_names

SPACE = r"\\[,;:! />]|~"
_STAR = r"(?:\*|\\ast|\\star)"
FONT = r"\\(?:mathrm|mathit|operatorname|text|textrm|mbox)"
_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTIONAL = rf"\[(?:[^][{{}}]|{_BRACED})*\]"
_LENGTH = r"[-+]? *(?:[0-9.,]+ *(?:[cm]m|p[tc]|e[mx]|in|[bs]p|mu)|[0-9.]* *\\(?:jot|[a-z]+skip(?:amount)?))"
# The options and the column layout of an environment are not mathematics. Other brackets after \begin are.
_ENVIRONMENT = (
    rf"\\begin *\{{(?:(?:sub|d)?array|tabular|x{{0,2}}alignat|alignedat|IEEEeqnarray(?:box)?|empheq|minipage)\*?\}}"
    rf"(?:\s*{_OPTIONAL})*\s*(?:{_BRACED}|[lcr0-9])"
    r"|\\begin *\{(?:aligned|[lr]?gathered|multlined|split|[pb]?matrix\*)\}\s*\[ *[tbclr]? *\]"
    rf"|\\begin *\{{d(?:math|group)\*?\}}{_OPTIONAL}"
    r"|\\(?:begin|end) *\{[A-Za-z]+\*?\}"
)
# The first pattern that matches gives the kind. Kinds in lower case are turned into others, or dropped.
_PATTERNS = {
    "indexed": r"Subscript\[ *(?:[A-Za-z][A-Za-z0-9]*|\\\[[A-Za-z]+\]) *,[-+ A-Za-z0-9]+\]",
    "ratio": r"(?:(?<=\*\*)|(?<=\^))Rational[(\[]-?[0-9]+, *[0-9]+[)\]]",
    "vector": r"(?:[Cc]ross|[Dd]ot)(?=[(\[])|(?:matrices|vectors)\b",
    "method": r"\.diff\([xt](?:, *(?:[xt]|[0-9]{1,6}))*\)",
    "name": rf"{MATHEMATICA_CONTEXT}[A-Za-z][A-Za-z0-9$]*|\\\[[A-Z][A-Za-z]+\](?:[0-9]+)?|[α-ωΑ-ΡΣ-Ω][0-9]*"
    r"|\\mathit\{[A-Za-z](?:[A-Za-z0-9]|\\_)*\}",
    "REPLACE": r"/\.(?![0-9])",
    "RULE": r"->|:>|→",
    "POSTFIX": r"//",
    "BIG": r"\\(?:sum|prod)(?![A-Za-z])|[∑∏]",
    "END": rf";|:(?!=)|\.(?![0-9.])(?=\s|$|[\\$])|{FONT}\s*\{{\s*and\s*\}}|and\b",
    "conjunction": "&&",
    # Not a comment, which would cut the formula short.
    "maxima": r"%(?:i|e|pi)(?=[*/^)])|(?<=[*(])%(?:i|e|pi)\b",
    "layout": r"[^\S\n]+|#.*|%(?! ?[0-9]).*|(?<![^\n])%.*|\(\*(?!\))[\s\S]*?(?:\*\)|\Z)"
    # Maple prints x$3 as `$`(x, 3), and the pair alone says the same.
    r"|`\$`(?=\( *[A-Za-z]+ *, *[0-9]+ *\))"
    r"|&|\{\s*\}|\\\n|(?:sp|sym|sympy)\.(?=[A-Za-z])|\\l?eqno\s*(?:\{[^{}]*\}|\([^()]*\))"
    r"|\\(?:(?:neg)?(?:thin|med|thick)space|enspace)(?![A-Za-z])"
    r"|\\(?:begingroup|endgroup|allowdisplaybreaks(?:\[[0-4]\])?)(?![A-Za-z])|\\providecommand\{\\varkappa\}.*"
    rf"|{SPACE}|\\(?:left|right)\s*\.|\\left\s*\\\{{(?=\s*\\begin)"
    rf"|\\(?:label|tag|[hv]space|[hv]?phantom)\*? *{_BRACED}"
    r"|\\(?:left|right|[bB]igg?[lr]?|nonumber|notag|(?:no)?limits|displaystyle|textstyle|rm|it)(?![A-Za-z])",
    "BREAK": rf"\n+|\\\\\*?(?: *\[ *{_LENGTH} *\])?|\\q?quad|\\(?:cr|[be]e[aq]?)\b|\\[][()]"
    r"|(?:In|Out)\[[0-9]+\]:?=|(?<![^\n])>+ "
    rf"|{_ENVIRONMENT}",
    "prose": r"\.\.\.|(?:where|with|for)\b(?= )|(?<=[\w)}] )(?:in|on|if|or|is|at)(?= [\w(\\])",
    "word": r"[A-Za-z][A-Za-z0-9]*",
    "NUMBER": r"(?:[0-9]+\.[0-9]+|[0-9]+(?:\.(?= *[-+*/)]| +[A-Za-z(]|j\b))?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?",
    "star": rf"\^\s*(?:{_STAR}(?!\*[0-9])|\(\*\)"
    rf"|\{{\s*(?:{_STAR}(?:\s|{SPACE})*[0-9]*|[0-9]+\s*{_STAR})\s*\}})",
    "PRIME": r"'|\^\s*(?:\\prime|\{\s*\\prime\s*\})",
    "POWER": r"\^|\*\*",
    "subscript": r"_(?:[A-Za-z0-9]+|[-+][0-9]+|\s*\{(?:[^{}]|\{[^{}]*\})*\}|\([^()]*\)|\\[A-Za-z]+)",
    "SIGN": r"[-+]",
    "TIMES": r"\*|\\(?:cdot|times)(?![A-Za-z])",
    "DIVIDE": r"/",
    "ASSIGN": r":=|≡|≔|\\(?:equiv|coloneqq)(?![A-Za-z])",
    "EQUALS": r"==?",
    "COMMA": r",",
    "dollar": r"\$",
    "OPEN": r"[(\[]|\\?\{|\\lvert",
    "CLOSE": r"[)\]]|\\?\}|\\rvert",
    "bar": r"\||\\vert(?![A-Za-z])",
    "PARTIAL": r"∂|\\partial(?![A-Za-z])",
    "OVER": r"\\over(?![A-Za-z])",
    "font": rf"{FONT}\s*\{{\s*[A-Za-z]+\s*\}}",
    "FRAC": r"\\[dtc]?frac(?![A-Za-z])",
    "ACCENT": r"\\(?:d?dot|bar|overline)(?![A-Za-z])",
    "MARK": "[\u0304\u0305\u0307\u0308]",
    "command": r"\\[A-Za-z]+",
    "other": r"[\s\S]",
}
TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))


class Token(NamedTuple):
    """A word or a sign.

    Attributes:
        at: Its position in the text, to which an error can point.
        spaced: A space stands before it.
        sealed: The extent of this name or subscript was marked, as by braces, so that it is never split.
    """

    type: str
    text: str
    at: int
    spaced: bool = False
    sealed: bool = False


_BARE_ARGUMENT = re.compile(r"\s*([A-Za-z0-9])")
_ARGUMENTS = {"FRAC": 2, "ACCENT": 1}
_INDEX = re.compile(r"\[([0-9]+)\]")
_JET = re.compile(JET_BRACKET)
_TOUCHING_SUBSCRIPT = re.compile(r"_([xt]+)(?=[a-suvwA-Z])")
# gamma_ and Mathematica's a$1 are single names, but Maple's x$3 is a repeated derivative.
_MAPLE_NAME_TAIL = re.compile(r"_(?![A-Za-z0-9{])")
_NAME_TAIL = re.compile(rf"{_MAPLE_NAME_TAIL.pattern}|(?:\$[A-Za-z0-9]+)+")
_LONGEST_WORD = 250
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
ENDS_OPERAND = ("NAME", "NUMBER", "CLOSE", "SUBSCRIPT", "STAR", "PRIME", "MARK")
_NAMED_SIGNS = {
    "\\[Equal]": ("EQUALS", "=="),
    "\\[Conjugate]": ("STAR", "^*"),
    "\\[ExponentialE]": ("NAME", "E"),
    "\\[Rule]": ("RULE", "->"),
    "\\[Times]": ("TIMES", "*"),
    "\\[InvisibleTimes]": ("TIMES", "*"),
    "\\[IndentingNewLine]": ("BREAK", "\n"),
}


def tokenize(text: str, dialect: Dialect, limits: Limits, start: int = 0) -> list[Token]:
    """The tokens of `text` from `start` on, with brackets checked. Line breaks inside brackets are kept."""
    tokens: list[Token] = []
    opened: list[Token] = []
    for token in _with_columns(_scan(text, dialect, start)):
        if token.type == "bar":
            closes = bool(opened) and opened[-1].text == "|" and tokens[-1].type in ENDS_OPERAND
            token = token._replace(type="CLOSE" if closes else "OPEN", text="|")
        if token.type == "OPEN":
            opened.append(token)
            limits.enforce("nesting", len(opened), "the depth of brackets")
        elif token.type == "CLOSE" and (not opened or _CLOSING[opened.pop().text] != token.text):
            raise Unreadable(token.at, f"this {token.text} has no matching opening bracket")
        tokens.append(token)
    if opened:
        raise Unreadable(opened[-1].at, f"this {opened[-1].text} is never closed")
    return tokens


def _with_columns(tokens: Iterator[Token]) -> Iterator[Token]:
    """Turn a column vector into a list, so that its rows are not taken for the lines of one formula."""
    in_column, previous = False, ""
    for token in tokens:
        if token.type == "BREAK":
            if token.text in ("\\begin{pmatrix}", "\\begin{bmatrix}"):
                token, in_column = token._replace(type="OPEN", text="("), True
            elif token.text in ("\\end{pmatrix}", "\\end{bmatrix}"):
                token, in_column = token._replace(type="CLOSE", text=")"), False
            elif token.text.startswith(("\\begin{array}", "\\begin{matrix}", "\\end")):
                in_column = previous in ("(", "[") and token.text.startswith("\\begin")
            elif in_column and token.text.startswith(("\\\\", "\\cr")):
                token = token._replace(type="COMMA")
        previous = previous if token.text.isspace() else token.text
        yield token


def _scan(text: str, dialect: Dialect, at: int) -> Iterator[Token]:
    """The tokens from position `at` on, before their brackets are matched."""
    spaced = False
    name_tail = _MAPLE_NAME_TAIL if "iff(" in text else _NAME_TAIL
    while match := TOKEN.match(text, at):
        kind, found = str(match.lastgroup), match[0]
        if kind == "word" and dialect.program and (tail := name_tail.match(text, match.end())):
            kind, found = "name", found + tail[0]
        if kind in ("word", "name", "font", "command", "subscript") and len(found) > _LONGEST_WORD:
            raise Unreadable(at, f"a name or a subscript has at most {_LONGEST_WORD} characters")
        if found.startswith("(*") and not found.endswith("*)"):
            raise Unreadable(at, "this comment is never closed")
        if kind == "layout":
            spaced = spaced or not found.startswith(("\\left", "\\big", "\\Big"))
        else:
            yield from _tokens_of(Token(kind, found, at, spaced), dialect)
            spaced = kind == "BREAK"
        at += len(found)
        attached, at = _attached(kind, found, text, at, dialect)
        yield from attached


def _attached(kind: str, found: str, text: str, at: int, dialect: Dialect) -> tuple[list[Token], int]:
    """What is read in a way of its own after the token `found`, which ends at `at`; and where that ends."""
    may_be_indexed = kind == "word" and dialect.program and found not in ("D", "Derivative") and not is_function(found)
    if dialect.jets and (may_be_indexed or kind == "name") and (jet := _JET.match(text, at)):
        derivatives = re.findall(r"([xyzt])(?: *\$ *([0-9]+))?", jet[0])
        return [Token("SUBSCRIPT", count + variable, at, sealed=True) for variable, count in derivatives], jet.end()
    if may_be_indexed and (index := _INDEX.match(text, at)):
        return [Token("SUBSCRIPT", index[1], at, sealed=True)], index.end()
    if kind == "PARTIAL" and (script := _TOUCHING_SUBSCRIPT.match(text, at)):
        return [Token("SUBSCRIPT", script[1], at)], script.end()
    # Without braces, a LaTeX command takes one character for each argument: \frac12, \bar uv, \sqrt2.
    arguments = []
    for _ in range(1 if found == "\\sqrt" else _ARGUMENTS.get(kind, 0)):
        if bare := _BARE_ARGUMENT.match(text, at):
            arguments.append(Token("NUMBER" if bare[1].isdigit() else "NAME", bare[1], bare.start(1)))
            at = bare.end()
    if found == "\\sqrt" and arguments:
        arguments = [Token("OPEN", "{", arguments[0].at), *arguments, Token("CLOSE", "}", arguments[0].at)]
    return arguments, at


def _tokens_of(token: Token, dialect: Dialect) -> list[Token]:
    """The tokens that one match of `TOKEN` stands for."""
    kind, text, at, spaced, _ = token
    match kind:
        case "word" | "name" | "font" | "command":
            return [_name_token(token, dialect)]
        case "indexed" | "ratio" | "method":
            return _call_tokens(token)
        case "subscript":
            return [Token("SUBSCRIPT", _subscript(text[1:]), at, sealed=not text[1].isalnum())]
        case "star":
            power = re.findall("[0-9]+", text)
            raised = [Token("POWER", "^", at), Token("NUMBER", power[0], at, sealed=True)] if power else []
            return [Token("STAR", text, at), *raised]
        case "conjunction":
            return [Token("END", text, at)] if dialect.program else []
        case "dollar":
            return [Token("DOLLAR" if dialect.program else "BREAK", text, at)]
        case "OPEN" | "CLOSE":
            return [Token(kind, "|" if "vert" in text else text[-1], at, spaced)]
        case "other" if text == "√":
            return [Token("NAME", "sqrt", at, spaced)]
        case "REPLACE" | "RULE" | "POSTFIX" if not dialect.program:
            raise _refusal(token)
        case "maxima" | "vector" | "prose" | "other":
            raise _refusal(token)
    return [token]


def _name_token(token: Token, dialect: Dialect) -> Token:
    """The token of a word, a LaTeX command, or a name in a font or in Mathematica's brackets."""
    kind, text, at, spaced, _ = token
    match kind:
        case "word":
            is_unit = text == "I" and (dialect.program or dialect.capital_unit)
            return Token("NAME", "i" if is_unit else text, at, spaced, sealed=is_unit)
        case "name" if text in _NAMED_SIGNS:
            return Token(*_NAMED_SIGNS[text], at, spaced)
        case "name":
            return Token("NAME", _sealed_name(text, at), at, spaced, sealed=True)
        case "font":
            word = text.partition("{")[2].strip("} \t\n")
            if re.fullmatch("[A-Z][a-z]", word) and not is_function(OLDER_NAMES.get(word, word)):
                raise Unreadable(at, f"{word} is not supported as a function; for a constant, write a single letter")
            return Token("NAME", OLDER_NAMES.get(word, word), at, spaced, sealed=word == "i")
        case "command" if text == "\\imath":
            return Token("NAME", "i", at, spaced, sealed=True)
        case "command" if text[1:] in GREEK:
            return Token("NAME", text[1:], at, spaced, sealed=True)
        case "command" if is_function(name := OLDER_NAMES.get(text[1:], text[1:])):
            return Token("NAME", name, at, spaced)
    raise _refusal(token)


def _call_tokens(token: Token) -> list[Token]:
    """The tokens of `Subscript[u, n+1]`, of the exponent `Rational(1, 2)`, or of `.diff(x, 2)`."""
    kind, text, at, spaced = token.type, token.text, token.at, token.spaced
    if kind == "indexed":
        name, _, index = text.removeprefix("Subscript[")[:-1].replace(" ", "").partition(",")
        index = re.sub(r"^(-?)([0-9]+)\+([a-z])$", lambda site: site[3] + (site[1] or "+") + site[2], index)
        letter = Token("NAME", _sealed_name(name, at), at, spaced, sealed=True)
        return [letter, Token("SUBSCRIPT", index, at, sealed=True)]
    if kind == "ratio":
        sign, above, below = re.findall("(-?)([0-9]+), *([0-9]+)", text)[0]
        parts = [("OPEN", "("), ("SIGN", sign or "+"), ("NUMBER", above), ("DIVIDE", "/"), ("NUMBER", below)]
        return [Token(*part, at) for part in (*parts, ("CLOSE", ")"))]
    orders = re.findall("([xt])(?:, *([0-9]+))?", text)
    scripts = (variable if count == "1" else count + variable for variable, count in orders)
    return [Token("SUBSCRIPT", script, at, sealed=True) for script in scripts]


def _refusal(token: Token) -> Unreadable:
    """The error for a match that cannot be read, with the way forward if one is known."""
    text = token.text
    match token.type:
        case "maxima":
            cause = "% starts a comment here; for Maxima's constants, write i, exp(1) or a parameter"
        case "vector":
            cause = VECTORS
        case "REPLACE" | "RULE" | "POSTFIX":
            cause = f"{text} is read in Mathematica only; give values with --set, and start a comment with #"
        case _:
            shown = text if text.isprintable() else repr(text)
            cause = f"cannot read {shown}" + (f"; {ADVICE[text]}" if text in ADVICE else " here")
    return Unreadable(token.at, cause)


def _subscript(text: str) -> str:
    """A subscript without its layout. Brackets stay only where they group, as in `n-(k+1)`."""
    text = re.sub(rf"{SPACE}|{FONT}|\\rm|[\s{{}}\\]", "", text)
    text = re.sub(r"(?<![^,])\(([^()]*)\)(?![^,])", r"\1", text)
    return text if re.search("[-+]", text) else re.sub("[()]", "", text)


def _sealed_name(text: str, at: int) -> str:
    if text.startswith("\\["):
        name = text[2:].replace("]", "").replace("Curly", "Var").replace("ImaginaryI", "i")
        name = name.removeprefix("Capital") if name.startswith("Capital") else name.lower()
        if name != "i" and not is_greek(name):
            raise Unreadable(at, f"cannot read {text}; copy the expression in its InputForm")
        return name
    if text.startswith("\\mathit"):
        return text.removeprefix("\\mathit{").removesuffix("}").replace("\\", "")
    if not text.isascii():
        return with_greek_names(text)
    return text.removeprefix(MATHEMATICA_CONTEXT).replace("$", "_").removesuffix("_")
