"""The imaginary numbers of Python and Julia, `2j` and `2im`, told from products with a name j or m."""

from collections.abc import Collection

from symkb.reading.pointing import Unreadable
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.tokens import Token

_MARKS = ("SUBSCRIPT", "PRIME", "MARK", "STAR")
_OPENS_FACTOR = ("NAME", "NUMBER", "OPEN", "ACCENT", "FRAC", "PARTIAL")


def with_imaginary_units(
    tokens: list[Token], dialect: Dialect, names: Collection[str]
) -> tuple[list[Token], list[str]]:
    """`tokens` with i for each such unit, and notes on how they were read. `names` are known to be taken."""
    if not any(token.text in ("j", "J", "im") for token in tokens):
        return tokens, []
    units, notes = _julia_units(tokens, dialect, names)
    for letter in "jJ":
        found, said = _python_units(tokens, letter, dialect, names)
        units, notes = units + found, notes + said
    if units and _is_field("i", tokens):
        raise Unreadable(tokens[units[0]].at, "this is the imaginary unit i, so the field i needs another name")
    tokens = list(tokens)
    for place in sorted(units, reverse=True):
        unit = Token("NAME", "i", tokens[place].at, tokens[place].spaced, sealed=True)
        if _number_before(tokens, place) == "1":
            tokens[place - 1 : place + 1] = [unit._replace(at=tokens[place - 1].at, spaced=tokens[place - 1].spaced)]
        else:
            _refuse_power(tokens, place)
            tokens[place] = unit
    return tokens, notes


def _python_units(
    tokens: list[Token], letter: str, dialect: Dialect, names: Collection[str]
) -> tuple[list[int], list[str]]:
    """The places of the j in `2j`. Where j is an index, a field or a parameter too, only `1j*` is surely imaginary."""
    places = [place for place in _places_of(letter, tokens) if _number_before(tokens, place)]
    sure = [place for place in places if _number_before(tokens, place) == "1" and _is_beside_star(tokens, place)]
    doubtful = [place for place in places if place not in sure]
    if not doubtful:
        return sure, []
    number = _number_before(tokens, doubtful[0])
    typed, product, imaginary = number + letter, f"{number}*{letter}", f"{number}*i"
    is_taken = letter in names or any(
        _may_hold(token, letter) for place, token in enumerate(tokens) if place not in places
    )
    # A capital J is mostly a coupling constant.
    may_be_unit = bool(sure) or (letter == "j" and not dialect.latex)
    if may_be_unit and not is_taken:
        return places, [f"{typed} is read as the imaginary number {imaginary}; for a product, write {product}."]
    if may_be_unit and (sure or any(_is_beside_star(tokens, place) for place in doubtful)):
        cause = f"{typed} may be imaginary or a product, since {letter} is a name here too"
        raise Unreadable(tokens[doubtful[0] - 1].at, f"{cause}; write {imaginary} or {product}")
    return [], [f"{typed} is read as the product {product}; for an imaginary number, write {imaginary}."]


def _julia_units(tokens: list[Token], dialect: Dialect, names: Collection[str]) -> tuple[list[int], list[str]]:
    """The places of `im`. Julia puts no factor after it without a sign, and `im(q)` is an imaginary part."""
    places = [place for place in _places_of("im", tokens) if not _is_call(tokens, place)]
    if not places or dialect.latex or "im" in names or _is_field("im", tokens) or _is_defined(tokens, places):
        return [], []
    has_field_m = "m" in names or _is_field("m", tokens)
    juxtaposed = [place for place in places if _type_at(tokens, place + 1) in _OPENS_FACTOR]
    if has_field_m and juxtaposed == places:
        return [], []
    if has_field_m or juxtaposed:
        raise Unreadable(tokens[(juxtaposed or places)[0]].at, "im may be the imaginary unit or i*m; write i or i*m")
    return places, ["im is read as the imaginary unit i; for a product, write i*m."]


def _places_of(word: str, tokens: list[Token]) -> list[int]:
    """Where `word` stands as it was typed, with no mark of a field."""
    return [
        place
        for place, token in enumerate(tokens)
        if (token.type, token.text, token.sealed) == ("NAME", word, False) and _type_at(tokens, place + 1) not in _MARKS
    ]


def _type_at(tokens: list[Token], place: int) -> str:
    return tokens[place].type if 0 <= place < len(tokens) else ""


def _number_before(tokens: list[Token], place: int) -> str:
    """The number that touches the name at `place`, if one does."""
    touches = _type_at(tokens, place - 1) == "NUMBER" and not tokens[place].spaced
    return tokens[place - 1].text if touches and _type_at(tokens, place - 2) != "FRAC" else ""


def _is_beside_star(tokens: list[Token], place: int) -> bool:
    """Whoever writes `2j*u` for a product would have written `2*j*u`."""
    return "TIMES" in (_type_at(tokens, place - 2), _type_at(tokens, place + 1))


def _is_call(tokens: list[Token], place: int) -> bool:
    return _type_at(tokens, place + 1) == "OPEN" and not tokens[place + 1].spaced


def _is_defined(tokens: list[Token], places: list[int]) -> bool:
    """Whether one of these names is the whole left side of a statement."""
    firsts = (place for place in places if _type_at(tokens, place - 1) in ("", "END", "COMMA", "BREAK"))
    return any(_type_at(tokens, place + 1) in ("EQUALS", "ASSIGN") for place in firsts)


def _is_field(name: str, tokens: list[Token]) -> bool:
    return any(token.text == name and _type_at(tokens, place + 1) in _MARKS for place, token in enumerate(tokens))


def _may_hold(token: Token, letter: str) -> bool:
    """Whether this is the letter, a word like `ju` that may be a product with it, or a subscript with it."""
    if token.type == "SUBSCRIPT":
        return letter in token.text
    return token.type == "NAME" and token.text.startswith(letter)


def _refuse_power(tokens: list[Token], place: int) -> None:
    """Python takes `2j` as one number, so that `2j**2` is -4 and not 2*i^2."""
    before = place - 3 if _type_at(tokens, place - 2) == "SIGN" else place - 2
    if _number_before(tokens, place) and "POWER" in (_type_at(tokens, before), _type_at(tokens, place + 1)):
        raise Unreadable(tokens[place - 1].at, "it is unclear how far this power reaches; add brackets")
