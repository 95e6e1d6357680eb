"""The dispersionless Boussinesq system.

A system of hydrodynamic type with three fields, from the family of dispersionless limits of Lax equations.
It serves as an example for programs that compute integrability structures: it has two local Hamiltonian
operators of first order, and recursion operators with several nonlocal terms. Uniformity leaves one weight
free, and the weights are those of the source.

The second Hamiltonian operator is the skew-adjoint combination, with factors 9 and 5, that the source takes
of two invariant operators. No Lax pair is listed: a dispersionless one has a Poisson bracket in place of the
commutator, which the checks do not read.
"""

from symkb import Entry, Master, Operator, Printed, Structure, references

entry = Entry(
    id="dispersionless-boussinesq",
    version=1,
    title="Dispersionless Boussinesq system",
    equation="u_t = w*w_x + v_x; v_t = -u*w_x - 3*w*u_x; w_t = u_x",
    up_to_rank=9,
    explicit_up_to_rank=3,
    densities_up_to_rank=8,
    weights=["w=2"],
    recursion_operator=[
        Operator(
            [
                ["4*v + 2*w^2 - (v_x + w*w_x)*D^-1", "3*u - 2*u_x*D^-1", "u*w - 4*u_x*D^-1*w"],
                ["-11*u*w + (u*w_x + 3*u_x*w)*D^-1", "4*v - 2*v_x*D^-1", "-3*u^2 - 6*w^3 - 4*v_x*D^-1*w"],
                ["3*u - u_x*D^-1", "2*w - 2*w_x*D^-1", "4*v + 8*w^2 - 4*w_x*D^-1*w"],
            ],
            references.VITOLO_CDE,
        ),
        Operator(
            [
                ["-(v_x + w*w_x)*D^-1", "-u_x*D^-1", "(u*w_x + u_x*w)*D^-1 - 2*u_x*D^-1*w"],
                ["(u*w_x + 3*u_x*w)*D^-1", "-v_x*D^-1", "(u*u_x + 2*v_x*w + 3*w^2*w_x)*D^-1 - 2*v_x*D^-1*w"],
                ["-u_x*D^-1", "-w_x*D^-1", "-(v_x + 2*w*w_x)*D^-1 - 2*w_x*D^-1*w"],
            ],
            references.VITOLO_CDE,
        ),
    ],
    hamiltonian=[
        Structure(
            [["D", "0", "0"], ["0", "-4*w*D - 2*w_x", "D"], ["0", "D", "0"]],
            references.VITOLO_CDE,
            density="u*v + 1/2*u*w^2",
        ),
        Structure(
            [
                ["-(4*v + 2*w^2)*D - 2*v_x - 2*w*w_x", "11*u*w*D + 9*u*w_x + 5*u_x*w", "-3*u*D - u_x"],
                [
                    "11*u*w*D + 2*u*w_x + 6*u_x*w",
                    "(3*u^2 + 16*v*w + 6*w^3)*D + 3*u*u_x + 8*v*w_x + 8*v_x*w + 9*w^2*w_x",
                    "-4*v*D - v_x",
                ],
                ["-3*u*D - 2*u_x", "-4*v*D - 3*v_x", "-2*w*D - w_x"],
            ],
            references.VITOLO_CDE,
            density="-1/2*u",
        ),
        Structure(
            [
                [
                    "(u_x*w + u*w_x)*D^-1*u_x + u_x*D^-1*(u_x*w + u*w_x) - (v_x + w*w_x)*D^-1*(v_x + w*w_x)",
                    "(u_x*w + u*w_x)*D^-1*v_x + u_x*D^-1*(u*u_x + 2*v_x*w + 3*w^2*w_x)"
                    " + (v_x + w*w_x)*D^-1*(3*u_x*w + u*w_x)",
                    "(u_x*w + u*w_x)*D^-1*w_x - u_x*D^-1*(v_x + 2*w*w_x) - (v_x + w*w_x)*D^-1*u_x",
                ],
                [
                    "(u*u_x + 2*v_x*w + 3*w^2*w_x)*D^-1*u_x + v_x*D^-1*(u_x*w + u*w_x)"
                    " + (3*u_x*w + u*w_x)*D^-1*(v_x + w*w_x)",
                    "(u*u_x + 2*v_x*w + 3*w^2*w_x)*D^-1*v_x + v_x*D^-1*(u*u_x + 2*v_x*w + 3*w^2*w_x)"
                    " - (3*u_x*w + u*w_x)*D^-1*(3*u_x*w + u*w_x)",
                    "(u*u_x + 2*v_x*w + 3*w^2*w_x)*D^-1*w_x - v_x*D^-1*(v_x + 2*w*w_x) + (3*u_x*w + u*w_x)*D^-1*u_x",
                ],
                [
                    "-(v_x + 2*w*w_x)*D^-1*u_x + w_x*D^-1*(u_x*w + u*w_x) - u_x*D^-1*(v_x + w*w_x)",
                    "-(v_x + 2*w*w_x)*D^-1*v_x + w_x*D^-1*(u*u_x + 2*v_x*w + 3*w^2*w_x) + u_x*D^-1*(3*u_x*w + u*w_x)",
                    "-(v_x + 2*w*w_x)*D^-1*w_x - w_x*D^-1*(v_x + 2*w*w_x) - u_x*D^-1*u_x",
                ],
            ],
        ),
    ],
    symplectic=[
        Structure(
            [["D^-1", "0", "0"], ["0", "0", "D^-1"], ["0", "D^-1", "2*w*D^-1 + 2*D^-1*w"]],
            references.VITOLO_CDE,
            density="u*v + 1/2*u*w^2",
        ),
        Structure(
            [
                [
                    "(v + 1/2*w^2)*D^-1 + D^-1*(v + 1/2*w^2)",
                    "1/2*u*D^-1 + D^-1*u",
                    "-3/2*u*w*D^-1 + u*D^-1*w + D^-1*u*w",
                ],
                [
                    "u*D^-1 + 1/2*D^-1*u",
                    "1/2*w*D^-1 + 1/2*D^-1*w",
                    "(3/2*v + 3/2*w^2)*D^-1 + w*D^-1*w + 1/2*D^-1*(v + 3*w^2)",
                ],
                [
                    "u*w*D^-1 + w*D^-1*u - 3/2*D^-1*u*w",
                    "(1/2*v + 3/2*w^2)*D^-1 + w*D^-1*w + 3/2*D^-1*(v + w^2)",
                    "-(3/4*u^2 - 3*v*w - 7/2*w^3)*D^-1 + (v + 3*w^2)*D^-1*w + w*D^-1*(v + 3*w^2)"
                    " - 3/4*D^-1*(u^2 - 4*v*w - 14/3*w^3)",
                ],
            ],
            density="-u^3*w + 3/2*u*v^2 + 3/2*u*v*w^2 + 3/8*u*w^4",
        ),
    ],
    master_symmetries=[
        Master(
            "x*(u*v)_x + 1/2*u_t*D^-1*u + u_x*D^-1*(v + w^2); "
            "x*(v*v_x - 4*u*u_x*w - u^2*w_x - v_x*w^2 - 3*w^3*w_x) + 1/2*v_t*D^-1*u + v_x*D^-1*(v + w^2); "
            "x*(u*u_x + (v*w)_x + 3*w^2*w_x) + 1/2*w_t*D^-1*u + w_x*D^-1*(v + w^2)"
        )
    ],
    printed=[
        Printed("0; 1; 0", references.VITOLO_CDE),
        Printed("u*w_x + u_x*w; u*u_x + 2*v_x*w + 3*w^2*w_x; -v_x - 2*w*w_x", references.VITOLO_CDE),
        Printed("w", references.VITOLO_CDE, kind="density"),
        Printed("u", references.VITOLO_CDE, kind="density"),
        Printed("v + w^2", references.VITOLO_CDE, kind="density"),
    ],
    references=[references.VITOLO_CDE],
)
