"""The fully nonlinear equation of order five.

Euler and Euler study the sequence `u_t = u_mx^(-k/(k+1))` with `m = 2*k + 1`, whose equations are nonlinear
in their highest derivative. This is the second, and the last that they find to have higher symmetries. Its
fifth derivative obeys a fifth-order analogue of the Harry Dym equation, and its first higher symmetry has
order 7.

The recursion operator has order 6, and the master symmetry is its image of `u`. The Lax pair has order three,
and sees only `u_5x`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="fully-nonlinear-5",
    version=2,
    title="Fully nonlinear equation of order five",
    equation="u_t = u_5x^(-2/3)",
    up_to_order=7,
    explicit_up_to_order=1,
    densities_up_to_order=4,
    recursion_operator=Operator("u_5x^(-2/3)*D^-1*u_5x^(-1/3)*D^3*u_5x^(-1/3)*D^-1*u_5x^(-2/3)*D^5"),
    hamiltonian=[Structure("u_5x^(-2/3)*D^-1*u_5x^(-1/3)*D^3*u_5x^(-1/3)*D^-1*u_5x^(-2/3)")],
    symplectic=[Structure("D^5", density="-3*u_5x^(1/3)")],
    master_symmetries=[Master("u_5x^(-2/3)*D^-1*u_5x^(-1/3)*D^3*u_5x^(-1/3)*D^-1*(u_5x^(1/3))")],
    lax_pairs=[LaxPair("1/u_5x*D^3", "(D^2*u_t - 5*D*u_t*D + 10*u_t*D^2)*(1/u_5x)*D^3")],
    references=[references.EULER25],
)
