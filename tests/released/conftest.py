"""What a release promised, held by files that were made with it.

Each folder here is a release. Its files are never edited. `python conftest.py` prints the surface of the
symkb on the path, from which a new release's `surface.json` is made.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import re

import pytest

import symkb
from symkb.cli.main import main

FAMILY = "u_t = u_5x + 10*u*u_3x + a*u_x*u_2x + b*u^2*u_x"
JSON_COMMANDS = [
    ["solve", FAMILY, "--rank", "9"],
    ["solve", "i*q_t + q_xx + 2*|q|^2*q = 0", "--rank", "2"],
    ["densities", "volterra", "--rank", "0..2"],
    ["operator", "kdv"],
    ["operator", "kdv", "--apply", "u_x"],
    ["check", "kdv", "--symmetry", "u_x"],
    ["check", "kdv", "--symmetry", "u_3x + 5*u*u_x"],
    ["check", FAMILY, "--symmetry", "u_3x + 6*u*u_x"],
    ["verify", "burgers"],
    ["list"],
    ["show", "kdv/v1"],
    ["show", "kdv/v1#rank-7"],
    ["identify", "w_t + w*w_x + w_xxx = 0"],
    ["solve", "u_xt = sin(u)", "--order", "3"],
    ["densities", "u_t = u^3*u_3x", "--order", "1"],
    ["solve", "heisenberg-lattice", "--order", "1"],
    ["densities", "u_t = v(n); v_t = exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))", "--order", "1"],
    ["operator", "burgers", "--order", "2"],
    ["hamiltonian", "kdv"],
    ["test", "u_t = u_3x + a*u^3*u_x + u*u_x"],
    ["study", "u_t = u_2x + u*u_x"],
    ["check", "kdv", "--density", "u^2"],
    ["check", "kdv", "--cosymmetry", "u"],
    ["check", "kdv", "--recursion", "D^2 + 4*u + 2*u_x*D^-1"],
    ["check", "kdv", "--hamiltonian", "D", "--density", "u^3 - 1/2*u_x^2"],
    ["check", "kdv", "--master", "x*u_t + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u"],
    ["check", "kdv", "--lax", "D^2 + u; 4*D^3 + 6*u*D + 3*u_x"],
    ["show", "kdv/v2"],
    ["show", "sine-gordon/v1"],
]


def output_of(*words):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()):
        main(words)
    return out.getvalue()


def arguments_of(function):
    """Each argument, with its position if it may be given by position, and whether it is required."""
    for position, argument in enumerate(inspect.signature(function).parameters.values()):
        if argument.kind is argument.VAR_KEYWORD:
            yield "**options"
            continue
        if argument.kind is not argument.KEYWORD_ONLY:
            yield f"{argument.name} at {position}"
        yield argument.name
        if argument.default is not argument.empty:
            yield f"{argument.name} may be left out"


def members_of(cls):
    names = {*dir(cls), *getattr(cls, "__annotations__", ())} - {*dir(dict), *dir(Exception)}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    for name in sorted(name for name in names if not name.startswith("_")):
        yield name
        if inspect.isfunction(method := getattr(cls, name, None)):
            yield from (f"{name}({argument})" for argument in arguments_of(method))


def python_surface():
    made_by_users = {
        "Case",
        "Entry",
        "LaxPair",
        "Limits",
        "Master",
        "Operator",
        "Printed",
        "Reference",
        "Relation",
        "Structure",
    }
    for name in symkb.__all__:
        thing = getattr(symkb, name)
        yield name
        if inspect.isfunction(thing) or name in made_by_users:
            yield from (f"{name}({argument})" for argument in arguments_of(thing))
        if inspect.isclass(thing):
            yield from (f"{name}.{member}" for member in members_of(thing))
    for name in dir(symkb.references):
        if isinstance(getattr(symkb.references, name), symkb.Reference):
            yield f"references.{name}"


def flag_surface():
    for command in re.findall(r"^    ([a-z]+)\b", output_of("--help"), re.MULTILINE):
        usage = output_of(command, "--help").partition("\n\n")[0]
        yield command
        yield from (f"{command} {flag}" for flag in re.findall(r"--[a-z-]+", usage))
        for choices in re.findall(r"--format\s+\{(.*?)\}", usage):
            yield from (f"{command} --format {choice}" for choice in choices.split(","))


def key_paths(value, path=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from key_paths(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from key_paths(inner, f"{path}[]")
    if value is not None:
        yield f"{path}: {type(value).__name__}"


def json_surface():
    for words in JSON_COMMANDS:
        yield from key_paths(json.loads(output_of(*words, "--format", "json")), words[0])


def current_surface():
    parts = {"python": python_surface, "flags": flag_surface, "json": json_surface}
    return {name: sorted(set(part())) for name, part in parts.items()}


@pytest.fixture(scope="session")
def surface():
    return current_surface()


if __name__ == "__main__":
    print(json.dumps(current_surface(), indent=1))
