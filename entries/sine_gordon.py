"""The sine-Gordon equation.

It first arose in the nineteenth century, for the angle between the asymptotic lines of a surface of
constant negative curvature, and Bäcklund's transformation was made for it. It also describes dislocations
in crystals and long Josephson junctions. Ablowitz, Kaup, Newell and Segur solved it by inverse scattering.

Here `x` and `t` are light-cone coordinates. Its symmetries in `x` are the hierarchy of the potential
modified KdV equation, `u_t = u_3x + 1/2*u_x^3`. Exchanging `x` and `t` gives a second hierarchy, which
holds t-derivatives and is not searched.

Baldwin gives the recursion operator for the potential modified KdV equation, in a field that is `sqrt(3/2)`
times this one.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

entry = Entry(
    id="sine-gordon",
    version=2,
    title="Sine-Gordon equation",
    aliases=["SG"],
    equation="u_xt = sin(u)",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=3,
    recursion_operator=Operator("D^2 + u_x^2 - u_x*D^-1*u_2x", references.BALDWIN07),
    hamiltonian=[Structure("D^-1", density="-cos(u)"), Structure("D + u_x*D^-1*u_x")],
    symplectic=[Structure("D", density="-cos(u)"), Structure("D*(D + u_x*D^-1*u_x)*D")],
    lax_pairs=[
        LaxPair(
            [["lambda", "-u_x/2"], ["u_x/2", "-lambda"]],
            [["cos(u)/(4*lambda)", "sin(u)/(4*lambda)"], ["sin(u)/(4*lambda)", "-cos(u)/(4*lambda)"]],
        )
    ],
    references=[references.GAH03, references.BALDWIN07, references.PC24],
    original=[references.AKNS73],
)
