import pytest

from symkb.errors import InputError
from symkb.reading.equations import read_system
from symkb.reading.operators import read_lax_pair

KDV, VOLTERRA = read_system("u_t = u_3x + 6*u*u_x"), read_system("u_t = u(n)*(u(n+1) - u(n-1))")
SCALAR = "psi_xx = (k - u)*psi; psi_t = (2*u + 4*k)*psi_x - u_x*psi"
MATRIX = "psi_x = [[0, 1], [k - u, 0]]*psi; psi_t = [[u, k], [0, -u]]*psi"
LATTICE = "psi(n+1) + u(n)*psi(n-1) = k*psi(n); psi_t(n) = u(n)*psi(n-2)"


@pytest.mark.parametrize("name", ["y", "f", "w1", "chi", r"\chi", r"\varphi", "Psi", "ψ", "Φ", "lam"])
@pytest.mark.parametrize(("system", "pair"), [(KDV, SCALAR), (KDV, MATRIX), (VOLTERRA, LATTICE)])
def test_any_name(system, pair, name):
    assert read_lax_pair(pair.replace("psi", name), system) == read_lax_pair(pair, system)


@pytest.mark.parametrize(
    ("system", "source", "expected"),
    [
        (KDV, r"\partial_{xx}\psi = (k - u)\psi, \partial_t\psi = (2u + 4k)\partial_x\psi - u_x\psi", SCALAR),
        (KDV, r"\partial_x^2 y = (k - u) y \\ \partial_{t} y = (2u + 4k) y_x - u_x y", SCALAR),
        (KDV, "D_x^2 f = (k - u)*f; D_t f = (2*u + 4*k)*D_x f - u_x*f  # f is new", SCALAR),
        (KDV, "ψₓₓ = (k − u)ψ; ∂ψ/∂t = (2u + 4k)∂ₓψ − uₓψ", SCALAR),
        (KDV, "d^2y/dx^2 = (k - u)*y; dy/dt = (2*u + 4*k)*dy/dx - u_x*y", SCALAR),
        (KDV, r"\frac{\partial^2\phi}{\partial x^2} = (k - u)\phi; \dot\phi = (2u + 4k)\phi_x - u_x\phi", SCALAR),
        (KDV, r"\partial_x Y = [[0, 1], [k - u, 0]] Y; \frac{\partial}{\partial t} Y = [[u, k], [0, -u]] Y", MATRIX),
        (VOLTERRA, r"y_{n+1} + u_n y_{n-1} = k y_n; \dot{y}_n = u_n y_{n-2}", LATTICE),
        (VOLTERRA, r"\chi_{n+1} + u_n\chi_{n-1} = k\chi_n; \frac{d\chi_n}{dt} = u_n\chi_{n-2}", LATTICE),
    ],
)
def test_any_way_to_write_a_derivative(system, source, expected):
    assert read_lax_pair(source, system) == read_lax_pair(expected, system)


@pytest.mark.parametrize(
    "source",
    [
        "y_xx = (k - u)*y^2; y_t = y_x",
        "y_xx = y*(k - u); y_t = y_x",
        "y_2 = (k - u)*y; y_t = y_x",
        "y_xx = (k - u)*w; y_t = y_x",
        r"\frac{d^2 y}{dx^3} = u y; y_t = y_x",
    ],
)
def test_refused(source):
    with pytest.raises(InputError):
        read_lax_pair(source, KDV)


def test_a_time_derivative_in_a_coefficient_names_no_wave_function():
    assert read_lax_pair("L = D + uu_t; A = D", KDV) == read_lax_pair("D + u*u_t; D", KDV)


SECOND = "4*D^3 + 3*m*D + 3*u_x"


def test_a_repeated_definition_counts_once():
    repeated = read_lax_pair(["m = 2*u; D^2 + m/2", f"m = 2*u; {SECOND}"], KDV)
    assert repeated == read_lax_pair(["m = 2*u; D^2 + m/2", SECOND], KDV)


def test_two_different_definitions_are_refused():
    with pytest.raises(InputError, match="m is defined twice"):
        read_lax_pair(["m = u; D^2 + m", f"m = 2*u; {SECOND}"], KDV)
