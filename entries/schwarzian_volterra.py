"""The Schwarzian Volterra lattice.

The lattice counterpart of the Schwarzian KdV equation, and a case of Yamilov's classification of integrable
lattices `u_t = f(u(n+1), u(n), u(n-1))`. Every Möbius transformation of `u` is a symmetry, and a
cross-ratio of four neighbours solves the Volterra lattice. The form is the usual one and has not been
compared with a source.

The Lax pair sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

U_T = "((u(n+1) - u(n))*(u(n) - u(n-1))/(u(n+1) - u(n-1)))"
DENSITY = "log(u(n+2) - u(n)) - log(u(n+1) - u(n))"
SCALE = "((1 - lambda)*(u(n+1) - u(n-1)))"

entry = Entry(
    id="schwarzian-volterra",
    version=2,
    title="Schwarzian Volterra lattice",
    aliases=["differential-difference Schwarzian KdV equation"],
    equation="u_t = (u(n+1) - u(n))*(u(n) - u(n-1))/(u(n+1) - u(n-1))",
    up_to_order=2,
    explicit_up_to_order=0,
    densities_up_to_order=2,
    recursion_operator=Operator(
        "(u(n) - u(n-1))^2/(u(n+1) - u(n-1))^2*S + 2*(u(n-1) - u(n-2))*(u(n+1)"
        " - u(n))/((u(n) - u(n-2))*(u(n+1) - u(n-1))) + (u(n+1) - u(n))^2/(u(n+1) - u(n-1))^2*S^-1"
        " + 2*(u(n) - u(n-1))*(u(n+1) - u(n))/(u(n+1) - u(n-1))*(S-1)^-1*(1/(u(n+2) - u(n))"
        " - 1/(u(n) - u(n-2)) - 1/(u(n+1) - u(n)) + 1/(u(n) - u(n-1)))"
    ),
    hamiltonian=[
        Structure("u(n)^2*(S-1)^-1 - 2*u(n)*(S-1)^-1*u(n) + (S-1)^-1*u(n)^2", density=DENSITY),
        Structure(f"{U_T}*(1 + 2*(S-1)^-1)*{U_T}"),
    ],
    symplectic=[Structure("1/(u(n+1) - u(n))^2*S - 1/(u(n) - u(n-1))^2*S^-1", density=DENSITY)],
    master_symmetries=[Master("n*u_t")],
    lax_pairs=[
        LaxPair(
            [["lambda", "lambda*(u(n) - u(n+1))"], ["1/(u(n) - u(n+1))", "lambda"]],
            [
                [f"(u(n+1) - 2*u(n) + u(n-1))/(2*{SCALE})", f"lambda*(u(n+1) - u(n))*(u(n) - u(n-1))/{SCALE}"],
                [f"1/{SCALE}", f"-(u(n+1) - 2*u(n) + u(n-1))/(2*{SCALE})"],
            ],
        )
    ],
    relations=[
        Relation("miura", "volterra", {"u": "(u(n+2) - u(n+1))*(u(n) - u(n-1))/((u(n+2) - u(n))*(u(n+1) - u(n-1)))"})
    ],
    original=[references.YAMILOV06],
)
