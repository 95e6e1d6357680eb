"""The Sasa-Satsuma system.

Sasa and Satsuma found it as an integrable case of the equation for femtosecond pulses in a fibre, with
third-order dispersion and self-steepening. Its linear problem is of size three, and its solitons can have
two humps. It is not a flow of the nonlinear Schrödinger hierarchy.

A change of phase and a moving frame remove the terms of the nonlinear Schrödinger equation, and the conjugate
of `q` becomes a second field `r`. What is left was compared with the third-order terms of the source, which
has time running the other way.

The product of the Hamiltonian and the symplectic operator is a recursion operator. It holds one integral
inside another, which the checks do not read, so it is not among the results.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="sasa-satsuma",
    version=2,
    title="Sasa-Satsuma system",
    aliases=["Sasa-Satsuma equation", "complex mKdV II"],
    equation="q_t = q_3x + 6*q*r*q_x + 3*q*(q*r)_x; r_t = r_3x + 6*q*r*r_x + 3*r*(q*r)_x",
    up_to_rank=8,
    explicit_up_to_rank=1,
    densities_up_to_rank=6,
    hamiltonian=[
        Structure([["-q*D^-1*q", "D + q*D^-1*r"], ["D + r*D^-1*q", "-r*D^-1*r"]], density="2*q^2*r^2 - q_x*r_x")
    ],
    symplectic=[
        Structure(
            [["3*r*D^-1*r", "D + 2*q*D^-1*r + 3*r*D^-1*q"], ["D + 2*r*D^-1*q + 3*q*D^-1*r", "3*q*D^-1*q"]],
            density="q_2x*r_2x - 3*q_x^2*r^2 - 14*q*q_x*r*r_x - 3*q^2*r_x^2 + 8*q^3*r^3",
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda", "q", "r"], ["-r", "-lambda", "0"], ["-q", "0", "-lambda"]],
            [
                [
                    "4*lambda^3 + 4*lambda*q*r",
                    "4*lambda^2*q + 2*lambda*q_x + 4*q^2*r + q_2x",
                    "4*lambda^2*r + 2*lambda*r_x + 4*q*r^2 + r_2x",
                ],
                [
                    "-4*lambda^2*r + 2*lambda*r_x - 4*q*r^2 - r_2x",
                    "-4*lambda^3 - 2*lambda*q*r + q*r_x - q_x*r",
                    "-2*lambda*r^2",
                ],
                [
                    "-4*lambda^2*q + 2*lambda*q_x - 4*q^2*r - q_2x",
                    "-2*lambda*q^2",
                    "-4*lambda^3 - 2*lambda*q*r - q*r_x + q_x*r",
                ],
            ],
        )
    ],
    references=[references.SZ22],
)
