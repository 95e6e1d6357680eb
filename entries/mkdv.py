"""The modified Korteweg-de Vries equation.

It takes the place of KdV for long waves in a medium that treats `u` and `-u` alike, so that the first
nonlinear term is cubic. Zabusky met it in the continuum limit of an anharmonic chain. Miura's map from its
solutions to those of KdV led to the inverse scattering method, and gave its name to all such maps.

It is polynomial as it stands, with `u` of weight 1, and has no Galilean boost. This is the defocusing sign,
for which the Miura map is real. The sources have the focusing sign, which an imaginary multiple of `u` obeys.
The operators of Baldwin and of the REDUCE package CDE are given here with `-6*u^2` for their `u^2`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="mkdv",
    version=3,
    title="Modified KdV equation",
    aliases=["mKdV", "modified Korteweg-de Vries equation"],
    equation="u_t = u_3x - 6*u^2*u_x",
    up_to_rank=12,
    explicit_up_to_rank=3,
    densities_up_to_rank=8,
    recursion_operator=Operator("D^2 - 4*u^2 - 4*u_x*D^-1*u", references.BALDWIN07),
    hamiltonian=[
        Structure("D", density="-1/2*u_x^2 - 1/2*u^4"),
        Structure("D^3 - 4*u^2*D - 4*u*u_x + 4*u_x*D^-1*u_x", references.VITOLO_CDE, density="1/2*u^2"),
    ],
    symplectic=[
        Structure("D^-1", density="-1/2*u_x^2 - 1/2*u^4"),
        Structure("D - 4*u*D^-1*u", density="1/2*u_2x^2 + 5*u^2*u_x^2 + u^6"),
    ],
    master_symmetries=[Master("x*u_t + 3*u_2x - 4*u^3 - 2*u_x*D^-1*u^2")],
    lax_pairs=[
        LaxPair(
            [["lambda", "u"], ["u", "-lambda"]],
            [
                ["4*lambda^3 - 2*lambda*u^2", "4*lambda^2*u + 2*lambda*u_x - 2*u^3 + u_2x"],
                ["4*lambda^2*u - 2*lambda*u_x - 2*u^3 + u_2x", "-4*lambda^3 + 2*lambda*u^2"],
            ],
        )
    ],
    relations=[Relation("miura", "kdv", {"u": "u_x - u^2"})],
    references=[references.BALDWIN07, references.PC24, references.VITOLO_CDE],
    original=[references.ZABUSKY67, references.MIURA68],
)
