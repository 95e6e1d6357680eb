"""The Heisenberg ferromagnet.

A line of unit spins, each of which precesses about the field of its neighbours. It also moves the tangent
of a thin vortex filament, and is gauge equivalent to the nonlinear Schrödinger equation.

The field `u` is the stereographic projection of the spin, `v` is that of the opposite point, and the
imaginary unit is absorbed in `t`. Rotations of the sphere act on both as one Möbius transformation, which
gives the three symmetries of order 0. The form is the usual one and has not been compared with a source.

The examples of the REDUCE package CDE give the two Hamiltonian operators without an equation, in real
coordinates `u1` and `u2`. They are written here, up to a factor each, in `u = u1 + i*u2` and
`v = -1/(u1 - i*u2)`. The second recursion operator is made of the rotations, and raises no symmetry.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="heisenberg",
    version=2,
    title="Heisenberg ferromagnet",
    aliases=["continuous Heisenberg spin chain", "isotropic Landau-Lifshitz equation"],
    equation="u_t = u_2x - 2*u_x^2/(u - v); v_t = -v_2x - 2*v_x^2/(u - v)",
    up_to_order=3,
    explicit_up_to_order=2,
    densities_up_to_order=1,
    recursion_operator=[
        Operator(
            [
                ["D - 2*u_x/(u - v) + 2*u_x*D^-1*(v_x/(u - v)^2)", "-2*u_x*D^-1*(u_x/(u - v)^2)"],
                ["2*v_x*D^-1*(v_x/(u - v)^2)", "-D - 2*v_x/(u - v) - 2*v_x*D^-1*(u_x/(u - v)^2)"],
            ],
        ),
        Operator(
            [
                [
                    "u^2*D^-1*(1/(u - v)^2) - 2*u*D^-1*(v/(u - v)^2) + D^-1*(v^2/(u - v)^2)",
                    "-u^2*D^-1*(1/(u - v)^2) + 2*u*D^-1*(u/(u - v)^2) - D^-1*(u^2/(u - v)^2)",
                ],
                [
                    "v^2*D^-1*(1/(u - v)^2) - 2*v*D^-1*(v/(u - v)^2) + D^-1*(v^2/(u - v)^2)",
                    "-v^2*D^-1*(1/(u - v)^2) + 2*v*D^-1*(u/(u - v)^2) - D^-1*(u^2/(u - v)^2)",
                ],
            ],
        ),
    ],
    hamiltonian=[
        Structure([["0", "(u - v)^2"], ["-(u - v)^2", "0"]], references.VITOLO_CDE, density="-u_x*v_x/(u - v)^2"),
        Structure(
            [
                ["2*u_x*D^-1*u_x", "(u - v)^2*D - 2*(u - v)*v_x + 2*u_x*D^-1*v_x"],
                ["(u - v)^2*D + 2*(u - v)*u_x + 2*v_x*D^-1*u_x", "2*v_x*D^-1*v_x"],
            ],
            references.VITOLO_CDE,
            density="v_x/(u - v)",
        ),
    ],
    symplectic=[
        Structure([["0", "1/(u - v)^2"], ["-1/(u - v)^2", "0"]], density="u_x*v_x/(u - v)^2"),
        Structure(
            [
                [
                    "1/(u - v)^2*(v^2*D^-1 - 2*v*D^-1*v + D^-1*v^2)*(1/(u - v)^2)",
                    "-1/(u - v)^2*(v^2*D^-1 - 2*v*D^-1*u + D^-1*u^2)*(1/(u - v)^2)",
                ],
                [
                    "-1/(u - v)^2*(u^2*D^-1 - 2*u*D^-1*v + D^-1*v^2)*(1/(u - v)^2)",
                    "1/(u - v)^2*(u^2*D^-1 - 2*u*D^-1*u + D^-1*u^2)*(1/(u - v)^2)",
                ],
            ],
            density="-v_x/(u - v)",
        ),
    ],
    master_symmetries=[Master("x*u_t + u_x; x*v_t - v_x")],
    lax_pairs=[
        LaxPair(
            [
                ["lambda*(u + v)/(u - v)", "-2*lambda*u*v/(u - v)"],
                ["2*lambda/(u - v)", "-lambda*(u + v)/(u - v)"],
            ],
            [
                [
                    "-2*lambda^2*(u + v)/(u - v) - 2*lambda*(u*v_x + u_x*v)/(u - v)^2",
                    "4*lambda^2*u*v/(u - v) + 2*lambda*(u^2*v_x + u_x*v^2)/(u - v)^2",
                ],
                [
                    "-4*lambda^2/(u - v) - 2*lambda*(u_x + v_x)/(u - v)^2",
                    "2*lambda^2*(u + v)/(u - v) + 2*lambda*(u*v_x + u_x*v)/(u - v)^2",
                ],
            ],
        )
    ],
    relations=[Relation("miura", "broer-kaup", {"u": "-v_2x/v_x - 2*v_x/(u - v)", "v": "u_x*v_x/(u - v)^2"}, time="2")],
    original=[references.LL35],
)
