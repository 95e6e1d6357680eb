"""The Jaulent-Miodek system.

Jaulent and Miodek found it as the first flow that keeps the spectrum of a Schrödinger operator whose
potential depends linearly on the wave number. It is the prototype of the coupled KdV systems with several
local Hamiltonian structures. Adding `v^2/4` to `u` gives the Kaup-Boussinesq system with the other sign of
the dispersion, so the map between the two is complex, and is not among the relations.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="jaulent-miodek",
    version=2,
    title="Jaulent-Miodek system",
    aliases=["JM"],
    equation="u_t = u*v_x + 1/2*u_x*v - 1/4*v_3x; v_t = u_x + 3/2*v*v_x",
    up_to_rank=7,
    explicit_up_to_rank=2,
    densities_up_to_rank=6,
    recursion_operator=Operator(
        [["0", "-1/4*D^2 + u + 1/2*u_x*D^-1"], ["1", "v + 1/2*v_x*D^-1"]], references.BALDWIN07
    ),
    hamiltonian=[
        Structure([["-v*D - 1/2*v_x", "D"], ["D", "0"]], density="1/8*v_x^2 + 1/2*u^2 + 3/4*u*v^2 + 5/32*v^4"),
        Structure([["-1/4*D^3 + u*D + 1/2*u_x", "0"], ["0", "D"]], density="u*v + 1/4*v^3"),
        Structure(
            [["0", "-1/4*D^3 + u*D + 1/2*u_x"], ["-1/4*D^3 + u*D + 1/2*u_x", "v*D + 1/2*v_x"]], density="2*u + 1/2*v^2"
        ),
    ],
    symplectic=[
        Structure(
            [["0", "D^-1"], ["D^-1", "1/2*v*D^-1 + 1/2*D^-1*v"]], density="1/8*v_x^2 + 1/2*u^2 + 3/4*u*v^2 + 5/32*v^4"
        ),
        Structure(
            [
                ["-4*D^-1", "-2*v*D^-1 - 2*D^-1*v"],
                ["-2*v*D^-1 - 2*D^-1*v", "D - (2*u + 3/2*v^2)*D^-1 - v*D^-1*v - 2*D^-1*(u + 3/4*v^2)"],
            ],
            density="-u_x*v_x - 5/4*v*v_x^2 - 3*u^2*v - 5/2*u*v^3 - 7/16*v^5",
        ),
    ],
    master_symmetries=[Master("x*u_t - 3/4*v_2x + u*v; x*v_t + 2*u + v^2")],
    lax_pairs=[
        LaxPair(
            [["0", "1"], ["-lambda^2 + lambda*v + u", "0"]],
            [
                ["-v_x/4", "lambda + v/2"],
                ["-lambda^3 + lambda^2*v/2 + lambda*u + lambda*v^2/2 + u*v/2 - v_2x/4", "v_x/4"],
            ],
        )
    ],
    references=[references.BALDWIN07],
)
