import pytest

import symkb
from symkb.errors import InputError
from symkb.reading.equations import read_system


@pytest.mark.parametrize("letters", ["uvw", "fgh", "abc", "ABC"])
@pytest.mark.parametrize("term", ["{0}_x {0}{1}{2}", "{0}{1}{2} {0}_x", "{0}_x ({0}{1}{2})"])
def test_a_product_of_fields_is_read_whatever_their_letters(understood, letters, term):
    others = "; {1}_t = {0}_x; {2}_t = {1}_x"
    expected = ("{0}_t = {0}*{1}*{2}*{0}_x" + others).format(*letters)
    assert understood(("{0}_t = " + term + others).format(*letters)) == understood(expected)


@pytest.mark.parametrize("remark", ["uvw", "fgh", "(uvw)", "(KdV)^2", "Burgers"])
def test_a_word_that_is_no_product_of_fields_is_refused(remark):
    with pytest.raises(InputError, match="remark"):
        read_system(f"f_t = f_x {remark}")


def test_a_claim_knows_the_names_of_its_equation():
    assert symkb.check("f_t = f_x; g_t = g_x; h_t = h_x", "f_x fgh; 0; 0").holds
    assert symkb.check("u_t = visc*u_xx", "u_x visc").holds


def test_a_spin_of_any_name_is_refused():
    with pytest.raises(InputError, match="cross product"):
        read_system(r"u_t = u \times u_{xx}")
