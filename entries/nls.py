"""The nonlinear Schrödinger equation.

It governs the slowly varying envelope `q` of a wave train. Zakharov and Shabat solved its focusing form,
which showed that inverse scattering reaches beyond KdV. With `r` the conjugate of `q`, the sign here is the
defocusing one: that of light in a fibre with normal dispersion, and of a repulsive Bose gas, whose solitons
are dark. Changing the sign of `r` gives the focusing equation, with the same hierarchy.

The modulus in the cubic term is no polynomial in `q`, so the conjugate becomes a second field `r`, as in
the system of Ablowitz, Kaup, Newell and Segur, and the imaginary unit is absorbed in `t`. Uniformity fixes
only the sum of the two weights; they are taken equal. Exchanging `q` and `r` reverses `t`, so along the
hierarchy the second component is by turns the mirror image of the first and minus that image. The source of
the recursion operator has the opposite sign, both of the operator and of `t`.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="nls",
    version=3,
    title="Nonlinear Schrödinger equation",
    aliases=["NLS", "cubic Schrödinger equation", "AKNS system"],
    equation="q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*r^2*q",
    up_to_rank=8,
    explicit_up_to_rank=2,
    densities_up_to_rank=6,
    recursion_operator=Operator(
        [
            ["D - 2*q*D^-1*r", "-2*q*D^-1*q"],
            ["2*r*D^-1*r", "-D + 2*r*D^-1*q"],
        ],
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure([["0", "1"], ["-1", "0"]], density="-q_x*r_x - q^2*r^2"),
        Structure([["2*q*D^-1*q", "D - 2*q*D^-1*r"], ["D - 2*r*D^-1*q", "2*r*D^-1*r"]], density="q_x*r"),
    ],
    symplectic=[
        Structure([["0", "1"], ["-1", "0"]], density="q_x*r_x + q^2*r^2"),
        Structure(
            [["-2*r*D^-1*r", "D - 2*r*D^-1*q"], ["D - 2*q*D^-1*r", "-2*q*D^-1*q"]], density="q_x*r_2x + 3*q^2*r*r_x"
        ),
    ],
    master_symmetries=[Master("x*q_t + 2*q_x - 2*q*D^-1*(q*r); x*r_t - 2*r_x + 2*r*D^-1*(q*r)")],
    lax_pairs=[
        LaxPair(
            [["lambda", "q"], ["r", "-lambda"]],
            [["2*lambda^2 - q*r", "2*lambda*q + q_x"], ["2*lambda*r - r_x", "-2*lambda^2 + q*r"]],
        )
    ],
    printed=[
        Printed("- 6*q*q_x*r + q_3x; - 6*q*r*r_x + r_3x", references.GH98, section="4.1"),
        Printed(
            "- 6*q^3*r^2 + 6*q_x^2*r + 4*q*q_x*r_x + 8*q*q_2x*r + 2*q^2*r_2x - q_4x; "
            "- 6*r^3*q^2 + 6*r_x^2*q + 4*r*r_x*q_x + 8*r*r_2x*q + 2*r^2*q_2x - r_4x",
            references.GH98,
            section="4.1",
            corrected="- 6*q^3*r^2 + 6*q_x^2*r + 4*q*q_x*r_x + 8*q*q_2x*r + 2*q^2*r_2x - q_4x; "
            "r_4x - 8*q*r*r_2x - 6*q*r_x^2 - 4*q_x*r*r_x - 2*q_2x*r^2 + 6*q^2*r^3",
            misprint="The second component is given as the conjugate of the first. With the imaginary "
            "unit absorbed in `t`, at this rank it is minus the conjugate.",
        ),
        Printed(
            "30*q^2*q_x*r^2 - 10*q_x^2*r_x - 20*q_x*q_2x*r - 10*q*q_2x*r_x - 10*q*q_x*r_2x"
            " - 10*q*q_3x*r + q_5x; "
            "30*r^2*r_x*q^2 - 10*r_x^2*q_x - 20*r_x*r_2x*q - 10*r*r_2x*q_x - 10*r*r_x*q_2x"
            " - 10*r*r_3x*q + r_5x",
            references.GH98,
            section="4.1",
        ),
    ],
    references=[references.GH98, references.BALDWIN07],
    original=[references.ZS72, references.AKNS74],
)
