"""The Cavalcante-Tenenblat equation.

Cavalcante and Tenenblat found it among the equations whose solutions describe surfaces of constant negative
curvature. That geometry gives it a linear problem and its conservation laws. Its higher symmetries are
algebraic, with half-integer powers of `u_x`. The form is the usual one and has not been compared with a
source.

The Lax pair sees only `u_x`.
"""

from symkb import Entry, LaxPair, Master, Structure

entry = Entry(
    id="cavalcante-tenenblat",
    version=2,
    title="Cavalcante-Tenenblat equation",
    equation="u_t = (u_x^(-1/2))_2x + u_x^(3/2)",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator="1/u_x*D^2 - 3*u_2x/(2*u_x^2)*D - u_3x/(2*u_x^2) + 3*u_2x^2/(4*u_x^3) - u_x"
    " - (u_3x/(4*u_x^(3/2)) - 3*u_2x^2/(8*u_x^(5/2)) - u_x^(3/2)/2)*D^-1*(u_2x/u_x^(3/2))",
    hamiltonian=[
        Structure("u_x*D^-1 + D^-1*u_x", density="-1/8*u_2x^2/u_x^(5/2) - 1/2*u_x^(3/2)"),
        Structure("D - u_x*D^-1*u_x", density="-2*sqrt(u_x)"),
    ],
    symplectic=[
        Structure("exp(u)*D^-1*exp(-u) + exp(-u)*D^-1*exp(u)", density="-4*sqrt(u_x)"),
        Structure(
            "1/sqrt(u_x)*D*(1/sqrt(u_x)) - u_2x/(4*u_x^(3/2))*D^-1*(u_2x/u_x^(3/2))",
            density="-1/4*u_2x^2/u_x^(5/2) - u_x^(3/2)",
        ),
    ],
    master_symmetries=[Master("u_2x/u_x - 2*u_t*D^-1*(sqrt(u_x))")],
    lax_pairs=[
        LaxPair(
            [["lambda + u_x/2", "lambda"], ["-lambda", "-lambda - u_x/2"]],
            [
                ["u_t/2 - 2*lambda^2/sqrt(u_x)", "lambda*(u_2x/(2*u_x) + u_x - 2*lambda)/sqrt(u_x)"],
                ["lambda*(u_2x/(2*u_x) - u_x + 2*lambda)/sqrt(u_x)", "2*lambda^2/sqrt(u_x) - u_t/2"],
            ],
        )
    ],
)
