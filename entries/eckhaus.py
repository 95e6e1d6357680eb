"""The Eckhaus system.

A relative of the nonlinear Schrödinger equation, with a quintic term and a cubic one that holds a derivative.
Levi and Scimiterna credit it to Kundu and to Eckhaus, who found it independently in 1984 and 1985.
Multiplying `q` by the exponential of the integral of `q*r` makes it linear, so it is to that equation what
Burgers is to KdV. The complex conjugate of `q` becomes a second field `r`, and the imaginary unit is absorbed
in `t`. The form is the usual one and has not been compared with a source.

The Lax pair is triangular, and restates the linearisation. The search finds no weakly nonlocal recursion
operator. The two that are listed are ratios `A*B^-1` of local operators. Each differentiates one field of the
linear system and drops the other, so their images need not be local.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, references

entry = Entry(
    id="eckhaus",
    version=2,
    title="Eckhaus system",
    aliases=["Eckhaus equation"],
    equation="q_t = q_2x + 2*(q*r)_x*q + q^3*r^2; r_t = -r_2x - 2*(q*r)_x*r - q^2*r^3",
    up_to_rank="9/2",
    explicit_up_to_rank="1/2",
    densities_up_to_rank=4,
    recursion_operator=[
        Operator(
            [["0", "D*(1/(r_x + q*r^2))*(D + 2*q*r) + q"], ["0", "r - r^2/(r_x + q*r^2)*(D + 2*q*r)"]],
            denominator=[["-q", "1/(r_x + q*r^2)*(D + 2*q*r)"], ["1/q*D + r", "-r/(q*(r_x + q*r^2))*(D + 2*q*r)"]],
        ),
        Operator(
            [["q - q^2/(q_x + q^2*r)*(D + 2*q*r)", "0"], ["D*(1/(q_x + q^2*r))*(D + 2*q*r) + r", "0"]],
            denominator=[["-q/(r*(q_x + q^2*r))*(D + 2*q*r)", "1/r*D + q"], ["1/(q_x + q^2*r)*(D + 2*q*r)", "-r"]],
        ),
    ],
    master_symmetries=[Master("x*q_t + q_x + q^2*r; x*r_t - r_x - q*r^2")],
    lax_pairs=[
        LaxPair(
            [["lambda", "0", "q"], ["0", "-lambda", "r"], ["0", "0", "q*r"]],
            [
                ["lambda^2", "0", "lambda*q + q_x + q^2*r"],
                ["0", "-lambda^2", "lambda*r - r_x - q*r^2"],
                ["0", "0", "q_x*r - q*r_x"],
            ],
        )
    ],
    relations=[Relation("miura", "burgers", {"u": "q_x/q + q*r"})],
    references=[references.LS09],
)
