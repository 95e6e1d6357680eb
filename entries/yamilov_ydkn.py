"""Yamilov's discrete Krichever-Novikov equation.

One member of a rational family in Yamilov's classification of integrable lattices
`u_t = f(u(n+1), u(n), u(n-1))`. The family discretises the Krichever-Novikov equation, and its members
include symmetries of the equations on a square lattice that Adler, Bobenko and Suris classified. The general
numerator is built from a symmetric polynomial of degree two in each of two variables. The form is the usual
one and has not been compared with a source.

The recursion operator raises the order by two, so its first image lies beyond the orders searched. Mikhailov,
Wang and Xenitidis report one that is the product of a Hamiltonian and a symplectic operator. This one has
that shape, and was not compared with theirs. Its left factor is skew-adjoint and invariant, but the check
cannot decide the Jacobi identity, so that factor is not declared as Hamiltonian.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

BACK, HERE, NEXT = "(u(n)^2 + u(n-1)^2 + 1)", "(u(n+1)^2 + u(n)^2 + 1)", "(u(n+2)^2 + u(n+1)^2 + 1)"
U_T = "((u(n+1)*u(n-1) + u(n)^2 + 1)/(u(n+1) - u(n-1)))"
# The symmetry of order 2.
U_S = f"({BACK}*{HERE}/(u(n+1) - u(n-1))^2*(1/(u(n+2) - u(n)) + 1/(u(n) - u(n-2))))"
LEADING = f"({BACK}*{HERE}*{NEXT}/((u(n+1) - u(n-1))^2*(u(n+2) - u(n))^2))"
LEFT_FACTOR = f"{LEADING}*S - S^-1*{LEADING} + 2*{U_T}*S*(S-1)^-1*{U_S} + 2*{U_S}*(S-1)^-1*{U_T}"
SYMPLECTIC = f"1/{HERE}*S - 1/{BACK}*S^-1"
ROOT = f"sqrt{HERE}"
SCALE = "(cos(lambda)*(u(n+1) - u(n-1)))"

entry = Entry(
    id="yamilov-ydkn",
    version=2,
    title="Yamilov's discrete Krichever-Novikov equation",
    aliases=["YdKN"],
    equation="u_t = (u(n+1)*u(n-1) + u(n)^2 + 1)/(u(n+1) - u(n-1))",
    up_to_order=2,
    explicit_up_to_order=0,
    densities_up_to_order=2,
    recursion_operator=Operator(f"({LEFT_FACTOR})*({SYMPLECTIC})"),
    symplectic=[Structure(SYMPLECTIC, density=f"1/2*log{HERE} - log(u(n+2) - u(n))")],
    lax_pairs=[
        LaxPair(
            [
                [f"(sin(lambda)*u(n) + cos(lambda)*u(n+1))/{ROOT}", f"(sin(lambda)*cos(lambda) - u(n)*u(n+1))/{ROOT}"],
                [f"1/{ROOT}", f"-(sin(lambda)*u(n+1) + cos(lambda)*u(n))/{ROOT}"],
            ],
            [
                [f"-sin(lambda)*(u(n+1) + u(n-1))/(2*{SCALE})", f"(u(n+1)*u(n-1) + cos(lambda)^2)/{SCALE}"],
                [f"-1/{SCALE}", f"sin(lambda)*(u(n+1) + u(n-1))/(2*{SCALE})"],
            ],
        )
    ],
    references=[references.MWX10],
    original=[references.YAMILOV06],
)
