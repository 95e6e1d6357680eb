"""The Gerdjikov-Ivanov system.

The third derivative nonlinear Schrödinger equation, with a quintic term beside the one that steepens a
pulse. The complex conjugate of `q` becomes a second field `r`, and the imaginary unit is absorbed in `x`
and `t`, with `r` rescaled. The changes of phase that relate it to the Kaup-Newell and Chen-Lee-Liu systems
involve the integral of `q*r`, so they are not among the relations, which are local. Its map to the
nonlinear Schrödinger equation is local, but does not keep the two fields conjugate.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="gerdjikov-ivanov",
    version=2,
    title="Gerdjikov-Ivanov system",
    aliases=["GI", "DNLS III"],
    equation="q_t = q_2x - 2*q^2*r_x - 2*q^3*r^2; r_t = -r_2x - 2*r^2*q_x + 2*q^2*r^3",
    up_to_rank="11/2",
    explicit_up_to_rank="1/2",
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            ["D - 2*q*D^-1*(r_x + 2*q*r^2)", "-2*q^2 + 2*q*D^-1*(q_x - 2*q^2*r)"],
            ["-2*r^2 + 2*r*D^-1*(r_x + 2*q*r^2)", "-D - 2*r*D^-1*(q_x - 2*q^2*r)"],
        ]
    ),
    hamiltonian=[
        Structure(
            [["-2*q*D^-1*q", "1 + 2*q*D^-1*r"], ["-1 + 2*r*D^-1*q", "-2*r*D^-1*r"]], density="q^2*r*r_x - q_x*r_x"
        ),
        Structure(
            [
                ["-2*q*D^-1*q_x - 2*q_x*D^-1*q", "D + 2*q*r - 2*q*D^-1*r_x + 2*q_x*D^-1*r"],
                ["D - 2*q*r + 2*r*D^-1*q_x - 2*r_x*D^-1*q", "2*r*D^-1*r_x + 2*r_x*D^-1*r"],
            ],
            density="q_x*r - q^2*r^2",
        ),
    ],
    symplectic=[
        Structure(
            [["0", "D + 2*q*r"], ["D - 2*q*r", "0"]],
            density="q_x*r_2x + q_x^2*r^2 + 2*q*q_x*r*r_x + q^2*r_x^2 + 2*q^3*r^2*r_x + q^4*r^4",
        ),
        Structure([["2*r*D^-1*r", "1 + 2*r*D^-1*q"], ["-1 + 2*q*D^-1*r", "2*q*D^-1*q"]], density="q_x*r_x - q^2*r*r_x"),
    ],
    master_symmetries=[
        Master(
            "x*q_t + 3/2*q_x - q^2*r + q*D^-1*(q_x*r - q*r_x - 2*q^2*r^2); "
            "x*r_t - 3/2*r_x - q*r^2 - r*D^-1*(q_x*r - q*r_x - 2*q^2*r^2)"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda^2 + q*r", "lambda*q"], ["-2*lambda*r", "-lambda^2 - q*r"]],
            [
                ["2*lambda^4 + 2*lambda^2*q*r - q^2*r^2 - q*r_x + q_x*r", "2*lambda^3*q + lambda*q_x"],
                ["-4*lambda^3*r + 2*lambda*r_x", "-2*lambda^4 - 2*lambda^2*q*r + q^2*r^2 + q*r_x - q_x*r"],
            ],
        )
    ],
    relations=[Relation("miura", "nls", {"q": "q", "r": "r_x + q*r^2"})],
    references=[references.YILMAZ15],
)
