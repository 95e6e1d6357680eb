"""Lists of names that are written twice, so that a command need not load the module that holds the other."""

import ast
from pathlib import Path

import symkb
from symkb.formula import formats, programs
from symkb.results import report


def test_every_format_has_a_writer_and_every_language_is_a_format():
    assert ("text", "latex", *programs.LANGUAGES) == formats.FORMATS
    assert set(report.FORMATS) - {"json"} <= set(formats.FORMATS)


def test_type_checkers_see_the_public_names_that_load_on_first_use():
    tree = ast.parse(Path(symkb.__file__).read_text(encoding="utf-8"))
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    exported = {alias.asname: node.module for node in imports for alias in node.names if alias.asname}
    assert exported == {**symkb._HOMES, "references": "symkb.declaration"}
