"""The Landau-Lifshitz equation.

Landau and Lifshitz's equation for the magnetisation of a ferromagnet, in one dimension, without damping,
and with biaxial anisotropy. Its spectral parameter lies on an elliptic curve, and the Heisenberg, nonlinear
Schrödinger and sine-Gordon equations are limits of it.

The fields are the stereographic coordinates of the Heisenberg ferromagnet, and the anisotropy is the
quartic `u^4 + a*u^2 + 1`. At `a = 2` and `a = -2` that has double roots: the magnet is uniaxial, and the
rotation about its axis is a symmetry. The form is the usual one and has not been compared with a source.

The Lax pair holds the root of `lambda^4 - a*lambda^2 + 1`, and so lives on the elliptic curve. The recursion
operator for all `a` has order 2. The uniaxial magnet has one of order 1, given here at `a = 2`;
`symkb operator` finds its like at `a = -2`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

# The energy density, and the root that the Lax pair holds.
ENERGY = "(u_x*v_x + u^2*v^2 + a*u*v + 1)/(u - v)^2"
MU = "sqrt(lambda^4 - a*lambda^2 + 1)/lambda"

entry = Entry(
    id="landau-lifshitz",
    version=2,
    title="Landau-Lifshitz equation",
    aliases=["anisotropic Heisenberg ferromagnet"],
    equation="u_t = u_2x - 2*(u_x^2 + u^4 + a*u^2 + 1)/(u - v) + 2*u^3 + a*u; "
    "v_t = -v_2x - 2*(v_x^2 + v^4 + a*v^2 + 1)/(u - v) - 2*v^3 - a*v",
    up_to_order=3,
    explicit_up_to_order=1,
    densities_up_to_order=1,
    recursion_operator=[
        Operator(
            [
                [
                    f"(D - 2*u_x/(u - v))^2 + 4*{ENERGY} + 2*u_t*D^-1*(v_x/(u - v)^2) + 2*u_x*D^-1*(v_t/(u - v)^2)",
                    "-2*u_t*D^-1*(u_x/(u - v)^2) - 2*u_x*D^-1*(u_t/(u - v)^2)",
                ],
                [
                    "2*v_t*D^-1*(v_x/(u - v)^2) + 2*v_x*D^-1*(v_t/(u - v)^2)",
                    f"(D + 2*v_x/(u - v))^2 + 4*{ENERGY} - 2*v_t*D^-1*(u_x/(u - v)^2) - 2*v_x*D^-1*(u_t/(u - v)^2)",
                ],
            ],
        ),
        Operator(
            [
                [
                    "D - 2*u_x/(u - v) + 2*u_x*D^-1*(v_x/(u - v)^2) + 2*(u^2 + 1)*D^-1*((v^2 + 1)/(u - v)^2)",
                    "-2*u_x*D^-1*(u_x/(u - v)^2) - 2*(u^2 + 1)*D^-1*((u^2 + 1)/(u - v)^2)",
                ],
                [
                    "2*v_x*D^-1*(v_x/(u - v)^2) + 2*(v^2 + 1)*D^-1*((v^2 + 1)/(u - v)^2)",
                    "-D - 2*v_x/(u - v) - 2*v_x*D^-1*(u_x/(u - v)^2) - 2*(v^2 + 1)*D^-1*((u^2 + 1)/(u - v)^2)",
                ],
            ],
            provided={"a": "2"},
        ),
    ],
    hamiltonian=[
        Structure([["0", "(u - v)^2"], ["-(u - v)^2", "0"]], density=f"-{ENERGY}"),
        Structure(
            [
                [
                    "2*u_t*D^-1*u_x + 2*u_x*D^-1*u_t",
                    f"((D - 2*u_x/(u - v))^2 + 4*{ENERGY})*(u - v)^2 + 2*u_t*D^-1*v_x + 2*u_x*D^-1*v_t",
                ],
                [
                    f"-((D + 2*v_x/(u - v))^2 + 4*{ENERGY})*(u - v)^2 + 2*v_t*D^-1*u_x + 2*v_x*D^-1*u_t",
                    "2*v_t*D^-1*v_x + 2*v_x*D^-1*v_t",
                ],
            ],
        ),
    ],
    symplectic=[Structure([["0", "1/(u - v)^2"], ["-1/(u - v)^2", "0"]], density=ENERGY)],
    master_symmetries=[Master("x*u_t + u_x; x*v_t - v_x")],
    lax_pairs=[
        LaxPair(
            f"1/(u - v)*[[{MU}*(u + v)/2, -lambda*u*v - 1/lambda], [lambda + u*v/lambda, -{MU}*(u + v)/2]]",
            f"1/(u - v)^2*[[-{MU}*(u*v_x + u_x*v), lambda*(u^2*v_x + u_x*v^2) + (u_x + v_x)/lambda],"
            f" [-lambda*(u_x + v_x) - (u^2*v_x + u_x*v^2)/lambda, {MU}*(u*v_x + u_x*v)]]"
            f" - 1/(u - v)*[[(lambda^2 - 1/lambda^2)*(u + v)/2, {MU}*(1/lambda - lambda*u*v)],"
            f" [{MU}*(lambda - u*v/lambda), (1/lambda^2 - lambda^2)*(u + v)/2]]",
        )
    ],
    original=[references.LL35],
)
