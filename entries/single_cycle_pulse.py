"""The single-cycle pulse equation.

Sakovich singled it out as the second integrable case of a family that holds the short pulse equation. It is a
reduction of a coupled system that was known before. Its smooth solitons can be as short as one cycle of the
carrier wave. The form is the usual one and has not been compared with a source.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="single-cycle-pulse",
    version=2,
    title="Single-cycle pulse equation",
    aliases=["modified short pulse equation"],
    equation="u_xt = u + 1/2*u*(u^2)_2x",
    up_to_order=3,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    blocks=["1/(1 + u_x^2)"],
    recursion_operator="1/(1 + u_x^2)^2*D^2 - 2*u_x*u_2x/(1 + u_x^2)^3*D - 4*u_x*u_3x/(1 + u_x^2)^3"
    " + 12*u_x^2*u_2x^2/(1 + u_x^2)^4 + 2*(u_3x/(1 + u_x^2)^3"
    " - 3*u_x*u_2x^2/(1 + u_x^2)^4)*D^-1*u_2x + 2*u_x*D^-1*(u_4x/(1 + u_x^2)^3"
    " - 12*u_x*u_2x*u_3x/(1 + u_x^2)^4 + 3*u_2x^3*(7*u_x^2 - 1)/(1 + u_x^2)^5)",
    hamiltonian=[
        Structure("D^-1", density="1/2*u^2*(1 - u_x^2)"),
        Structure("s = 1/(1 + u_x^2); g = u_3x*s^3 - 3*u_x*u_2x^2*s^4; s*D*s - 2*g*D^-1*u_x - 2*u_x*D^-1*g"),
    ],
    symplectic=[
        Structure("D", density="1/2*u^2*(1 - u_x^2)"),
        Structure(
            "s = 1/(1 + u_x^2); g = u_3x*s^3 - 3*u_x*u_2x^2*s^4; D*(s*D*s - 2*g*D^-1*u_x - 2*u_x*D^-1*g)*D",
        ),
    ],
    lax_pairs=[
        LaxPair(
            [["lambda*(1 - u_x^2)", "2*lambda*u_x"], ["2*lambda*u_x", "-lambda*(1 - u_x^2)"]],
            [
                ["lambda*u^2*(1 - u_x^2) + 1/(4*lambda)", "2*lambda*u^2*u_x - u"],
                ["2*lambda*u^2*u_x + u", "-lambda*u^2*(1 - u_x^2) - 1/(4*lambda)"],
            ],
        )
    ],
    references=[references.SAKOVICH16],
    original=[references.SAKOVICH16],
)
