"""Whole Mathematica files, shaped like the data files of packages."""

import pytest

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.equations import read_polynomial_system, read_system

U, UT, UX, U3 = "u[x,t]", "D[u[x,t],t]", "D[u[x,t],x]", "D[u[x,t],{x,3}]"
FAMILY = f"{UT} - a*{U}*{UX} - {U3}"
KDV = "u_t = 6*u*u_x + u_3x"

DATA_FILE = r"""
(* A pair (* with a comment inside *) and a \backslash, 50% = half *)
Clear[p];
chosen = {aa -> 1/2, p -> 2};
eq[1] = D[u[1][x,t],t] - aa*D[u[1][x,t],{x,3}] +
        bb*Sum[u[i][x,t]^p, {i,1,2}]*D[u[1][x,t],x] /. chosen;
eq[2] = D[u[2][x,t],t] + cc*D[u[1][x,t]*u[2][x,t],x]

diffFunctionListINPUT = Table[eq[i], {i,1,2}];
bb = -3;
nameINPUT = "A pair; (* no comment, \"100%\" = D[u,t]" <>
   ToString[Superscript[u, "p"], FormatType -> TraditionalForm];
weightedParametersINPUT = {cc};
formRhoINPUT = {D[u[1][x,t],t]^2};
"""


def test_a_data_file(understood):
    expected = "u1_t = u1_3x/2 + 3*(u1^2 + u2^2)*u1_x; u2_t = -cc*(u1*u2)_x"
    assert understood(DATA_FILE) == understood(expected)
    assert read_system(DATA_FILE).notes == (
        "Put into the equations from their file: chosen, bb.",
        "Passed over, since the equations do not use them: Clear, nameINPUT, weightedParametersINPUT, formRhoINPUT.",
        "The file's weights are not applied; --weight and --weighted give them.",
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f"eq[1] = {UT} - 6*{U}*{UX} - {U3};", KDV),
        (f"eq[1][x,t] = {FAMILY}; noeqs = 1; a = 6", KDV),
        (f"eq[1][x_,t_] := {FAMILY}\na = 6", KDV),
        (f"a = 2*b; b = 1 + 2; eq = {FAMILY}", KDV),
        (f"a = 6; {UT} == a {U} {UX} + {U3}", KDV),
        (f"In[1]:= \\[Alpha] = 6;\nIn[2]:= pde = {UT} == \\[Alpha] {U} {UX} + {U3}", KDV),
        (f"c[1] = 6; c[3] = 5; eq = {UT} - c[1]*{U}*{UX} - c[2]*{U3}", "u_t = 6*u*u_x + c_2*u_3x"),
        (f"a = -2; eq = {UT} - a^2*{UX}/a - 2^a {U}", "u_t = -2*u_x + u/4"),
        (f"F = 3*{U}^2 + D[{U},x,x]; eq = {UT} - D[F,x]", KDV),
        (f"F[x_,t_] := 3*{U}^2; eq = {UT} - D[F[x,t],x] - {U3}", KDV),
        (f"m = 3; eq = {UT} - D[{U},{{x,m}}]", "u_t = u_3x"),
        (f"general = {FAMILY}; special = general /. a -> 6", KDV),
        (f"{FAMILY} == 0 /. a -> b /. {{b -> 6, b -> 7}}", KDV),
        (f"{UT} == a {UX} + b {U3} /. {{a -> b, b -> a}}", "u_t = b*u_x + a*u_3x"),
        (f"{UT} == (a {UX} /. a -> 2) + a {U3}", "u_t = 2*u_x + a*u_3x"),
        (f"{UT} == Sum[c[k] D[{U},{{x,k}}], {{k,m}}] /. m -> 2 /. c[1] -> 5", "u_t = 5*u_x + c_2*u_2x"),
        (f"unused = {{a -> 6}}; eq = {FAMILY}", "u_t = a*u*u_x + u_3x"),
        (f"eq[1] = {FAMILY}; eq[2] = D[v[x,t],t]; diffFunctionListINPUT = {{eq[1]}}", "u_t = a*u*u_x + u_3x"),
        (f"p = {UT} == v[x,t]; q = D[v[x,t],t] == {U3}; both = {{p, q}}", "u_t = v; v_t = u_3x"),
        (f"v[x,t] = {UT}; D[v[x,t],t] = {U3}", "u_t = v; v_t = u_3x"),
        ("u[n_]'[t] := u[n][t] (u[n+1][t] - u[n-1][t])", "u_t = u*(u(n+1) - u(n-1))"),
        ("u[1][n_Integer]'[t_]:= -Expand[a + u[1][n+1][t]]; a = 0; formrho = 0", "u1_t = -u1(n+1)"),
        (f"Simplify[{UT} == 2 Expand[3 {U} {UX} + {U3}/2]]", KDV),
        (f"eq = Collect[{FAMILY}, a] // Expand; a = 6", KDV),
    ],
)
def test_read(understood, source, expected):
    assert understood(source) == understood(expected)


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("a = 1; a = 2", "has a value already"),
        ("a = 1; Clear[a]", "has a value already"),
        ('a = 1; ClearAll["Global`*"]', "has a value already"),
        (f"eq = {UT} - {UX}", "has a value already"),
        ("a = b = 1", "one assignment at a time"),
        ("b = a = 1", "runs no code"),
        ("{a, b} = {1, 2}", "runs no code"),
        ("Global`a = 1", "runs no code"),
        ("a += 1", "runs no code"),
        ("If[True, a = 1]", "runs no code"),
        ("Print[a = 1]", "runs no code"),
        ('Get["values.m"]', "runs no code"),
        ("<<values.m", "runs no code"),
        (f"{U}*{UX}", "runs no code"),
        ("PDESymmetries[{eq}, {u}, {x,t}, 7]", "runs no code"),
        ("a = a + 1", "depends on itself"),
        ("a = b; b = a", "depends on itself"),
        ("a[1] = 2", "not as the equations use it"),
        ("u[x,0] = 1", "not as the equations use it"),
        ("u[y_,s_] := 1", "not as the equations use it"),
        ("x = 1", "coordinate"),
        (f"a = {U}", "before the equations"),
        ("noeqs = 2", "has 1 equation"),
        (f"new = eq /. a -> {U}", "constant value"),
        ("new = eq /. u -> v", "constant value"),
        ("a = 1; new = eq /. a -> 2", "none yet"),
        ("new = eq /. rules", "expected rules"),
        ("new = Simplify[eq, a > 0]", "cannot read >"),
        ("new = Simplify[eq, a == 0]", "formula alone"),
        ("new = eq // First", "keeps the value"),
        ("a = 2*%", "start a comment"),
    ],
)
def test_nothing_that_may_change_the_equation_is_dropped(rest, cause):
    with pytest.raises(InputError, match=cause):
        read_system(f"eq = {FAMILY}; {rest}")


def test_a_refusal_points_into_the_file():
    with pytest.raises(InputError, match=r"sin.*--order(.|\n)*line 3, column 5"):
        read_polynomial_system(f"(* one\n two *)\nF = Sin[{U}];\neq = {UT} - F")


def test_definitions_that_double_are_bounded():
    doubling = "; ".join(f"c{k} = c{k + 1} + c{k + 1}" for k in range(60))
    with pytest.raises(InputError, match="--max-terms"):
        read_system(f"{doubling}; eq = {UT} - c0*{UX}", Limits(terms=2000))
