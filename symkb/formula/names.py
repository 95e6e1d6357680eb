"""Names with a fixed meaning, for both reading and writing."""

import re

IMAGINARY_UNIT = "i"
IMAGINARY_CONDITION = f"{IMAGINARY_UNIT}^2 + 1"

GREEK = frozenset(
    re.findall(
        r"\w+",
        """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa lambda mu nu
        xi pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega
        Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell hbar""",
    )
)
"""Names that LaTeX has a letter for."""

USUAL_NAMES = ("eps", "lam")

INDEX_LETTERS = "ijklmn"

CONJUGATE_SUFFIX = "bar"

MATHEMATICA_CONTEXT = "symkb`"
"""Keeps a name such as E or N apart from Mathematica's own."""

TOTAL = "∮"
"""With a variable after it, the name of an integral over the whole line or a sum over the whole lattice."""

ARBITRARY_FUNCTIONS = "arbitrary functions are not supported"

CONSTRAINTS = "constraints are not supported"

NONLOCAL = "makes this nonlocal; differentiate the equation, as in u_xt = ..., or use a potential"

OLDER_NAMES = {"sh": "sinh", "ch": "cosh", "th": "tanh", "cth": "coth", "tg": "tan", "ctg": "cot"}
"""Functions as Russian and French papers name them. They are also fit names for parameters."""

VECTORS = "vector unknowns are not supported; write one equation for each component"

ADVICE = {
    **dict.fromkeys(["\\pm", "\\mp", "±", "∓"], "choose one sign, or write a parameter in its place"),
    **dict.fromkeys(["\\bf", "\\mathbf", "\\boldsymbol", "\\vec", "\\bm", "\\wedge", "∧"], VECTORS),
    **dict.fromkeys(["\\nabla", "∇"], "there is one space variable; write u_x and u_xx"),
    **dict.fromkeys(["\\tilde", "\\hat"], "give the variable a name of its own"),
    **dict.fromkeys(["...", "\\dots", "\\ldots", "\\cdots"], "write every term"),
    **dict.fromkeys(
        ["where", "with", "for", "in", "on", "if", "or", "is", "at"],
        "start a comment with #, and give values with --set",
    ),
    **dict.fromkeys(
        ["\\in", "∈", "\\neq", "\\ne", "≠", "<", ">", "\\text"], "give the equations alone, with no remarks"
    ),
    **dict.fromkeys(["\\mathcal", "\\mathbb", "\\mathfrak"], "write the letter without its font"),
    **dict.fromkeys(["\\Box", "\\square", "□"], "write u_tt - u_xx, or u_xt"),
    **dict.fromkeys(["\\oint", "∫", "∮"], "only a density may be given as an integral"),
    "\\jmath": "write i for the imaginary unit",
    "\\wp": "the functions are exp, log, sqrt, and the circular and hyperbolic ones",
    "\\dagger": "write q^* for a conjugate",
    "∗": "write q^* for a conjugate and * for a product",
    "_": "write a subscript as in u_x, u_{3x} or u_{n+1}",
}
"""The way forward from a sign or a command that cannot be read."""

_FUNCTION = re.compile(
    r"(arc|a)?(sin|cos|tan|cot|sec|csc|cosec)h?|exp|log|ln|sqrt|erfc?|sgn|sign|int|integrate|integral|sum|max|min",
    re.IGNORECASE,
)


def is_function(word: str) -> bool:
    return _FUNCTION.fullmatch(word) is not None


def function_named(word: str) -> str:
    """Our name for a function that can be read, such as log for `Ln`; otherwise nothing."""
    name = word.lower().replace("cosec", "csc").replace("ln", "log")
    return name if re.fullmatch("(sin|cos|tan|cot|sec|csc)h?|exp|log|sqrt", name) else ""


def refusal_of_function(name: str) -> str:
    if name.lower().startswith("int"):
        return f"{name} {NONLOCAL}"
    return f"{name} is not supported; the functions are exp, log, sqrt, and the circular and hyperbolic ones"


def is_greek(word: str) -> bool:
    """Whether `word` is a Greek letter, perhaps numbered."""
    return word.rstrip("0123456789") in GREEK


def conjugate_name(field: str) -> str:
    stem = field.removesuffix(CONJUGATE_SUFFIX)
    return stem if stem and stem != field else field + CONJUGATE_SUFFIX
