"""Suris lattice I in exponential form.

Suris's chain as Newton's equations, with positions `u(n)` and velocities `v(n)`. The force on a particle
depends on the velocities of its neighbours. It is one of several Newtonian forms of the relativistic Toda
lattice.

The recursion operator is the ratio of the two Hamiltonian operators. It gives the polynomial flows. A second
series divides by `v(n) - exp(u(n+1) - u(n)) - exp(u(n) - u(n-1))`, and only its first member lies in the
class searched. The Lax pair is that of the polynomial form, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

RIGHT, LEFT = "exp(u(n+1) - u(n))", "exp(u(n) - u(n-1))"
SKEW, EVEN = f"({RIGHT}*S - {LEFT}*S^-1)", f"({RIGHT}*S + v(n) + {LEFT}*S^-1)"
ENERGY = "v(n)^2/2 - exp(2*u(n+1) - 2*u(n))/2"
FIRST = [["0", "1"], ["-1", SKEW]]
SECOND = [
    ["1 + 2*(S-1)^-1", f"-{EVEN}"],
    [
        EVEN,
        f"S^-2*exp(u(n+2) - u(n)) - exp(u(n+2) - u(n))*S^2 - {RIGHT}*(v(n+1) + v(n) - 2*{RIGHT})*S"
        f" + {LEFT}*(v(n) + v(n-1) - 2*{LEFT})*S^-1",
    ],
]

entry = Entry(
    id="suris-1-exponential",
    version=2,
    title="Suris lattice I in exponential form",
    equation="u_t = v(n); "
    "v_t = v(n+1)*exp(u(n+1) - u(n)) - exp(2*(u(n+1) - u(n))) - v(n-1)*exp(u(n) - u(n-1)) + exp(2*(u(n)"
    " - u(n-1)))",
    up_to_order=2,
    explicit_up_to_order=1,
    densities_up_to_order=1,
    recursion_operator=Operator(SECOND, denominator=FIRST),
    hamiltonian=[
        Structure(FIRST, density=ENERGY),
        Structure(SECOND, density=f"{RIGHT} - v(n)"),
    ],
    symplectic=[
        Structure([[SKEW, "-1"], ["1", "0"]], density=ENERGY),
        Structure(
            [
                [
                    f"({RIGHT} - {LEFT})*(1 + 2*(S-1)^-1)*({RIGHT} - {LEFT})",
                    f"2*{RIGHT} - v(n) + 2*({RIGHT} - {LEFT})*(S-1)^-1",
                ],
                [f"v(n) - 2*{LEFT} + 2*(S-1)^-1*({RIGHT} - {LEFT})", "1 + 2*(S-1)^-1"],
            ],
            density=f"{RIGHT}*(v(n) - {RIGHT})*(v(n+1) - {RIGHT}) + (v(n)^3 - {RIGHT}^3)/3",
        ),
    ],
    master_symmetries=[
        Master(
            f"(n + 1)*v(n) + 2*(S-1)^-1*(v(n) - {RIGHT}); "
            f"(n + 2)*{RIGHT}*(v(n+1) - {RIGHT}) - (n - 2)*{LEFT}*(v(n-1) - {LEFT}) + v(n)^2"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda + v(n) - exp(u(n+1) - u(n)) - exp(u(n) - u(n-1))", "lambda*exp(u(n) - u(n-1))"], ["1", "0"]],
            [["exp(u(n) - u(n-1)) - lambda", "-lambda*exp(u(n) - u(n-1))"], ["-1", "v(n-1) - exp(u(n) - u(n-1))"]],
        )
    ],
    relations=[Relation("potential", "suris-1", {"u": "v(n)", "v": "exp(u(n+1) - u(n))"})],
    references=[references.GH98],
    original=[references.SURIS97A],
)
