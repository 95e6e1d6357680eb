"""The short pulse equation.

Schäfer and Wayne derived it for optical pulses only a few cycles long, where the nonlinear Schrödinger
equation fails. It had appeared in Rabelo's list of equations that describe surfaces of constant negative
curvature. A change of the independent variable turns it into the sine-Gordon equation. Its higher
symmetries hold the root of `1 + u_x^2`.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="short-pulse",
    version=2,
    title="Short pulse equation",
    aliases=["SP", "Schäfer-Wayne equation"],
    equation="u_xt = u + 1/6*(u^3)_2x",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    blocks=["(1 + u_x^2)^(1/2)"],
    recursion_operator="1/(1 + u_x^2)*D^2 - 3*u_x*u_2x/(1 + u_x^2)^2*D - u_x*u_3x/(1 + u_x^2)^2"
    " + 3*u_x^2*u_2x^2/(1 + u_x^2)^3 + (u_3x/(1 + u_x^2)^(3/2)"
    " - 3*u_x*u_2x^2/(1 + u_x^2)^(5/2))*D^-1*(u_2x/(1 + u_x^2)^(3/2))",
    hamiltonian=[Structure("D"), Structure("D^-1 + u_x*D^-1*u_x", density="1/2*u^2")],
    symplectic=[
        Structure("s = sqrt(1 + u_x^2); 1/s*D*(1/s) + u_2x/s^3*D^-1*(u_2x/s^3)", density="1/2*u^2"),
        Structure("s = sqrt(1 + u_x^2); j = 1/s*D*(1/s) + u_2x/s^3*D^-1*(u_2x/s^3); j*D*j"),
    ],
    lax_pairs=[
        LaxPair(
            [["lambda", "lambda*u_x"], ["lambda*u_x", "-lambda"]],
            [
                ["lambda*u^2/2 + 1/(4*lambda)", "lambda*u^2*u_x/2 - u/2"],
                ["lambda*u^2*u_x/2 + u/2", "-lambda*u^2/2 - 1/(4*lambda)"],
            ],
            references.PC24,
        )
    ],
    references=[references.PC24],
    original=[references.RABELO89, references.SW04],
)
