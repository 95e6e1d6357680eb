"""The Tzitzeica equation.

Tzitzeica found it for the surfaces that are known as affine spheres. With the Liouville and sine-Gordon
equations it completes, up to changes of variable, the list of nonlinear equations `u_xt = f(u)` that have
higher symmetries. Its first higher symmetry has order five, so a search that stops at order three misses it.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="tzitzeica",
    version=2,
    title="Tzitzeica equation",
    aliases=["Dodd-Bullough equation", "Dodd-Bullough-Mikhailov equation"],
    equation="u_xt = exp(u) - exp(-2*u)",
    up_to_order=7,
    explicit_up_to_order=1,
    densities_up_to_order=3,
    recursion_operator="D^6 + 6*(u_2x - u_x^2)*D^4 + 9*(u_3x - 2*u_x*u_2x)*D^3 + (5*u_4x - 22*u_x*u_3x - 13*u_2x^2"
    " - 6*u_x^2*u_2x + 9*u_x^4)*D^2 + (u_5x - 8*u_x*u_4x - 15*u_2x*u_3x - 3*u_x^2*u_3x"
    " - 6*u_x*u_2x^2 + 18*u_x^3*u_2x)*D - 4*u_x*(u_5x + 5*u_2x*u_3x - 5*u_x^2*u_3x - 5*u_x*u_2x^2"
    " + u_x^5) + 2*(u_5x + 5*u_2x*u_3x - 5*u_x^2*u_3x - 5*u_x*u_2x^2 + u_x^5)*D^-1*u_2x"
    " + 2*u_x*D^-1*(u_6x + 5*u_2x*u_4x - 5*u_x^2*u_4x + 5*u_3x^2 - 20*u_x*u_2x*u_3x - 5*u_2x^3"
    " + 5*u_x^4*u_2x)",
    hamiltonian=[
        Structure("D^-1", density="exp(u) + 1/2*exp(-2*u)"),
        Structure(
            "p = 3*(u_2x - u_x^2); q = -2*u_4x - 2*u_x*u_3x + 5/2*u_2x^2 - 3*u_x^2*u_2x + 9/2*u_x^4; "
            "g = u_5x + 5*u_2x*u_3x - 5*u_x^2*u_3x - 5*u_x*u_2x^2 + u_x^5; "
            "D^5 + p*D^3 + D^3*p + q*D + D*q - 2*g*D^-1*u_x - 2*u_x*D^-1*g",
        ),
    ],
    symplectic=[Structure("D", density="exp(u) + 1/2*exp(-2*u)")],
    lax_pairs=[
        LaxPair(
            [["-u_x", "0", "lambda"], ["lambda", "u_x", "0"], ["0", "lambda", "0"]],
            [["0", "exp(-2*u)/lambda", "0"], ["0", "0", "exp(u)/lambda"], ["exp(u)/lambda", "0", "0"]],
        )
    ],
    references=[references.GAH03],
    original=[references.TZITZEICA08],
)
