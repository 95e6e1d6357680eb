"""`list`, `show`, `cite` and `new`."""

import json
import re

import pytest
import sympy

from symkb.catalog.lookup import record
from symkb.declaration.loading import catalog_ids, load_file
from symkb.errors import InputError


def test_list(cli):
    listed = json.loads(cli("list", "--format", "json").out)
    assert [item["id"] for item in listed] == catalog_ids()
    assert all(type(item["version"]) is int for item in listed)
    assert re.search(r"^kdv +\d+ +pde +1 +verified +Korteweg", cli("list").out, re.MULTILINE)


@pytest.mark.parametrize(
    ("name", "format", "expected"),
    [
        ("kdv", "text", "R = D^2 + 4*u + 2*u_x*D^-1"),
        ("kdv", "text", "printed-8: NOT a symmetry as printed"),
        ("kdv/v1#rank-5", "text", "G_u = u_3x + 6*u*u_x"),
        ("kdv#density-rank-2", "text", "J = -u_2x - 3*u^2"),
        ("kdv#rank-5", "json", '"u": "u_3x + 6*u*u_x"'),
        ("kdv#rank-5", "latex", "u_{3x} + 6 u u_{x}"),
        ("kdv#rank-5", "maple", "diff(u(x, t), x$3)"),
        ("kdv#rank-5", "mathematica", "D[u[x, t], {x, 3}]"),
        (
            "fifth-order-kdv#rank-5",
            "text",
            "(Lax case) where alpha = 3/10*gamma^2, beta = 2*gamma, with gamma != 0",
        ),
        ("mkdv", "text", "Relation (miura) to kdv, its u = u_x - u^2"),
    ],
)
def test_show(cli, name, format, expected):
    run = cli("show", name, "--format", format)
    assert (run.status, expected in run.out) == (0, True)


@pytest.mark.parametrize("entry_id", ["toda", "ablowitz-ladik", "hirota-satsuma", "bakirov"])
@pytest.mark.parametrize("format", ["latex", "mathematica", "maple"])
def test_a_whole_record_is_shown_in_every_format(entry_id, format):
    found = record(entry_id)
    shown = found.format(format)
    assert all(f"{label}:" in shown for label in found.labels if not label.startswith(("equation", "printed")))


def test_a_record_gives_sympy_expressions():
    u = sympy.Function("u")(*sympy.symbols("x t"))
    assert record("kdv").symmetry("rank-3").to_sympy() == {"u": u.diff(sympy.Symbol("x"))}
    assert record("kdv").density("density-rank-4").density.to_sympy() == u**2
    with pytest.raises(InputError, match="not the label of a computed symmetry"):
        record("kdv").symmetry("operator")


@pytest.mark.parametrize("command", ["show", "cite"])
@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("voltera", "did you mean volterra"),
        ("KdV", "did you mean kdv?"),
        ("Langmuir", "did you mean volterra (Langmuir"),
        ("zzzzzz", "`symkb list`"),
        ("kdv/v99", "there is v1"),
        ("kdv#rank-8", "it has equation, rank-0, rank-2"),
        ("absent.py", "cannot read absent.py"),
    ],
)
def test_an_unknown_name_gets_a_way_forward(cli, command, name, message):
    run = cli(command, name)
    assert (run.status, message in run.err) == (2, True)


def test_cite_has_a_url_only_when_one_is_configured(cli, monkeypatch):
    monkeypatch.delenv("SYMKB_SITE_URL", raising=False)
    own, *_, source = cli("cite", "kdv/v1").out.split("\n\n")
    assert f"Version 1, SHA-256 digest {record('kdv/v1').digest}" in own
    assert not re.search("url|doi", own)
    assert r"author = {G{\"o}kta{\c{s}}, {\"U}nal and Hereman, Willy}" in source
    monkeypatch.setenv("SYMKB_SITE_URL", "https://example.org/kb/")
    assert "url = {https://example.org/kb/kdv/v1/#rank-7}" in cli("cite", "kdv/v1#rank-7").out
    monkeypatch.setenv("SYMKB_SITE_URL", "example.org")
    assert cli("cite", "kdv").status == 2


def test_a_users_text_stays_text(cli, write_entry):
    title = "50% of R&D_1 } \\input{x}\nquit *) #$"
    source = 'Reference(key="k", authors=("Waves and Co", "P. van Dam"), title="{", url="https://example.org/a}b")'
    path = write_entry(title=repr(title), references=f"[{source}]")
    assert cli("verify", path, "--pin").status == 0
    cited = cli("cite", path).out
    assert r"50\% of R\&D\_1 \textbraceright{} \textbackslash{}input\textbraceleft{}x" in cited
    assert "author = {{Waves and Co} and van Dam, P.}" in cited
    assert all(line.count("{") == line.count("}") for line in cited.splitlines() if line.startswith(" "))
    assert "\n# quit" in cli("show", path, "--format", "maple").out
    assert "\n(* quit * )" in cli("show", path, "--format", "mathematica").out


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--equation", "u'(n) = u(n)*(u(n+1) - u(n-1))"],
        ["--equation", '# """ it\'s {mine}\n\\partial_t u = u_{xx} + \\frac{1}{2} u u_x'],
        ["--equation", "u_t = u_2x + u_x^2", "--degree", 3],
        ["--equation", "u_t = u_4x + v^2; v_t = 1/5*v_4x", "--weight", "u=4"],
    ],
)
def test_new_writes_a_file_that_verifies(cli, tmp_path, options):
    assert cli("new", "my-own", "--out", tmp_path, *options).status == 0
    path = tmp_path / "my_own.py"
    if options:
        assert load_file(path).entry.equation == options[1]
    run = cli("verify", path, "--pin")
    assert (run.status, "my-own/v1: verified" in run.out) == (0, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["taken"], "exists"),
        (["kdv"], "already has"),
        (["../up"], "is no id"),
        (["mine", "--equation", "u_t = u_y"], "y"),
    ],
)
def test_new_refuses_and_writes_nothing(cli, tmp_path, words, message):
    (tmp_path / "taken.py").write_text("mine")
    run = cli("new", *words, "--out", tmp_path)
    assert (run.status, message in run.err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
