"""Ito's system.

Ito's extension of KdV couples the wave `u` to a field `v` that it carries along and that has no dispersion
of its own. It is one of the simplest coupled KdV systems with a hierarchy, which its recursion operator
generates from the translation in `x`.

It is polynomial as it stands, both fields weigh 2, and `v = 0` leaves the KdV equation. The third
Hamiltonian operator is local too, but divides by `v`. The source of the equation has time running the other
way.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="ito",
    version=3,
    title="Ito system",
    aliases=["Ito's coupled KdV system"],
    equation="u_t = u_3x + 6*u*u_x + 2*v*v_x; v_t = 2*u_x*v + 2*u*v_x",
    up_to_rank=11,
    explicit_up_to_rank=2,
    densities_up_to_rank=8,
    recursion_operator=Operator(
        [
            ["D^2 + 4*u + 2*u_x*D^-1", "2*v"],
            ["2*v + 2*v_x*D^-1", "0"],
        ],
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure([["D", "0"], ["0", "D"]], density="-1/2*u_x^2 + u^3 + u*v^2"),
        Structure([["D^3 + 4*u*D + 2*u_x", "2*v*D"], ["2*v*D + 2*v_x", "0"]], density="1/2*u^2 + 1/2*v^2"),
        Structure(
            [["0", "D*(1/(2*v))"], ["1/(2*v)*D", "-1/(4*v)*(D^3 + 4*u*D + 2*u_x)*(1/v)"]],
            density="1/2*u_2x^2 - 5*u*u_x^2 - 2*u_x*v*v_x + 5/2*u^4 + 3*u^2*v^2 + 1/2*v^4",
        ),
    ],
    symplectic=[
        Structure([["D^-1", "0"], ["0", "D^-1"]], density="-1/2*u_x^2 + u^3 + u*v^2"),
        Structure(
            [["D + 2*u*D^-1 + 2*D^-1*u", "2*D^-1*v"], ["2*v*D^-1", "0"]],
            density="1/2*u_2x^2 - 5*u*u_x^2 - 2*u_x*v*v_x + 5/2*u^4 + 3*u^2*v^2 + 1/2*v^4",
        ),
    ],
    master_symmetries=[Master("x*u_t + 4*u_2x + 8*u^2 + 4*v^2 + 2*u_x*D^-1*u; x*v_t + 4*u*v + 2*v_x*D^-1*u")],
    lax_pairs=[
        LaxPair(
            [["0", "1"], ["lambda - u - v^2/(4*lambda)", "0"]],
            [["-u_x", "4*lambda + 2*u"], ["4*lambda^2 - 2*lambda*u - 2*u^2 - u_2x - v^2 - u*v^2/(2*lambda)", "u_x"]],
        )
    ],
    references=[references.PH10, references.BALDWIN07],
    original=[references.ITO82],
)
