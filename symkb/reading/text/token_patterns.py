"""The characters of each kind of token. Kinds in lower case are turned into others, or dropped, by `tokens`."""

import re

from symkb.formula.names import MATHEMATICA_CONTEXT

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
