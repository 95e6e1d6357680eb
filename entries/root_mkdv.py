"""The modified KdV equation with a square root.

One of the algebraic equations in Svinolupov and Sokolov's classification of integrable equations
`u_t = u_3x + F`. The inverse hyperbolic sine of its slope obeys the Calogero-Degasperis equation. It shows
that a classification that admits only polynomials misses whole hierarchies. The form is the usual one and
has not been compared with a source.

The Lax pair is that of the Calogero-Degasperis equation in another basis, and sees only `u_x`.
"""

from symkb import Entry, LaxPair, Relation, Structure, references

entry = Entry(
    id="root-mkdv",
    version=2,
    title="Modified KdV equation with a square root",
    equation="u_t = u_3x - 3/2*u_x*u_2x^2/(1 + u_x^2) + (1 + u_x^2)^(3/2)",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator="D^2 - 2*u_x*u_2x/(1 + u_x^2)*D + u_x*u_3x/(1 + u_x^2) - u_x^2*u_2x^2/(1 + u_x^2)^2"
    " + 2*u_x*sqrt(1 + u_x^2) - D^-1*(u_2x/(1 + u_x^2)^(3/2)) - u_x*D^-1*(u_4x/(1 + u_x^2)"
    " - 4*u_x*u_2x*u_3x/(1 + u_x^2)^2 + u_2x^3*(3*u_x^2 - 1)/(1 + u_x^2)^3"
    " + u_x*u_2x*(2*u_x^2 + 3)/(1 + u_x^2)^(3/2))",
    hamiltonian=[
        Structure("D^-1 + u_x*D^-1*u_x", density="u_2x^2/(2*(1 + u_x^2)) - u_x*sqrt(1 + u_x^2)"),
        Structure("sqrt(1 + u_x^2)*D*sqrt(1 + u_x^2) + u_t*D^-1*u_x + u_x*D^-1*u_t"),
    ],
    symplectic=[
        Structure(
            "s = sqrt(1 + u_x^2); 1/s*D*(1/s) + u_2x/s^3*D^-1*(u_2x/s^3)",
            density="u_2x^2/(2*(1 + u_x^2)) - u_x*sqrt(1 + u_x^2)",
        ),
        Structure("s = sqrt(1 + u_x^2); D*(1/s)*D*(1/s)*D + u_x/s*D + D*(u_x/s)"),
    ],
    lax_pairs=[
        LaxPair(
            "sqrt(1 + u_x^2)*[[0, 1], [-lambda^2, 0]] + u_x*[[lambda, 0], [-1/2, -lambda]]",
            "(u_x*u_t - u_2x^2/(2*(1 + u_x^2)) - 4*lambda^2*(1 + u_x^2))/sqrt(1 + u_x^2)*[[0, 1], [-lambda^2, 0]]"
            " + (u_t - sqrt(1 + u_x^2) - 4*lambda^2*u_x)*[[lambda, 0], [-1/2, -lambda]]"
            " - u_2x/sqrt(1 + u_x^2)*[[1/2, 2*lambda], [2*lambda^3, -1/2]]",
        )
    ],
    relations=[
        Relation(
            "potential", "calogero-degasperis", {"u": "log(u_x + sqrt(1 + u_x^2))"}, provided={"a": "3/4", "b": "-3/4"}
        )
    ],
    original=[references.SS82],
)
