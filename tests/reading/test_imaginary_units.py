import pytest

import symkb
from symkb.errors import InputError
from symkb.reading.equations import read_system

NLS = "q_t = i*q_xx + 2*i*|q|^2*q"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("q_t = 1j*q_xx + 2j*abs(q)**2*q", NLS),
        ("q_t = q_xx*1j + abs(q)**2*q*2.0j", NLS),
        ("q_t = 1J*q_xx + 2J*abs(q)**2*q", NLS),
        ("q_t = 1.j*q_xx + 20e-1j*abs(q)**2*q", NLS),
        ("q_t/1j = q_xx + 2*abs(q)**2*q", NLS),
        ("q_t = 0.5j*q_xx + (1+2j)*abs(q)**2*q", "q_t = i/2*q_xx + (1 + 2*i)*|q|^2*q"),
        ("q_t = im*q_xx + 2im*abs(q)^2*q", NLS),
        ("q_t = 1im*(q_xx + 2*abs2(q)*q)", NLS),
        ("q_t = im*q_xx + m*q*conj(q)", "q_t = i*q_xx + m*|q|^2"),
        ("q'[j] = 1j*(q[j+1] + abs(q[j])**2*q[j])", "q_t = i*(q(n+1) + |q|^2*q)"),
        ("q'[n] = 2j*(q[n+1] + abs(q[n])**2*q[n])", "q_t = 2*i*(q(n+1) + |q|^2*q)"),
        ("q_t = sympy.I*(q_xx + 2*abs(q)**2*q)", NLS),
        # Products.
        ("q_t = im*q_xx; im = 2", "q_t = 2*q_xx"),
        (r"u_t = \frac1j*u_x", "u_t = u_x/j"),
        ("u_t = j u_xx + 2j u u_x", "u_t = j*u_xx + 2*j*u*u_x"),
        ("u_t = 2 j*u_x", "u_t = 2*j*u_x"),
        ("u_t = 2J*u_x", "u_t = 2*J*u_x"),
        ("u_t = 2j_x; j_t = 3j u", "u_t = 2*j_x; j_t = 3*j*u"),
        (r"u_t = \sum_{j=1}^{2} 2j u^j", "u_t = 2*u + 4*u^2"),
        (r"q_t = \alpha q_{xx} + q im", "q_t = alpha*q_xx + i*m*q"),
        ("im_t = m_xx", "i*m_t = m_xx"),
    ],
)
def test_read(understood, source, expected):
    assert understood(source) == understood(expected)


@pytest.mark.parametrize(
    ("source", "note"),
    [
        ("u_t = 2j*u_x", "2j is read as the imaginary number 2*i"),
        ("u_t = im*u_x", "im is read as the imaginary unit"),
        ("u_j' = 2j u_{j+1}", "2j is read as the product 2*j"),
        ("u_t = 2J*u_x", "2J is read as the product 2*J"),
        ("q_t = j*q_xx + j*|q|^2*q", "j is read as a parameter"),
    ],
)
def test_a_note_says_how_it_was_read(source, note):
    assert any(note in said for said in read_system(source).notes)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("q'[j] = 2j*q[j+1]", r"write 2\*i or 2\*j"),
        ("q_t = j*q_xx + 2j*q", r"write 2\*i or 2\*j"),
        ("q_t = 1j*q_xx + 2j q + j*q", r"write 2\*i or 2\*j"),
        ("q_t = 2j**2*q_x", "how far this power"),
        ("q_t = q**2j", "how far this power"),
        ("q_t = q_xx/2j", "ambiguous"),
        ("u_t = u_x + im v; v_t = u", r"write i or i\*m"),
        ("m_t = im*m_xx", r"write i or i\*m"),
        ("i_t = 2j*i_x", "the field i needs another name"),
        ("q_t = q_xx +\n %i*q\n + q^2", "Maxima"),
        ("q_t = im(q)*q_x", "im is not supported"),
    ],
)
def test_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        read_system(source)


def test_the_nls_of_python_passes_the_test():
    assert symkb.test("q_t = 1j*q_xx + 2j*abs(q)**2*q", 1).to_json()["verdict"] == "passed"


def test_values_claims_and_operators(understood):
    assert understood("q_t = a*q_xx + a*2*|q|^2*q", values=["a=1.0j"]) == understood(NLS)
    assert symkb.check(NLS, "2j*q").holds
    assert symkb.check(NLS, "2*q").holds is False
    assert symkb.check(NLS, hamiltonian="[[0, 2im], [-2j, 0]]").holds


def test_a_name_of_the_equation_is_not_taken_for_the_unit():
    with pytest.raises(InputError, match="j is a name here too"):
        symkb.check("u_t = j*u_xx", "2j*u")
    with pytest.raises(InputError, match="j is a name here too"):
        read_system("u_t = 2j*u_xx", values=["j=3"])
