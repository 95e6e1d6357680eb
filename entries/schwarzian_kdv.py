"""The Schwarzian KdV equation.

It says that `u_t/u_x` is the Schwarzian derivative of `u`, so every Möbius transformation of `u` is a
symmetry. The ratio of two solutions of the linear problem of KdV obeys it, and it maps onto both modified
KdV and KdV. It is the Krichever-Novikov equation without its polynomial.

The second recursion operator is made of the Möbius symmetries, and raises no symmetry.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="schwarzian-kdv",
    version=2,
    title="Schwarzian KdV equation",
    aliases=["SKdV", "singularity manifold equation of KdV"],
    equation="u_t = u_3x - 3/2*u_2x^2/u_x",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=3,
    recursion_operator=[
        Operator(
            "D^2 - 2*u_2x/u_x*D + u_3x/u_x - u_2x^2/u_x^2 - u_x*D^-1*(u_4x/u_x^2 - 4*u_2x*u_3x/u_x^3 + 3*u_2x^3/u_x^4)"
        ),
        Operator("u^2*D^-1*(u_2x/u_x^3) - 2*u*D^-1*(u*u_2x/u_x^3 - 1/u_x) + D^-1*(u^2*u_2x/u_x^3 - 2*u/u_x)"),
    ],
    hamiltonian=[
        Structure("u_x*D^-1*u_x", density="u_2x^2/(2*u_x^2)"),
        Structure("u_x*D*u_x + u_t*D^-1*u_x + u_x*D^-1*u_t"),
    ],
    symplectic=[
        Structure("1/u_x^2*D - u_2x/u_x^3", references.VITOLO_CDE, density="u_2x^2/(2*u_x^2)"),
        Structure(
            "1/u_x^2*D^3 - 3*u_2x/u_x^3*D^2 - (u_3x/u_x^3 - 3*u_2x^2/u_x^4)*D",
            density="3/8*u_2x^4/u_x^4 - 1/2*u_3x^2/u_x^2",
        ),
    ],
    master_symmetries=[Master("x*u_t + u_2x - 1/2*u_x*D^-1*(u_2x^2/u_x^2)")],
    lax_pairs=[
        LaxPair(
            "lambda/u_x*[[u, -u^2], [1, -u]]",
            "lambda*(u_2x^2/(2*u_x^3) - u_3x/u_x^2 - 4*lambda/u_x)*[[u, -u^2], [1, -u]]"
            " + 2*lambda*u_2x/u_x*[[1, -2*u], [0, -1]] + 4*lambda*u_x*[[0, 1], [0, 0]]",
        )
    ],
    relations=[
        Relation("miura", "mkdv", {"u": "u_2x/(2*u_x)"}),
        Relation("miura", "kdv", {"u": "u_3x/(2*u_x) - 3/4*u_2x^2/u_x^2"}),
    ],
    references=[references.VITOLO_CDE],
    original=[references.WEISS83],
)
