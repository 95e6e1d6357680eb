"""The Manakov system.

The nonlinear Schrödinger equation for the two polarisations `q1` and `q2` of light in a fibre, each of
which feels the total intensity. Manakov solved it, and found solitons that change their polarisation when
they collide. The complex conjugates become the fields `r1` and `r2`, and the imaginary unit is absorbed in
`t`; the source splits the same system into real and imaginary parts instead. All four weights are taken as
1.

Its symmetries do not all commute: four of them mix the polarisations linearly. The hierarchy that the
recursion operator generates from the common rotation of phase commutes with all the autonomous symmetries.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="manakov",
    version=3,
    title="Manakov system",
    aliases=["vector NLS", "two-component NLS", "coupled nonlinear Schrödinger equations"],
    equation="q1_t = q1_2x + 2*(q1*r1 + q2*r2)*q1; "
    "q2_t = q2_2x + 2*(q1*r1 + q2*r2)*q2; "
    "r1_t = -r1_2x - 2*(q1*r1 + q2*r2)*r1; "
    "r2_t = -r2_2x - 2*(q1*r1 + q2*r2)*r2",
    up_to_rank=5,
    explicit_up_to_rank=1,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            ["D + 2*q1*D^-1*r1 + q2*D^-1*r2", "q1*D^-1*r2", "2*q1*D^-1*q1", "q1*D^-1*q2 + q2*D^-1*q1"],
            ["q2*D^-1*r1", "D + 2*q2*D^-1*r2 + q1*D^-1*r1", "q2*D^-1*q1 + q1*D^-1*q2", "2*q2*D^-1*q2"],
            ["-2*r1*D^-1*r1", "-r1*D^-1*r2 - r2*D^-1*r1", "-D - 2*r1*D^-1*q1 - r2*D^-1*q2", "-r1*D^-1*q2"],
            ["-r2*D^-1*r1 - r1*D^-1*r2", "-2*r2*D^-1*r2", "-r2*D^-1*q1", "-D - 2*r2*D^-1*q2 - r1*D^-1*q1"],
        ]
    ),
    hamiltonian=[
        Structure(
            [["0", "0", "1", "0"], ["0", "0", "0", "1"], ["-1", "0", "0", "0"], ["0", "-1", "0", "0"]],
            density="-q1_x*r1_x - q2_x*r2_x + q1^2*r1^2 + 2*q1*q2*r1*r2 + q2^2*r2^2",
        ),
        Structure(
            [
                ["-2*q1*D^-1*q1", "-q2*D^-1*q1 - q1*D^-1*q2", "D + q2*D^-1*r2 + 2*q1*D^-1*r1", "q1*D^-1*r2"],
                ["-q1*D^-1*q2 - q2*D^-1*q1", "-2*q2*D^-1*q2", "q2*D^-1*r1", "D + q1*D^-1*r1 + 2*q2*D^-1*r2"],
                ["D + r2*D^-1*q2 + 2*r1*D^-1*q1", "r1*D^-1*q2", "-2*r1*D^-1*r1", "-r2*D^-1*r1 - r1*D^-1*r2"],
                ["r2*D^-1*q1", "D + r1*D^-1*q1 + 2*r2*D^-1*q2", "-r1*D^-1*r2 - r2*D^-1*r1", "-2*r2*D^-1*r2"],
            ],
            density="q1_x*r1 + q2_x*r2",
        ),
    ],
    symplectic=[
        Structure(
            [["0", "0", "1", "0"], ["0", "0", "0", "1"], ["-1", "0", "0", "0"], ["0", "-1", "0", "0"]],
            density="q1_x*r1_x + q2_x*r2_x - q1^2*r1^2 - 2*q1*q2*r1*r2 - q2^2*r2^2",
        ),
        Structure(
            [
                ["2*r1*D^-1*r1", "r1*D^-1*r2 + r2*D^-1*r1", "D + r2*D^-1*q2 + 2*r1*D^-1*q1", "r1*D^-1*q2"],
                ["r1*D^-1*r2 + r2*D^-1*r1", "2*r2*D^-1*r2", "r2*D^-1*q1", "D + 2*r2*D^-1*q2 + r1*D^-1*q1"],
                ["D + q2*D^-1*r2 + 2*q1*D^-1*r1", "q1*D^-1*r2", "2*q1*D^-1*q1", "q1*D^-1*q2 + q2*D^-1*q1"],
                ["q2*D^-1*r1", "D + 2*q2*D^-1*r2 + q1*D^-1*r1", "q1*D^-1*q2 + q2*D^-1*q1", "2*q2*D^-1*q2"],
            ],
            density="q1_x*r1_2x + q2_x*r2_2x - 3*q1^2*r1*r1_x - 3*q1*q2*r1_x*r2 - 3*q1*q2*r1*r2_x - 3*q2^2*r2*r2_x",
        ),
    ],
    master_symmetries=[
        Master(
            "x*q1_t + 2*q1_x + q1*D^-1*(2*q1*r1 + q2*r2) + q2*D^-1*(q1*r2); "
            "x*q2_t + 2*q2_x + q2*D^-1*(q1*r1 + 2*q2*r2) + q1*D^-1*(q2*r1); "
            "x*r1_t - 2*r1_x - r1*D^-1*(2*q1*r1 + q2*r2) - r2*D^-1*(q2*r1); "
            "x*r2_t - 2*r2_x - r2*D^-1*(q1*r1 + 2*q2*r2) - r1*D^-1*(q1*r2)"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda", "q1", "q2"], ["-r1", "-lambda", "0"], ["-r2", "0", "-lambda"]],
            [
                ["2*lambda^2 + q1*r1 + q2*r2", "2*lambda*q1 + q1_x", "2*lambda*q2 + q2_x"],
                ["-2*lambda*r1 + r1_x", "-2*lambda^2 - q1*r1", "-q2*r1"],
                ["-2*lambda*r2 + r2_x", "-q1*r2", "-2*lambda^2 - q2*r2"],
            ],
        )
    ],
    references=[references.PH10],
    original=[references.MANAKOV74],
)
