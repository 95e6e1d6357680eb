"""Pasted output assigns to labels, which must not be the names of fields or parameters."""

import re

import pytest
import sympy

import symkb
from symkb.formula.formats import write_equations
from symkb.formula.tree import Scope


def assigned(output):
    return re.findall(r"(?m)^([\w$]+) :?= ", output)


@pytest.mark.parametrize("format", ["mathematica", "maple"])
@pytest.mark.parametrize(
    ("equation", "labels"),
    [
        ("u_t = u_3x + a*u*u_x", ["rho", "J"]),
        ("u_t = u_3x + rho*u*u_x", ["rho0", "J"]),
        ("u_t = u_3x + (rho + rho0)*u*u_x", ["rho00", "J"]),
        ("u_t = u_3x + J*u*u_x", ["rho", "J0"]),
        ("rho_t = rho_3x + rho*rho_x", ["rho0", "J"]),
    ],
)
def test_a_density_overwrites_no_name(equation, labels, format):
    assert assigned(symkb.densities(equation, 2).format(format)) == labels


def test_a_parameter_is_safe_from_a_formula_that_does_not_hold_it():
    translation = symkb.solve("u_t = u_3x + G_u*u*u_x", 3).symmetries[0]
    assert translation.format("maple") == "G0_u := diff(u(x, t), x);"
    assert translation.format("mathematica") == "G0$u = D[u[x, t], x];"
    assert assigned(symkb.operator("u_t = u_3x + R*u*u_x").format("maple")) == ["R0", "M_u"]


def test_sympy_source_keeps_the_value_of_a_later_line():
    namespace = {}
    exec(write_equations([("rho", "u"), ("J", "rho*u^2")], Scope("pde", ("u",)), "sympy"), namespace)
    assert namespace["J"] == sympy.Symbol("rho") * namespace["rho0"] ** 2


def test_a_notebook_gets_no_commands_for_pages():
    answer = symkb.solve("u_t = u_3x + varkappa*u*u_x", 21)
    for shown in (answer, answer.symmetries[0]):
        assert "allowdisplaybreaks" in shown.format("latex")
        assert "amssymb" in shown.format("latex")
        assert not re.search("allowdisplaybreaks|group|providecommand", shown._repr_latex_())
