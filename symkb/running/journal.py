"""The JSON Lines file of a scan. A record is in it wholly or, once it is opened again, not at all."""

import json
import os
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from symkb.errors import InputError
from symkb.results.setting import JSON_FORMAT

_LOCK_PATIENCE_SECONDS = 2


def json_line(record: Mapping[str, Any]) -> str:
    return json.dumps(record) + "\n"


_RECORD_START = f'{{"format": {JSON_FORMAT}, "line": '.encode()
"""How every record begins, which tells a half-written one from a line of some other file."""


@dataclass(frozen=True)
class Journal:
    """An open file of a scan. `records` has the input and the request of each record that it held when opened."""

    records: list[dict[str, Any]]
    _stream: BinaryIO

    def append(self, record: Mapping[str, Any]) -> None:
        try:
            self._stream.write(json_line(record).encode())
            self._stream.flush()
            os.fsync(self._stream.fileno())
        except OSError as error:
            raise InputError(f"cannot write {self._stream.name}: {error.strerror}") from None


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a regular file; leave out --out to write to standard output")
        stream = path.open("a+b")
    except OSError as error:
        raise InputError(f"cannot open {path}: {error.strerror}") from None
    with stream:
        _lock(stream, path)
        stream.seek(0)
        records, end = [], 0
        for number, line in enumerate(stream, 1):
            if not line.endswith(b"\n") and _RECORD_START.startswith(line[: len(_RECORD_START)]):
                # A scan was killed while it wrote this line.
                stream.truncate(end)
                break
            records.append(_read(line, number, path))
            end += len(line)
        yield Journal(records, stream)


def _lock(stream: BinaryIO, path: Path) -> None:
    if sys.platform != "win32":
        import fcntl

        # A scan that was just killed may take a moment to let go.
        deadline = time.monotonic() + _LOCK_PATIENCE_SECONDS
        while True:
            try:
                # Unlike flock, this lock is not inherited by workers.
                fcntl.lockf(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
                return
            except (BlockingIOError, PermissionError):
                if time.monotonic() > deadline:
                    raise InputError(f"another scan is writing to {path}") from None
                time.sleep(0.05)


def _read(line: bytes, number: int, path: Path) -> dict[str, Any]:
    try:
        record = json.loads(line)
        if line.endswith(b"\n") and record["format"] == JSON_FORMAT and isinstance(record["input"], str):
            return {"input": record["input"], "request": record["request"]}
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError(f"line {number} of {path} is not a record of a scan; the file was left as it is")
