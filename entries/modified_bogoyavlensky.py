"""The modified Bogoyavlensky lattice.

It is to the Narita-Itoh-Bogoyavlensky lattice what the modified Volterra lattice is to Volterra's: the
product of three neighbours solves that lattice. It is also the leading part of the discrete Sawada-Kotera
equation.

The inverse of the symplectic operator holds that of `S^2 + S + 1`. So it is not weakly nonlocal, and cannot
be declared as a Hamiltonian operator.

`symkb operator` finds no recursion operator in its class, which does not exclude one of a wider class.
"""

from symkb import Entry, LaxPair, Relation, Structure, references

entry = Entry(
    id="modified-bogoyavlensky",
    version=2,
    title="Modified Bogoyavlensky lattice",
    equation="u_t = u(n)^2*(u(n+2)*u(n+1) - u(n-1)*u(n-2))",
    up_to_rank="7/3",
    explicit_up_to_rank="4/3",
    densities_up_to_rank=2,
    symplectic=[Structure("1/u(n)*(S^2 + S + 1)*(S+1)^-1*(S-1)^-1*(1/u(n))", density="u(n)*u(n+1)*u(n+2)")],
    lax_pairs=[LaxPair("u(n)*S + u(n)*S^-2", "u(n)*u(n+1)*u(n+2)*(S^3 + 1)")],
    relations=[Relation("miura", "narita-itoh-bogoyavlensky", {"u": "u(n)*u(n+1)*u(n+2)"})],
    references=[references.AP11],
)
