"""The cylindrical KdV equation.

KdV for a ring-shaped wave that spreads from a centre, whose height decays as it goes. Calogero and Degasperis
solved it by inverse scattering. A change of all three variables turns it into KdV. It is the standard example
of an integrable equation that depends on time. The four symmetries up to order 3 are point symmetries, and
two hold the root of `t`. The first higher symmetry has order 5, and holds that root too. The recursion
operator and the Lax pair hold `x` and `t`.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="cylindrical-kdv",
    version=2,
    title="Cylindrical KdV equation",
    aliases=["cKdV", "concentric KdV equation"],
    equation="u_t = u_3x + u*u_x - u/(2*t)",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=1,
    blocks=["t^(1/2)"],
    recursion_operator="t*D^2 + (2*t*u + x)/3 + (t*u_x/3 + 1/6)*D^-1",
    hamiltonian=[Structure("1/t*D"), Structure("D^3 + (2*u + x/t)/3*D + u_x/3 + 1/(6*t)")],
    symplectic=[Structure("t*D^-1"), Structure("t^2*D + t*(2*t*u + x)/6*D^-1 + D^-1*t*(2*t*u + x)/6")],
    lax_pairs=[LaxPair("t*D^2 + t*u/6 + x/12", "4*D^3 + u*D + u_x/2")],
    references=[references.BALDWIN07],
    original=[references.CD78],
)
