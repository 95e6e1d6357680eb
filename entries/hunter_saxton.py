"""The Hunter-Saxton equation.

Hunter and Saxton derived it for weak waves of orientation in a nematic liquid crystal. It is the limit of the
Camassa-Holm equation for short waves, and its first higher symmetry is the Harry Dym equation for
`u_2x^(-1/2)`. This is the x-derivative of `(u_t + u*u_x)_x = 1/2*u_x^2`.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="hunter-saxton",
    version=2,
    title="Hunter-Saxton equation",
    aliases=["HS equation"],
    equation="u_xxt + 2*u_x*u_xx + u*u_xxx = 0",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=3,
    recursion_operator="1/u_2x*D^2 - u_3x/(2*u_2x^2)*D - u_3x^2/(4*u_2x^3)"
    " + u_3x/(4*u_2x^(3/2))*D^-1*(u_4x/u_2x^(3/2) - 3/2*u_3x^2/u_2x^(5/2))",
    hamiltonian=[Structure("D^-1"), Structure("D*(1/sqrt(u_2x))*D^-1*(1/sqrt(u_2x))*D")],
    symplectic=[
        Structure("D", density="1/2*u*u_x^2"),
        Structure("D^2*(1/sqrt(u_2x))*D^-1*(1/sqrt(u_2x))*D^2", density="u_x^2"),
    ],
    lax_pairs=[
        LaxPair([["0", "1"], ["lambda*u_2x", "0"]], [["u_x/2", "-u - 1/(2*lambda)"], ["-lambda*u*u_2x", "-u_x/2"]])
    ],
    references=[references.LENELLS07],
    original=[references.HUNTER91],
)
