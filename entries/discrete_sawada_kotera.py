"""The discrete Sawada-Kotera equation.

Tsujimoto and Hirota derived it, and Adler and Postnikov gave it a Lax operator that is a ratio of two
difference operators. It is the difference of the modified Bogoyavlensky lattice and the Volterra lattice,
whose flows do not commute. Each of those tends to KdV in the continuum limit, but this one tends to the
Sawada-Kotera equation.

Its first higher symmetry reaches four sites each way. The Lax pair has that ratio multiplied out, as a
problem `L psi = 0` with the spectral parameter inside `L`. It was not compared with theirs.

`symkb operator` finds no recursion operator in its class, which does not exclude one of a wider class.
"""

from symkb import Entry, LaxPair, references

entry = Entry(
    id="discrete-sawada-kotera",
    version=2,
    title="Discrete Sawada-Kotera equation",
    aliases=["dSK"],
    equation="u_t = u(n)^2*(u(n+2)*u(n+1) - u(n-1)*u(n-2)) - u(n)*(u(n+1) - u(n-1))",
    up_to_order=4,
    explicit_up_to_order=0,
    densities_up_to_order=2,
    lax_pairs=[
        LaxPair("u(n)*S^3 + S^2 - lambda*(S + u(n))", "(u(n-1)*S + 1 - u(n-1)*u(n-2) + u(n-2)*S^-1)*(S - S^-1)")
    ],
    references=[references.AP11],
)
