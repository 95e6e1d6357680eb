import io

import pytest

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.text.sources import read_argument

TEXT = "# Göktaş\nu_t = α u_x\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, ending):
    path = tmp_path / "equation.txt"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_argument(f"@{path}") == TEXT


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode("utf-16"))))
    assert read_argument("-") == TEXT


def test_a_code_page_is_not_guessed(tmp_path):
    (tmp_path / "old").write_bytes("u_t = u\nv_t = µ v".encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2.*save it as UTF-8"):
        read_argument(f"@{tmp_path}/old")


@pytest.mark.parametrize("name", ["missing", "", "nul\0"])
def test_a_file_that_cannot_be_read(tmp_path, name):
    with pytest.raises(InputError, match="cannot read"):
        read_argument(f"@{tmp_path}/{name}")


@pytest.mark.parametrize("size", [11, 5000])
def test_a_file_past_the_limit(tmp_path, size):
    (tmp_path / "large").write_text("u" * size)
    with pytest.raises(InputError, match="--max-size"):
        read_argument(f"@{tmp_path}/large", Limits(size=10))
