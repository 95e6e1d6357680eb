"""The Krichever-Novikov equation.

Krichever and Novikov met it while studying solutions of the Kadomtsev-Petviashvili equation that come from an
elliptic curve. It stands apart among the integrable equations of its form: when the cubic has simple roots,
no differential substitution links it to KdV, by a result that Adler cites.

The source has any polynomial of degree at most four, and a term in `u_x`. For a general one, a Möbius
transformation of `u` and a moving frame give this form.

The Lax pair holds the root of the cubic at `lambda`, so its spectral parameter lies on the elliptic curve.
"""

from symkb import Entry, LaxPair, Structure, references

# The Lax pair is built on M, whose determinant is -4 times the cubic at u times the cubic at lambda.
MU = "sqrt(24*(lambda^3 + a*lambda + b))"
M = (
    "[[-(lambda*u + a)*(u + lambda) - 2*b, (lambda*u - a)^2 - 4*b*(u + lambda)],"
    " [-(u - lambda)^2, (lambda*u + a)*(u + lambda) + 2*b]]"
)

entry = Entry(
    id="krichever-novikov",
    version=2,
    title="Krichever-Novikov equation",
    aliases=["KN equation"],
    equation="u_t = u_3x - 3/2*u_2x^2/u_x + (u^3 + a*u + b)/u_x",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator="D^4 - 4*u_2x/u_x*D^3 - (2*u_3x/u_x - 6*u_2x^2/u_x^2 + 4/3*(u^3 + a*u + b)/u_x^2)*D^2"
    " - (2*u_4x/u_x - 8*u_2x*u_3x/u_x^2 + 6*u_2x^3/u_x^3 - 4*(u^3 + a*u + b)*u_2x/u_x^3"
    " + 2/3*(3*u^2 + a)/u_x)*D + u_5x/u_x - 4*u_2x*u_4x/u_x^2 - 2*u_3x^2/u_x^2"
    " + 8*u_2x^2*u_3x/u_x^3 - 3*u_2x^4/u_x^4 + 4/3*(u^3 + a*u + b)*u_2x^2/u_x^4"
    " - 8/3*(3*u^2 + a)*u_2x/u_x^2 + 4/9*(u^3 + a*u + b)^2/u_x^4 + 20/3*u - (u_3x"
    " - 3/2*u_2x^2/u_x + (u^3 + a*u + b)/u_x)*D^-1*(u_4x/u_x^2 - 4*u_2x*u_3x/u_x^3"
    " + 3*u_2x^3/u_x^4 - 2*(u^3 + a*u + b)*u_2x/u_x^4 + (3*u^2 + a)/u_x^2) - u_x*D^-1*(u_6x/u_x^2"
    " - 6*u_2x*u_5x/u_x^3 - 10*u_3x*u_4x/u_x^3 + 45/2*u_2x^2*u_4x/u_x^4 + 30*u_2x*u_3x^2/u_x^4"
    " - 60*u_2x^3*u_3x/u_x^5 + 45/2*u_2x^5/u_x^6"
    " - 5/3*(u^3 + a*u + b)*(u_4x/u_x^4 - 8*u_2x*u_3x/u_x^5 + 10*u_2x^3/u_x^6)"
    " - (3*u^2 + a)*(10/3*u_3x/u_x^3 - 15/2*u_2x^2/u_x^4) - 10*u*u_2x/u_x^2"
    " + 10/9*(u^3 + a*u + b)^2*u_2x/u_x^6 - 5/9*(u^3 + a*u + b)*(3*u^2 + a)/u_x^4 + 10/3)",
    hamiltonian=[
        Structure("u_x*D^-1*u_x", density="u_2x^2/(2*u_x^2) + (u^3 + a*u + b)/(3*u_x^2)"),
        Structure(
            "r = u^3 + a*u + b; p = 2*u_x*u_3x - 3*u_2x^2 - 2/3*r; "
            "g = u_5x - 5*u_2x*u_4x/u_x - 5/2*u_3x^2/u_x + 25/2*u_2x^2*u_3x/u_x^2 - 45/8*u_2x^4/u_x^3"
            " - 5/3*r*u_3x/u_x^2 + 25/6*r*u_2x^2/u_x^3 - 5/3*(3*u^2 + a)*u_2x/u_x - 5/18*r^2/u_x^3 + 10/3*u*u_x; "
            "u_x*D^3*u_x + p*D + D*p + u_t*D^-1*u_t + g*D^-1*u_x + u_x*D^-1*g",
        ),
    ],
    symplectic=[Structure("1/u_x*D*(1/u_x)", density="u_2x^2/(2*u_x^2) + (u^3 + a*u + b)/(3*u_x^2)")],
    lax_pairs=[
        LaxPair(
            f"1/({MU}*u_x)*{M}",
            f"((u_2x^2/2 - u_x*u_3x - (u^3 + a*u + b)/3)/({MU}*u_x^3) - 4*(3*lambda^2 + a)/({MU}^2*u_x))*{M}"
            f" + 2*u_2x/({MU}*u_x)*[[-2*lambda*u - lambda^2 - a, 2*lambda*(lambda*u - a) - 4*b],"
            " [2*(lambda - u), 2*lambda*u + lambda^2 + a]]"
            " + 1/(3*u_x)*[[-2*lambda*u - u^2 - a, 2*u*(lambda*u - a) - 4*b], [2*(u - lambda), 2*lambda*u + u^2 + a]]"
            f" + 4*u_x/{MU}*[[lambda, -lambda^2], [1, -lambda]]",
        )
    ],
    references=[references.ADLER97],
)
