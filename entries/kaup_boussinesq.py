"""The Kaup-Boussinesq system.

The shallow water equations with the first dispersive correction, which Kaup solved with a Schrödinger
operator whose potential depends on the spectral parameter. It is the Broer-Kaup system in variables in
which the dispersion is of third order and sits in one equation.

The three Hamiltonian operators are those of the REDUCE package CDE, with 1 for its coefficient of `v_3x`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="kaup-boussinesq",
    version=2,
    title="Kaup-Boussinesq system",
    aliases=["Kaup's higher-order water wave system"],
    equation="u_t = (u*v)_x + v_3x; v_t = u_x + v*v_x",
    up_to_rank=7,
    explicit_up_to_rank=2,
    densities_up_to_rank=6,
    recursion_operator=Operator([["v", "2*D^2 + 2*u + u_x*D^-1"], ["2", "v + v_x*D^-1"]], references.BALDWIN07),
    hamiltonian=[
        Structure([["0", "D"], ["D", "0"]], references.VITOLO_CDE, density="1/2*(u^2 + u*v^2 - v_x^2)"),
        Structure([["2*D^3 + 2*u*D + u_x", "v*D"], ["v*D + v_x", "2*D"]], references.VITOLO_CDE, density="1/2*u*v"),
        Structure(
            [
                [
                    "4*v*D^3 + 6*v_x*D^2 + (6*v_2x + 4*u*v)*D + 2*v_3x + 2*u*v_x + 2*u_x*v",
                    "4*D^3 + (4*u + v^2)*D + 2*u_x",
                ],
                ["4*D^3 + (4*u + v^2)*D + 2*u_x + 2*v*v_x", "4*v*D + 2*v_x"],
            ],
            references.VITOLO_CDE,
            density="1/2*u",
        ),
    ],
    symplectic=[
        Structure([["0", "D^-1"], ["D^-1", "0"]], density="-1/2*v_x^2 + 1/2*u^2 + 1/2*u*v^2"),
        Structure(
            [["D^-1", "1/2*v*D^-1"], ["1/2*D^-1*v", "D + 1/2*u*D^-1 + 1/2*D^-1*u"]],
            density="-u_x*v_x - 3/4*v*v_x^2 + 3/4*u^2*v + 1/4*u*v^3",
        ),
    ],
    master_symmetries=[Master("x*u_t + 3*v_2x + 2*u*v; x*v_t + 2*u + 1/2*v^2")],
    lax_pairs=[
        LaxPair(
            [["0", "1"], ["lambda^2 + lambda*v/2 - u/4 + v^2/16", "0"]],
            [
                ["-v_x/4", "-2*lambda + v/2"],
                ["-2*lambda^3 - lambda^2*v/2 + lambda*u/2 + lambda*v^2/8 - u*v/8 + v^3/32 - v_2x/4", "v_x/4"],
            ],
        )
    ],
    relations=[Relation("change of variables", "broer-kaup", {"u": "v/2", "v": "(u + v_x)/4"}, time="2")],
    references=[references.BALDWIN07, references.GAH03, references.VITOLO_CDE],
    original=[references.KAUP75],
)
