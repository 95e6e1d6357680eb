"""The Burgers equation.

The simplest model of a wave that steepens and diffuses, as a weak shock does in a viscous gas. Burgers
studied it as a model of turbulence. It is polynomial as it stands, with `u` of weight 1.

The Cole-Hopf substitution, which takes `u` as the logarithmic x-derivative of a new field, relates it to the
heat equation. That makes it the standard example of an equation that is integrable by a change of variables:
it has a hierarchy of symmetries, and a recursion operator that is found in textbooks, yet `u` is the only
conserved density found. Its Lax pair is triangular, and restates that substitution.

Beside the Galilean boost and the scaling, it inherits from the heat equation the projective symmetry
`t^2*u_t + t*x*u_x + t*u + x/2`. The source of the two recursion operators has `u_t = u_2x + u*u_x`, so its
`u` is twice this one.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, references

entry = Entry(
    id="burgers",
    version=3,
    title="Burgers equation",
    aliases=["Bateman-Burgers equation", "viscous Burgers equation"],
    equation="u_t = u_2x + 2*u*u_x",
    up_to_rank=10,
    explicit=2,
    explicit_up_to_rank=3,
    densities_up_to_rank=8,
    recursion_operator=[
        Operator("D + u + u_x*D^-1", references.BALDWIN07),
        Operator("2*t*D + 2*t*u + x + (2*t*u_x + 1)*D^-1", references.BALDWIN07),
    ],
    master_symmetries=[Master("x*u_t + u^2")],
    lax_pairs=[LaxPair([["lambda", "1"], ["0", "u"]], [["lambda^2", "lambda + u"], ["0", "u_x + u^2"]])],
    printed=[
        Printed("6*u^2*u_x + 6*u*u_2x + 2*u_3x + 6*u_x^2", references.VITOLO10),
        Printed("12*u^3*u_x + 18*u^2*u_2x + 12*u*u_3x + 36*u*u_x^2 + 30*u_2x*u_x + 3*u_4x", references.VITOLO_CDE),
        Printed("6*t*u_x + 3", references.VITOLO_CDE),
        Printed("24*t*u*u_x + 12*t*u_2x + 6*u + 6*x*u_x", references.VITOLO_CDE),
        Printed(
            "18*t*u^2*u_x + 18*t*u*u_2x + 6*t*u_3x + 18*t*u_x^2 + 3*u^2 + 6*x*u*u_x + 3*x*u_2x", references.VITOLO_CDE
        ),
        Printed(
            "16*t*u^3*u_x + 24*t*u^2*u_2x + 16*t*u*u_3x + 48*t*u*u_x^2 + 40*t*u_2x*u_x + 4*t*u_4x + 2*u^3"
            " + 6*x*u^2*u_x + 6*x*u*u_2x - u_2x + 2*x*u_3x + 6*x*u_x^2",
            references.VITOLO_CDE,
        ),
    ],
    references=[references.VITOLO10, references.BALDWIN07, references.VITOLO_CDE],
    original=[references.BURGERS48],
)
