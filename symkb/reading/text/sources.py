"""Getting the text of an argument: from the command line, a file or standard input."""

import codecs
import os
import re
import shlex
import sys
from pathlib import Path
from typing import BinaryIO

from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.text.remarks import blanked, without_remarks

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WIDEST_CHARACTER = 4
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
"""What decoding leaves for a byte that is not UTF-8."""


def read_argument(argument: str, limits: Limits = DEFAULT_LIMITS) -> str:
    """The content of `@FILE`, standard input for `-`, or else the argument itself."""
    if argument.strip() == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        if hasattr(sys.stdin, "buffer"):
            return _read(sys.stdin.buffer, "standard input", limits)
        return sys.stdin.read(limits.size + 1)
    return _read_file(argument[1:], limits) if argument.startswith("@") else argument


def advice_on_file(argument: str) -> str:
    """What to write, if an argument that was taken as text names a file; otherwise nothing."""
    if not os.path.isfile(os.path.expanduser(path := argument.strip())):
        return ""
    if path.endswith(".py"):
        return f"{path} is a file; if it is an entry, run: symkb verify {shlex.quote(path)}"
    return f"{path} is a file; to read it, write {shlex.quote(f'@{path}')}"


def _read_file(path: str, limits: Limits) -> str:
    try:
        with Path(path).expanduser().open("rb") as stream:
            return _read(stream, path, limits)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None


def _read(stream: BinaryIO, name: str, limits: Limits) -> str:
    most = _WIDEST_CHARACTER * (limits.size + 1)
    data = bytearray()
    while len(data) <= most and (chunk := stream.read(1 << 20)):
        data += chunk
    limits.enforce("size", len(data) // _WIDEST_CHARACTER - 1, f"the size of {name}")
    text = _decode(bytes(data), name).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    limits.enforce("size", len(text), f"the size of {name}")
    text = _without_legacy_comments(text, name)
    # Old DOS editors end a file with Ctrl-Z.
    return text.removesuffix("\x1a")


def _decode(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), "utf-8")
    # UTF-16 without its mark shows by its many zero bytes, and its byte order by where they stand.
    if encoding == "utf-8" and data.count(0) * 4 > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise _not_unicode(name, data.count(b"\n", 0, error.start) + 1) from None


def _without_legacy_comments(text: str, name: str) -> str:
    """A code page cannot be guessed, but what a comment or a string says does not matter."""
    if not _STRAY_BYTE.search(text):
        return text
    if stray := _STRAY_BYTE.search(re.sub("[#%].*", blanked, without_remarks(text))):
        raise _not_unicode(name, text.count("\n", 0, stray.start()) + 1)
    return _STRAY_BYTE.sub("\ufffd", text)


def _not_unicode(name: str, line: int) -> InputError:
    return InputError(f"{name} is not UTF-8 or UTF-16 text (line {line}); save it as UTF-8")
