"""The fully nonlinear equation of order three.

Euler and Euler study the sequence `u_t = u_mx^(-k/(k+1))` with `m = 2*k + 1`, whose equations are nonlinear
in their highest derivative. This is the first. Its right side obeys the Harry Dym equation, with time
rescaled, and its first higher symmetry has order 5.

The operators, the master symmetry and the Lax pair are those of the Harry Dym equation, carried over. The
pair sees only `u_3x`.
"""

from symkb import Entry, LaxPair, Master, Relation, Structure, references

entry = Entry(
    id="fully-nonlinear-3",
    version=2,
    title="Fully nonlinear equation of order three",
    equation="u_t = u_3x^(-1/2)",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=4,
    recursion_operator="1/sqrt(u_3x)*D^-1*(1/sqrt(u_3x))*D^3",
    hamiltonian=[Structure("1/sqrt(u_3x)*D^-1*(1/sqrt(u_3x))")],
    symplectic=[Structure("D^3", density="-2*sqrt(u_3x)"), Structure("u_3x*D + 1/2*u_4x")],
    master_symmetries=[Master("u_t*D^-1*(sqrt(u_3x))")],
    lax_pairs=[LaxPair("1/u_3x*D^2", "-2/u_3x^(3/2)*D^3 + 3*u_4x/(2*u_3x^(5/2))*D^2")],
    relations=[Relation("miura", "harry-dym", {"u": "u_3x^(-1/2)"}, time="-1/2")],
    references=[references.EULER25],
)
