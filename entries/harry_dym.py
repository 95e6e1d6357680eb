"""The Harry Dym equation.

Kruskal published it and credited it to Dym. Its dispersion depends on the height of the wave, and its
linear problem is that of a string whose density is `1/u^2`. A change of the independent variable ties it to
KdV. It is the standard example of an integrable equation that fails the Painlevé test as it stands.

It is also written `v_t = -2*(v^(-1/2))_3x`, with `v = 1/u^2`. The equation and its symmetries are
polynomial, but its conserved densities divide by `u`.
"""

from symkb import Entry, LaxPair, Master, Structure, references

entry = Entry(
    id="harry-dym",
    version=2,
    title="Harry Dym equation",
    aliases=["Dym equation", "HD"],
    equation="u_t = u^3*u_3x",
    up_to_order=7,
    explicit_up_to_order=3,
    explicit=2,
    densities_up_to_order=2,
    recursion_operator="u^2*D^2 - u*u_x*D + u*u_2x + u^3*u_3x*D^-1*(1/u^2)",
    hamiltonian=[Structure("u^2*D*u^2", density="-u_x^2/(2*u)"), Structure("u^3*D^3*u^3", density="-1/u")],
    symplectic=[
        Structure("1/u^2*D^-1*(1/u^2)", density="-u_x^2/(2*u)"),
        Structure(
            "1/u^2*D - u_x/u^3 + (u_2x/u - 1/2*u_x^2/u^2)*D^-1*(1/u^2) + 1/u^2*D^-1*(u_2x/u - 1/2*u_x^2/u^2)",
            density="1/2*u*u_2x^2 + 1/8*u_x^4/u",
        ),
    ],
    master_symmetries=[Master("2*u^2*u_2x - u*u_x^2 + u^3*u_3x*D^-1*(1/u)")],
    lax_pairs=[LaxPair("u^2*D^2", "4*u^3*D^3 + 6*u^2*u_x*D^2")],
    references=[references.BALDWIN07],
    original=[references.KRUSKAL75],
)
