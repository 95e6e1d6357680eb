import pytest

from symkb.errors import InputError
from symkb.reading.text.sources import read_argument

KDV = "u_t = u_3x + 6*u*u_x"


@pytest.mark.parametrize(("encoding", "word"), [("cp1252", "Schrödinger…"), ("cp1251", "Кортевег"), ("sjis", "戸田表")])
@pytest.mark.parametrize("layout", ["# {}\r\n{}\r\n", "% {}\r{}", "(* a\n(* b *) {} *) {}", "{1}  # {0}"])
def test_a_comment_in_a_legacy_encoding(understood, tmp_path, encoding, word, layout):
    (tmp_path / "old").write_bytes(layout.format(word, KDV).encode(encoding))
    assert understood(read_argument(f"@{tmp_path}/old")) == KDV


def test_a_formula_in_a_legacy_encoding_is_refused_at_its_own_line(tmp_path):
    (tmp_path / "old").write_bytes("(* é\né *)\n# é\nu_t = µ u_x".encode("cp1252"))
    with pytest.raises(InputError, match=r"line 4.*save it as UTF-8"):
        read_argument(f"@{tmp_path}/old")


@pytest.mark.parametrize(
    "words",
    [
        ("solve", "mine.txt", "--rank", "3"),
        ("check", "kdv", "--lax", "mine.txt"),
        ("operator", "kdv", "--apply", "mine.txt"),
        ("new", "mine", "--equation", "mine.txt"),
    ],
)
def test_the_name_of_a_file_is_answered_with_an_at_sign(cli, tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    assert "@" not in cli(*words).err
    (tmp_path / "mine.txt").write_text(KDV)
    run = cli(*words)
    assert run.status == 2
    assert "write @mine.txt" in run.err


def test_a_file_does_not_hide_a_formula_of_its_name(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "u").write_text("u^3")
    assert cli("check", "kdv", "--density", "u").status == 0
