"""Words that hide a product, such as the `uu` of `6uu_x`, told from names by what the fields are."""

import re
from collections.abc import Iterable
from functools import lru_cache

from symkb.errors import InputError
from symkb.formula.names import GREEK, USUAL_NAMES, function_named, is_function, is_greek, refusal_of_function
from symkb.reading.text.dialect import PLAIN, Dialect

_LONGEST_PRODUCT = 60
_LONGEST_COEFFICIENT = 12
"""Of the letters that may stand before the fields in one word, as in `alphauu_x`."""


def as_fields(word: str, fields: tuple[str, ...]) -> list[str]:
    """`word` as a run of field names, or nothing."""
    if len(word) > _LONGEST_PRODUCT:
        return []
    runs: dict[int, list[str]] = {0: []}
    for end in range(1, len(word) + 1):
        for start in sorted(runs):
            if word[start:end] in fields:
                runs[end] = [*runs[start], word[start:end]]
                break
    return runs.get(len(word), [])


@lru_cache(maxsize=1024)
def split_word(word: str, fields: tuple[str, ...], dialect: Dialect, *, marked: bool) -> tuple[str, ...]:
    """The names in `word`, which is `marked` if it carries a derivative or a shift."""
    if word in fields or len(word) == 1 or (word in USUAL_NAMES and not marked):
        return (word,)
    if is_greek(word):
        return _greek_as_product(word, fields, dialect, marked) or (word,)
    endings = _fields_after_heads(word, fields)
    if "" in endings:
        return endings[""]
    _refuse_hidden_function(word, endings, fields)
    if product := _coefficient_and_fields(word, endings, dialect, marked):
        return product
    _refuse_lookalike(word, fields)
    return tuple(word) if dialect.latex and _is_two_letters(word) else (word,)


def _fields_after_heads(word: str, fields: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """Each way to end `word` in fields, by what stands before them: `auv` gives u, v after a, and v after au."""
    runs = {word[:cut]: as_fields(word[cut:], fields) for cut in range(min(len(word), _LONGEST_COEFFICIENT))}
    return {head: tuple(run) for head, run in runs.items() if run}


def _refuse_hidden_function(word: str, heads: Iterable[str], fields: tuple[str, ...]) -> None:
    """Refuse `sinu` and `usin`."""
    for head in filter(is_function, heads):
        advice = f"{word} may be a function; write {head}({word[len(head) :]})"
        raise InputError(advice if function_named(head) else refusal_of_function(head))
    for cut in range(1, min(len(word) - 2, _LONGEST_COEFFICIENT)):
        head, tail = word[:cut], word[cut:]
        if function_named(tail) and (_is_one_name(head) or as_fields(head, fields)):
            raise InputError(f"{word} may hold a function; write {head}*{tail}(...), or choose another name")


def _coefficient_and_fields(
    word: str, endings: dict[str, tuple[str, ...]], dialect: Dialect, marked: bool
) -> tuple[str, ...]:
    """`word` as one name and fields, or in LaTeX as two letters and fields. Nothing, if it cannot be read so."""
    names = [head for head in endings if _is_one_name(head)]
    pairs = [head for head in endings if _is_two_letters(head)]
    if len(names) == 1:
        (name,) = names
        # Otherwise `au` may be a name of its own.
        if marked or dialect.braces or is_greek(name) or name in ("i", "x", "t", dialect.time):
            return (name, *endings[name])
    if pairs and not names and dialect.latex:
        return (*pairs[0], *endings[pairs[0]])
    if heads := names or pairs:
        products = " or ".join("*".join([head, *endings[head]]) for head in heads)
        raise InputError(f"{word} may be one name or a product; write {products}, or choose another name")
    return ()


def _is_one_name(word: str) -> bool:
    return is_greek(word) or re.fullmatch("[A-Za-z][0-9]*", word) is not None


def _is_two_letters(word: str) -> bool:
    return len(word) == 2 and word.isalpha()


def _greek_as_product(word: str, fields: tuple[str, ...], dialect: Dialect, marked: bool) -> tuple[str, ...]:
    """The product that `mu` or `nu` spells, where m or n is a field too, or where LaTeX would have `\\mu`."""
    run = as_fields(word, fields)
    if run and not marked and not dialect.latex:
        raise InputError(f"{word} may be one name or a product; write {'*'.join(run)}, or choose another name")
    if run:
        return tuple(run)
    return tuple(word) if dialect.latex and len(word) == 2 and word[1] in fields else ()


def as_known_names(word: str, constants: tuple[str, ...], fields: tuple[str, ...]) -> list[str]:
    """`word` as constants and then fields, as in `ixq`, if there is just one way to read it so."""
    cuts = ((word[:cut], word[cut:]) for cut in range(1, min(len(word), _LONGEST_COEFFICIENT) + 1))
    runs = [[*as_fields(head, constants), *as_fields(tail, fields)] for head, tail in cuts]
    whole = [run for run in runs if "".join(run) == word]
    return whole[0] if len(whole) == 1 else []


def _refuse_lookalike(word: str, fields: tuple[str, ...]) -> None:
    """Refuse a name that is more likely a field whose script was lost, as in `uxx`, `un` or `u2`."""
    for field in fields:
        rest = word.removeprefix(field)
        if rest == word or rest == "0":
            continue
        leftover = re.sub("|".join([*sorted(fields, key=len, reverse=True), "[0-9xyztn]"]), "", rest)
        if not leftover or len(rest) == 1 or leftover in GREEK:
            raise InputError(
                f"{word} is not a field; write {field}_x for a derivative, {field}(n) for a site, "
                f"{field}^2 for a power and * for a product, give each field an equation, or rename the parameter"
            )
    stem = word.rstrip("0123456789")
    if word not in (stem, f"{stem}0") and any(field.rstrip("0123456789") == stem for field in fields):
        raise InputError(f"{word} looks like a field but has no equation; add one, or choose another name")


def is_plain_name(name: str, fields: tuple[str, ...]) -> bool:
    """Whether plain text with these fields would read `name` as that one parameter."""
    stem = name.partition("_")[0]
    try:
        pieces = split_word(stem, fields, PLAIN, marked=False)
    except InputError:
        return False
    return pieces == (stem,) and stem not in fields and not is_function(stem)
