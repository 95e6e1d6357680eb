"""The Degasperis-Procesi equation.

Degasperis and Procesi found it with a test of asymptotic integrability, as the one companion of KdV and
Camassa-Holm in a family of dispersive equations. It has peakons, and shocks too. It differs from
Camassa-Holm in two coefficients, but its linear problem has order three, and its first higher symmetry has
order five.

The recursion operator has order six, and its images lie beyond the orders searched. Whether it is hereditary
is left undecided.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

entry = Entry(
    id="degasperis-procesi",
    version=2,
    title="Degasperis-Procesi equation",
    aliases=["DP"],
    equation="m_t + u*m_x + 3*u_x*m = 0, m = u - u_xx",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator(
        "m = u - u_2x; (D^3 - 4*D)*m^(-2/3)*D^-1*m^(-1/3)*(D^3 - D)*m^(-1/3)*D^-1*m^(-2/3)*(1 - D^2)"
    ),
    symplectic=[
        Structure(
            "m = u - u_2x; (1 - D^2)*m^(-2/3)*D^-1*m^(-1/3)*(D^3 - D)*m^(-1/3)*D^-1*m^(-2/3)*(1 - D^2)",
            density="9/2*u",
        )
    ],
    lax_pairs=[
        LaxPair(
            [["0", "1", "0"], ["0", "0", "1"], ["lambda*(u - u_2x)", "1", "0"]],
            [["u_x", "-u", "1/lambda"], ["u", "1/lambda", "-u"], ["u_x - lambda*u*(u - u_2x)", "0", "1/lambda - u_x"]],
        )
    ],
    references=[references.ZT09],
    original=[references.DP99],
)
