"""The Calogero-Degasperis equation.

A second modification of KdV, named after Calogero and Degasperis and also after Fokas. It shows that an
equation of third order can hold exponentials and keep a hierarchy. The source has a trigonometric form, which
is the case `a = b` with `u` imaginary, in a moving frame and with time reversed.

Its map to KdV holds the square root of `-2*b/3`, so it is stated at `b = -3/2`. Adding a constant to `u`
brings any negative `b` to that value.
"""

from symkb import Entry, LaxPair, Relation, Structure, references

entry = Entry(
    id="calogero-degasperis",
    version=2,
    title="Calogero-Degasperis equation",
    aliases=["Calogero-Degasperis-Fokas equation", "exponential modified KdV equation"],
    equation="u_t = u_3x - 1/2*u_x^3 + (a*exp(2*u) + b*exp(-2*u))*u_x",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator="D^2 - u_x^2 + 2/3*(a*exp(2*u) + b*exp(-2*u)) + u_x*D^-1*(u_2x + 2/3*(a*exp(2*u)"
    " - b*exp(-2*u)))",
    hamiltonian=[
        Structure("D - u_x*D^-1*u_x", density="-1/2*u_x^2 + (a*exp(2*u) + b*exp(-2*u))/3"),
        Structure("p = (a*exp(2*u) + b*exp(-2*u))/3 - u_x^2; D^3 + p*D + D*p - u_t*D^-1*u_x - u_x*D^-1*u_t"),
    ],
    symplectic=[
        Structure("exp(u)*D^-1*exp(-u) + exp(-u)*D^-1*exp(u)", density="-u_x^2 + 2/3*(a*exp(2*u) + b*exp(-2*u))"),
        Structure(
            "D + 2/3*a*exp(u)*D^-1*exp(u) + 2/3*b*exp(-u)*D^-1*exp(-u)",
            density="u_2x^2/2 + u_x^4/8 - 5/6*u_x^2*(a*exp(2*u) + b*exp(-2*u)) + (a^2*exp(4*u) + b^2*exp(-4*u))/18",
        ),
    ],
    lax_pairs=[
        LaxPair(
            "[[0, lambda*exp(-u) - a*exp(u)/(6*lambda)], [lambda*exp(u) - b*exp(-u)/(6*lambda), 0]]",
            "(4*lambda^2 + a*b/(9*lambda^2) - u_x^2/2 + (a*exp(2*u) + b*exp(-2*u))/3)"
            "*[[0, lambda*exp(-u) - a*exp(u)/(6*lambda)], [lambda*exp(u) - b*exp(-u)/(6*lambda), 0]]"
            " + u_2x*[[0, -lambda*exp(-u) - a*exp(u)/(6*lambda)], [lambda*exp(u) + b*exp(-u)/(6*lambda), 0]]"
            " + (2*lambda^2 - a*b/(18*lambda^2))*u_x*[[1, 0], [0, -1]]",
        )
    ],
    relations=[
        Relation(
            "miura",
            "kdv",
            {"u": "1/2*u_2x - 1/4*u_x^2 - u_x*exp(-u) + a/6*exp(2*u) - 1/4*exp(-2*u)"},
            provided={"b": "-3/2"},
        )
    ],
    references=[references.DE_KOSTER21],
    original=[references.FOKAS80],
)
