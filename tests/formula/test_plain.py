import pytest

from symkb import InputError
from symkb.formula.plain import parse, write_plain
from symkb.formula.tree import Scope

LINE = Scope("pde", ("u", "v"), operator=True)
LATTICE = Scope("lattice", ("u",), operator=True)


@pytest.mark.parametrize(
    ("text", "scope"),
    [
        ("-u_3x + 3/2*u_2x^2/u_x - 5/(3*gamma)*v", LINE),
        ("u_t - u_2xt", LINE),
        ("sqrt(2)*(1 + u_x^2)^(3/2)/u^(1/3) - exp(-2*u)*sin(u - v)", LINE),
        ("u^3*D^3*u*D^-1*(1/u^2)", LINE),
        ("(-1)^n*u(n-1) + log(n + 1) + 1/(u(n+1) - u(n))", LATTICE),
        ("u(n)*S^-1 + (S - 1)^-1*(1/u(n))", LATTICE),
        ("0", LINE),
    ],
)
def test_plain_text_is_written_as_it_was_read(text, scope):
    assert write_plain(parse(text, scope), scope) == text


@pytest.mark.parametrize("text", ["", "u +", "(u", "u)", "f(u)", "w(n)", "u^u", "u^(1/0)", "sin("])
def test_other_text_is_refused(text):
    with pytest.raises(InputError, match="not in the plain notation"):
        parse(text, LINE)
