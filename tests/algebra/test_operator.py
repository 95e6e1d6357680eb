import pytest

from symkb.algebra.calculus import divergence
from symkb.algebra.integration import is_divergence
from symkb.algebra.operators import (
    MatrixOperator,
    Tail,
    combination,
    dot,
    independent,
    leading_number,
    simplified,
    to_matrix,
)
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text
from symkb.formula.tree import Scope


def build(ring, local, *tails):
    def vector(texts):
        return [from_text(ring, text) for text in texts]

    terms = [(place, from_text(ring, text)) for place, text in local.items()]
    return MatrixOperator.of(ring, terms, [Tail(vector(left), vector(right)) for left, right in tails])


@pytest.fixture(params=["pde", "lattice"])
def sample(request):
    """A local operator, a nonlocal one, and a vector on which the second is local."""
    ring = Ring(Scope(request.param, ("u", "v")))
    u, v, far, back = ("u", "v", "u_x", 1) if request.param == "pde" else ("u(n)", "v(n)", "u(n+1)", -2)
    local = build(ring, {(0, 0, 2): u, (0, 1, back): f"{v}/{far}", (1, 0, 0): far, (1, 1, 1): "3"})
    mixed = build(ring, {(1, 0, 1): v}, ((far, f"{u}*{v}"), (v, "0")))
    return local, mixed, [divergence(from_text(ring, f"{u}^2")) / from_text(ring, v), from_text(ring, far)]


def test_a_composition_acts_as_its_factors_do(sample):
    local, mixed, vector = sample
    assert (local @ mixed).apply(vector) == local.apply(mixed.apply(vector))
    assert (local @ local).apply(vector) == local.apply(local.apply(vector))


def test_the_adjoint_moves_across_a_pairing_and_reverses_products(sample):
    local, mixed, vector = sample
    other = vector[::-1]
    assert is_divergence(dot(other, local.apply(vector)) - dot(vector, local.adjoint().apply(other)))
    assert not is_divergence(dot(other, local.apply(vector)) - dot(vector, local.apply(other)))
    for zero in (mixed.adjoint().adjoint() - mixed, (mixed @ local) @ local - mixed @ (local @ local)):
        assert to_matrix(simplified(zero)) == (("0", "0"), ("0", "0"))


def test_an_image_that_is_not_local_and_a_product_of_tails(sample):
    _, mixed, vector = sample
    assert mixed.apply(vector[::-1]) is None
    with pytest.raises(ValueError, match="nonlocal"):
        mixed @ mixed


def test_the_inverse_undoes_the_difference_from_either_side():
    ring = Ring(Scope("lattice", ("u",)))
    difference, inverse = build(ring, {(0, 0, 1): "1", (0, 0, 0): "-1"}), build(ring, {}, (["1"], ["1"]))
    assert to_matrix(simplified(difference @ inverse)) == to_matrix(simplified(inverse @ difference)) == (("1",),)


def test_tails_are_compared_as_tensors():
    ring = Ring(Scope("pde", ("u",)))
    tails = [(["u"], ["1"]), (["u"], ["a*u"]), (["a*u"], ["u + 2"]), (["1"], ["u"])]
    assert independent(ring, [build(ring, {}, tail) for tail in tails]) == [0, 1, 3]
    u, square = from_text(ring, "u"), from_text(ring, "u^2")
    assert combination([[u]], [square]) is None
    assert combination([[square], [u]], [from_text(ring, "a*u")]) == {1: from_text(ring, "a")}


def test_text():
    line, lattice = Ring(Scope("pde", ("u",))), Ring(Scope("lattice", ("u",)))
    operator = build(line, {(0, 0, 0): "u_x", (0, 0, 3): "-2", (0, 0, 1): "-u - 1"}, (["u"], ["-3*a/u"]))
    assert to_matrix(operator) == (("-2*D^3 - (u + 1)*D + u_x - 3*a*u*D^-1*(1/u)",),)
    assert leading_number(operator) == -2
    signed = build(lattice, {(0, 0, -1): "1"}, (["(-1)^n*u(n)"], ["(-1)^n"]))
    assert to_matrix(signed) == (("S^-1 - u(n)*(S+1)^-1",),)
