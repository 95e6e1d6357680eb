"""The examples that open the central modules of the search."""

import doctest
from importlib import import_module
from pathlib import Path

import pytest

import symkb

ROOT = Path(symkb.__file__).parent
MODULES = [
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__")
    for folder in ("algebra", "search")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


def test_the_central_modules_have_examples():
    by_rank = {"symmetries", "form", "linearisation", "peeling", "reduction", "splitting"}
    assert by_rank | {"operators", "invariance", "hamiltonian"} <= {name.split(".")[-1] for name in MODULES}


@pytest.mark.parametrize("name", MODULES)
def test_the_example_holds(name):
    result = doctest.testmod(import_module(name))
    assert result.attempted
    assert not result.failed
