"""The Ostrovsky-Vakhnenko equation.

Ostrovsky's equation for long waves in a rotating fluid, without its short-wave dispersion. Vakhnenko
derived it for waves in a relaxing medium, and found solitons in the shape of loops. It is the limit of the
Degasperis-Procesi equation for short waves, and Brunelli and Sakovich tie it to the Sawada-Kotera equation.
Its first higher symmetry has order 5, and holds the cube root of `1 + 3*u_2x`.

The recursion operator is the first Hamiltonian operator times the symplectic one, and has order 6.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

entry = Entry(
    id="ostrovsky-vakhnenko",
    version=2,
    title="Ostrovsky-Vakhnenko equation",
    aliases=["Vakhnenko equation", "reduced Ostrovsky equation"],
    equation="u_xt + (u*u_x)_x + u = 0",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    blocks=["(1 + 3*u_2x)^(1/3)"],
    recursion_operator=Operator("m = 1 + 3*u_2x; D^3*m^(-2/3)*D^-1*m^(-1/3)*D^3*m^(-1/3)*D^-1*m^(-2/3)*D^2"),
    hamiltonian=[
        Structure("D"),
        Structure("m = 1 + 3*u_2x; D^3*m^(-2/3)*D^-1*m^(-1/3)*D^3*m^(-1/3)*D^-1*m^(-2/3)*D^3", rederive=False),
    ],
    symplectic=[Structure("m = 1 + 3*u_2x; D^2*m^(-2/3)*D^-1*m^(-1/3)*D^3*m^(-1/3)*D^-1*m^(-2/3)*D^2")],
    lax_pairs=[
        LaxPair(
            [["0", "1", "0"], ["-lambda*u_x", "0", "1"], ["-lambda/3", "lambda*u_x", "0"]],
            [["0", "-u", "1/lambda"], ["lambda*u*u_x - 1/3", "0", "-u"], ["-2*lambda*u/3", "-lambda*u*u_x - 1/3", "0"]],
        )
    ],
    references=[references.BS13],
)
