"""The Gerdjikov-Ivanov lattice.

One of the two simplest flows of the hierarchy that discretises the Gerdjikov-Ivanov system. This one is led
by `u(n+1)`, and the other, which is among its symmetries, by `u(n-1)`. The form is the usual one and has
not been compared with a source.

Each direction has its own recursion operator and its own Hamiltonian operator. The Lax pair is that of a flow
of the Ablowitz-Ladik hierarchy, in the fields `u(n)` and `v(n) - v(n+1) - u(n)*v(n)*v(n+1)`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

P, Q, Q_BACK = "(1 + u(n)*v(n))", "(1 - u(n)*v(n+1))", "(1 - u(n-1)*v(n))"
U_T, V_T = f"u(n+1)*{P}*{Q}", f"(-v(n-1)*{P}*{Q_BACK})"
DENSITY = "u(n+1)*v(n) - u(n)*v(n) - u(n)*u(n+1)*v(n)*v(n+1)"
# Its gradient.
BY_U = f"(v(n-1)*{Q_BACK} - v(n)*(1 + u(n+1)*v(n+1)))"
BY_V = f"(u(n+1)*{Q} - u(n)*(1 + u(n-1)*v(n-1)))"
# The flow in the other direction, and the parts of a gradient, up to their signs.
U_S, V_S = f"u(n-1)*{P}*{Q}", f"v(n+1)*{P}*{Q_BACK}"
BY_U_S = f"(v(n+2)*(1 + u(n+1)*v(n+1)) - v(n+1)*{Q_BACK})"
BY_V_S = f"(u(n-1)*{Q} - u(n-2)*(1 + u(n-1)*v(n-1)))"

entry = Entry(
    id="gerdjikov-ivanov-lattice",
    version=2,
    title="Gerdjikov-Ivanov lattice",
    aliases=["Ablowitz-Ramani-Segur lattice"],
    equation="u_t = u(n+1)*(1 + u(n)*v(n))*(1 - u(n)*v(n+1)); v_t = -v(n-1)*(1 + u(n)*v(n))*(1 - u(n-1)*v(n))",
    up_to_order=2,
    explicit_up_to_order=0,
    densities_up_to_rank=1,
    recursion_operator=[
        Operator(
            [
                [
                    f"{P}*{Q}*S + u(n+1)*v(n) + {U_T}*((S-1)^-1*(v(n)/{P}) - S*(S-1)^-1*(v(n+1)/{Q}))"
                    f" + u(n)*S*(S-1)^-1*{BY_U}",
                    f"-u(n)*u(n+1)*{P}*S + {U_T}*((S-1)^-1*(u(n)/{P}) - S*(S-1)^-1*(u(n-1)/{Q_BACK}))"
                    f" + u(n)*S*(S-1)^-1*{BY_V}",
                ],
                [
                    f"-v(n)*v(n-1)*({P}*S^-1 + {Q_BACK}) + {V_T}*(S-1)^-1*(v(n)/{P} - v(n+1)/{Q})"
                    f" - v(n)*(S-1)^-1*{BY_U}",
                    f"{P}*{Q_BACK}*S^-1 + u(n-1)*u(n)*v(n-1)*v(n) + {V_T}*(S-1)^-1*(u(n)/{P} - u(n-1)/{Q_BACK})"
                    f" - v(n)*(S-1)^-1*{BY_V}",
                ],
            ],
        ),
        Operator(
            [
                [
                    f"{P}*{Q}*S^-1 + u(n-1)*u(n)*v(n)*v(n+1) + {U_S}*(S-1)^-1*(v(n+1)/{Q} - v(n)/{P})"
                    f" + u(n)*(S-1)^-1*{BY_U_S}",
                    f"u(n-1)*u(n)*({P}*S + {Q}) + {U_S}*S*(S-1)^-1*(u(n-1)/{Q_BACK} - u(n)/{P})"
                    f" - u(n)*S*(S-1)^-1*{BY_V_S}",
                ],
                [
                    f"v(n)*v(n+1)*{Q_BACK} + {V_S}*((S-1)^-1*(v(n)/{P}) - S^-1*(S-1)^-1*(v(n+1)/{Q}))"
                    f" - v(n)*(S-1)^-1*{BY_U_S}",
                    f"{P}*{Q_BACK}*S - u(n-1)*v(n+1) + {V_S}*(S*(S-1)^-1*(u(n)/{P}) - (S-1)^-1*(u(n-1)/{Q_BACK}))"
                    f" + v(n)*S*(S-1)^-1*{BY_V_S}",
                ],
            ],
            rederive=False,
        ),
    ],
    hamiltonian=[
        Structure(
            [
                [
                    f"{U_T}*S*(S-1)^-1*u(n) + u(n)*(S-1)^-1*{U_T}",
                    f"-{P}*{Q}*S*{P} - {U_T}*S*(S-1)^-1*v(n) + u(n)*S*(S-1)^-1*{V_T}",
                ],
                [
                    f"{P}*{Q_BACK}*S^-1*{P} + {V_T}*(S-1)^-1*u(n) - v(n)*(S-1)^-1*{U_T}",
                    f"-{V_T}*S*(S-1)^-1*v(n) - v(n)*(S-1)^-1*{V_T}",
                ],
            ],
            density=f"-log{P}",
        ),
        Structure(
            [
                [
                    f"{U_S}*S*(S-1)^-1*u(n) + u(n)*(S-1)^-1*{U_S}",
                    f"-{P}*(1 - u(n-1)*u(n)*v(n)*v(n+1)) - {U_S}*(S-1)^-1*v(n) - u(n)*(S-1)^-1*{V_S}",
                ],
                [
                    f"{P}*(1 - u(n-1)*u(n)*v(n)*v(n+1)) - v(n)*S*(S-1)^-1*{U_S} - {V_S}*S*(S-1)^-1*u(n)",
                    f"{V_S}*S*(S-1)^-1*v(n) + v(n)*(S-1)^-1*{V_S}",
                ],
            ],
        ),
    ],
    symplectic=[Structure([["0", f"1/{Q}*S - 1/{P}"], [f"1/{P} - 1/{Q_BACK}*S^-1", "0"]], density=DENSITY)],
    master_symmetries=[
        Master(
            f"(n + 2)*u_t - u(n)*(n + 1 + u(n)*v(n)) + u(n)*(S-1)^-1*({DENSITY}); "
            f"n*v_t + n*v(n) - v(n)*(S-1)^-1*({DENSITY})"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda", "u(n)"], ["v(n+1) - v(n) + u(n)*v(n)*v(n+1)", "1/lambda"]],
            [
                ["lambda^2 + u(n)*(v(n-1) - v(n) - u(n-1)*v(n-1)*v(n))", "lambda*u(n)"],
                ["lambda*(v(n) - v(n-1) + u(n-1)*v(n-1)*v(n))", "0"],
            ],
        )
    ],
    references=[references.KMW13],
    original=[references.TSUCHIDA01],
)
