"""The Novikov equation.

Vladimir Novikov found it by classifying equations of the Camassa-Holm kind by their symmetries. It has
peakons and a cubic nonlinearity. Hone and Wang give a Lax pair, and relate it to a negative flow of the
Sawada-Kotera hierarchy. Its first higher symmetry has order 5, and holds the cube root of `u - u_2x`. The
form is the usual one and has not been compared with a source.

The recursion operator is the Hamiltonian operator times the symplectic one, and has order 6. Whether it is
hereditary is left undecided.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

entry = Entry(
    id="novikov",
    version=2,
    title="Novikov equation",
    equation="m_t + u^2*m_x + 3*u*u_x*m = 0, m = u - u_xx",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator(
        "m = u - u_2x; 1/m*D*(1/m)*(1 - D^2)*m^(-1/3)*D^-1*m^(-2/3)*(D^3 - 4*D)*m^(-2/3)*D^-1*m^(-1/3)*(1 - D^2)",
    ),
    hamiltonian=[Structure("m = u - u_2x; 1/m*D*(1/m)")],
    symplectic=[
        Structure(
            "m = u - u_2x; (1 - D^2)*m^(-1/3)*D^-1*m^(-2/3)*(D^3 - 4*D)*m^(-2/3)*D^-1*m^(-1/3)*(1 - D^2)",
            density="9/2*(u^2 + u_x^2)",
        )
    ],
    lax_pairs=[
        LaxPair(
            [["0", "lambda*(u - u_2x)", "1"], ["0", "0", "lambda*(u - u_2x)"], ["1", "0", "0"]],
            [
                ["-u*u_x", "u_x/lambda - lambda*u^2*(u - u_2x)", "u_x^2"],
                ["u/lambda", "-1/lambda^2", "-u_x/lambda - lambda*u^2*(u - u_2x)"],
                ["-u^2", "u/lambda", "u*u_x"],
            ],
        )
    ],
    references=[references.HW08],
    original=[references.NOVIKOV09],
)
