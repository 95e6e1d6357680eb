"""The package as a reader meets it: the examples in its docstrings hold, and a class name means one thing."""

import doctest
import re
from collections import defaultdict
from importlib import import_module
from pathlib import Path

import pytest

import symkb

ROOT = Path(symkb.__file__).parent
SOURCES = {
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__"): path.read_text("utf-8")
    for path in sorted(ROOT.rglob("*.py"))
}
WITH_EXAMPLES = [name for name, source in SOURCES.items() if re.search(r"^\s*>>> ", source, re.MULTILINE)]


def test_the_central_modules_have_examples():
    by_rank = {"symmetries", "form", "linearisation", "peeling", "reduction", "splitting"}
    assert by_rank | {"operators", "invariance", "hamiltonian"} <= {name.split(".")[-1] for name in WITH_EXAMPLES}


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_example_holds(name):
    result = doctest.testmod(import_module(name))
    assert result.attempted
    assert not result.failed


def test_no_class_name_stands_twice():
    modules = defaultdict(list)
    for module, source in SOURCES.items():
        for name in re.findall(r"^class _?(\w+)", source, re.MULTILINE):
            modules[name].append(module)
    assert modules["System"] == ["symkb.algebra.system"]
    assert {name: found for name, found in modules.items() if len(found) > 1} == {}
