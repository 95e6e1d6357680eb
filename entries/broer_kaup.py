"""The Broer-Kaup system.

Broer derived it for long waves that run both ways in shallow water, and Kaup solved it by inverse scattering.
Kupershmidt studied its Hamiltonian structures. The field `u` is a velocity and `v` is related to the depth.
Without its second derivatives it is the system of shallow water equations, so it shows how dispersion can be
added to those without losing their conservation laws.

It is polynomial as it stands, with weights 1 and 2, and `v = 0` leaves a Burgers equation. The recursion
operator generates the hierarchy from the translation in `x`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="broer-kaup",
    version=3,
    title="Broer-Kaup system",
    aliases=["Kaup-Broer system", "dispersive long wave system", "classical Boussinesq system"],
    equation="u_t = u*u_x + v_x - 1/2*u_2x; v_t = u_x*v + u*v_x + 1/2*v_2x",
    up_to_rank=8,
    explicit_up_to_rank=1,
    densities_up_to_rank=6,
    recursion_operator=Operator(
        [
            ["-D + u + u_x*D^-1", "2"],
            ["2*v + v_x*D^-1", "D + u"],
        ]
    ),
    hamiltonian=[
        Structure([["0", "D"], ["D", "0"]], density="-1/2*u_x*v + 1/2*u^2*v + 1/2*v^2"),
        Structure([["D", "-1/2*D^2 + 1/2*u*D + 1/2*u_x"], ["1/2*D^2 + 1/2*u*D", "v*D + 1/2*v_x"]], density="u*v"),
        Structure(
            [
                ["u*D + 1/2*u_x", "1/4*D^3 - 1/2*u*D^2 - (3/4*u_x - 1/4*u^2 - v)*D - 1/4*u_2x + 1/2*u*u_x + 1/2*v_x"],
                [
                    "1/4*D^3 + 1/2*u*D^2 + (1/4*u_x + 1/4*u^2 + v)*D + 1/2*v_x",
                    "(1/2*v_x + u*v)*D + 1/4*v_2x + 1/2*u_x*v + 1/2*u*v_x",
                ],
            ],
            density="2*v",
        ),
    ],
    symplectic=[
        Structure([["0", "D^-1"], ["D^-1", "0"]], density="-1/2*u_x*v + 1/2*u^2*v + 1/2*v^2"),
        Structure(
            [["v*D^-1 + D^-1*v", "1 + D^-1*u"], ["-1 + u*D^-1", "2*D^-1"]],
            density="-1/2*u_x*v_x + 3/4*u^2*v_x + 1/2*u^3*v + 3/2*u*v^2",
        ),
    ],
    master_symmetries=[Master("x*u_t - u_x + 1/2*u^2 + 2*v; x*v_t + 3/2*v_x + 2*u*v")],
    lax_pairs=[
        LaxPair(
            [["0", "1"], ["lambda^2 + lambda*u + u^2/4 + u_x/2 - v", "0"]],
            [
                ["-u_x/4", "-lambda + u/2"],
                [
                    "-lambda^3 - lambda^2*u/2 + lambda*u^2/4 - lambda*u_x/2 + lambda*v + u^3/8 + u*u_x/4"
                    " - u*v/2 - u_2x/4",
                    "u_x/4",
                ],
            ],
        )
    ],
    references=[references.PH10],
    original=[references.KAUP75, references.KUPERSHMIDT85],
)
