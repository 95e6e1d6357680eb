"""The Gardner equation.

It keeps both the quadratic term of KdV and the cubic term of modified KdV, as is needed for internal waves
in a layered fluid when the quadratic one is weak. It first appeared in the proof by Miura, Gardner and
Kruskal that KdV has infinitely many conservation laws, which rests on the substitution `u + u_x - u^2` that
takes its solutions to solutions of KdV.

The sources have free coefficients; these make that map real. The two nonlinear terms cannot have the same
rank, so the quadratic one is given a parameter of weight 1, which is 1 in the results. Subtracting 1/2 from
`u` and moving to a travelling frame gives modified KdV.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Relation, Structure, references

entry = Entry(
    id="gardner",
    version=3,
    title="Gardner equation",
    aliases=["combined KdV-mKdV equation", "extended KdV equation"],
    equation="u_t = u_3x + 6*u*u_x - 6*u^2*u_x",
    up_to_rank=10,
    explicit_up_to_rank=2,
    densities_up_to_rank=6,
    recursion_operator=Operator("D^2 + 4*u - 4*u^2 + 2*u_x*D^-1 - 4*u_x*D^-1*u", references.HG24),
    hamiltonian=[
        Structure("D", density="-1/2*u_x^2 - 1/2*u^4 + u^3"),
        Structure("D^3 - (4*u^2 - 4*u)*D - 4*u*u_x + 2*u_x + 4*u_x*D^-1*u_x", density="1/2*u^2"),
    ],
    symplectic=[
        Structure("D^-1", density="-1/2*u_x^2 - 1/2*u^4 + u^3"),
        Structure(
            "D + 2*u*D^-1 - (4*u - 2)*D^-1*u", density="1/2*u_2x^2 + 5*u^2*u_x^2 - 5*u*u_x^2 + u^6 - 3*u^5 + 5/2*u^4"
        ),
    ],
    master_symmetries=[Master("x*(u_t - u_x) + 3*u_2x - 4*u^3 + 6*u^2 - 2*u + 2*u_x*D^-1*(u - u^2)")],
    lax_pairs=[
        LaxPair(
            [["lambda", "u"], ["u - 1", "-lambda"]],
            [
                ["4*lambda^3 - 2*lambda*u^2 + 2*lambda*u + u_x", "4*lambda^2*u + 2*lambda*u_x - 2*u^3 + 2*u^2 + u_2x"],
                [
                    "4*lambda^2*u - 4*lambda^2 - 2*lambda*u_x - 2*u^3 + 4*u^2 - 2*u + u_2x",
                    "-4*lambda^3 + 2*lambda*u^2 - 2*lambda*u - u_x",
                ],
            ],
        )
    ],
    printed=[Printed("1 - 2*u_2x + 2*u - 6*u^2 + 4*u^3", references.HG24, kind="cosymmetry")],
    relations=[Relation("miura", "kdv", {"u": "u + u_x - u^2"})],
    references=[references.PH10, references.HG24],
    original=[references.MIURA68, references.MGK68],
)
