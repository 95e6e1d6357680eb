"""The modified vector derivative NLS equation.

It governs the two transverse components of the magnetic field in a wave that crosses a warm plasma obliquely.
At `beta = 0` it is the derivative nonlinear Schrödinger equation of Kaup and Newell, in real and imaginary
parts. The term with `beta` breaks the rotation of phase and yet keeps the hierarchy, as Willox, Hereman and
Verheest showed with two Hamiltonian operators. The parameter has weight 1.

The recursion operator is Baldwin's, with his further parameters set to 0. Item 16 of his menu of examples
prints it beside an equation that has `2*v^2*v_x` in place of `3*v^2*v_x`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="modified-vector-dnls",
    version=2,
    title="Modified vector derivative NLS equation",
    aliases=["MVDNLS"],
    equation="u_t = (u*(u^2 + v^2) + beta*u - v_x)_x; v_t = (v*(u^2 + v^2) + u_x)_x",
    up_to_rank="9/2",
    explicit_up_to_rank="1/2",
    densities_up_to_rank=3,
    weighted=["beta"],
    recursion_operator=Operator(
        [
            ["beta + 2*u^2 + 2*u_x*D^-1*u", "-D + 2*u*v + 2*u_x*D^-1*v"],
            ["D + 2*u*v + 2*v_x*D^-1*u", "2*v^2 + 2*v_x*D^-1*v"],
        ],
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure([["D", "0"], ["0", "D"]], density="u_x*v + 1/4*(u^2 + v^2)^2 + 1/2*beta*u^2"),
        Structure(
            [
                ["2*u*D*u - 2*u_x*D^-1*u_x", "-D^2 + 2*v*D*u - 2*u_x*D^-1*v_x"],
                ["D^2 + 2*u*D*v - 2*v_x*D^-1*u_x", "2*v*D*v - beta*D - 2*v_x*D^-1*v_x"],
            ],
            density="1/2*(u^2 + v^2)",
        ),
    ],
    symplectic=[
        Structure([["D^-1", "0"], ["0", "D^-1"]], density="u_x*v + 1/4*(u^2 + v^2)^2 + 1/2*beta*u^2"),
        Structure(
            [["-2*u*D^-1*u", "1 - 2*u*D^-1*v"], ["-1 - 2*v*D^-1*u", "beta*D^-1 - 2*v*D^-1*v"]],
            density="-1/2*u_x^2 - u_x*v^3 - 1/2*v_x^2 + u^3*v_x - 1/4*u^6 - 3/4*u^4*v^2 - 1/4*beta*u^4"
            " - 3/4*u^2*v^4 - 1/4*v^6 + 1/4*beta*v^4",
        ),
    ],
    master_symmetries=[
        Master(
            "x*(u_t - 1/2*beta*u_x) - 3/2*v_x + u*(u^2 + v^2 + 1/2*beta); "
            "x*(v_t - 1/2*beta*v_x) + 3/2*u_x + v*(u^2 + v^2 - 1/2*beta)"
        )
    ],
    lax_pairs=[
        LaxPair(
            [
                ["(lambda + beta/(8*lambda))*u", "(lambda - beta/(8*lambda))*(v + lambda + beta/(8*lambda))"],
                ["(lambda - beta/(8*lambda))*(v - lambda - beta/(8*lambda))", "-(lambda + beta/(8*lambda))*u"],
            ],
            [
                [
                    "(lambda + beta/(8*lambda))*(u*(u^2 + v^2 + 2*(lambda + beta/(8*lambda))^2) - v_x)",
                    "(lambda - beta/(8*lambda))*(u_x + (v + lambda + beta/(8*lambda))"
                    "*(u^2 + v^2 + 2*(lambda + beta/(8*lambda))^2))",
                ],
                [
                    "(lambda - beta/(8*lambda))*(u_x + (v - lambda - beta/(8*lambda))"
                    "*(u^2 + v^2 + 2*(lambda + beta/(8*lambda))^2))",
                    "-(lambda + beta/(8*lambda))*(u*(u^2 + v^2 + 2*(lambda + beta/(8*lambda))^2) - v_x)",
                ],
            ],
        )
    ],
    references=[references.BALDWIN07, references.GAH03, references.WHV95],
    original=[references.WHV95],
)
