"""The self-dual network.

A ladder of nonlinear inductors and capacitors, with a voltage `u(n)` and a current `v(n)` in each section.
Hirota found its solitons. It is self-dual because voltage and current obey the same law. The linear terms
are given a parameter of weight 1, which is 1 in the results, and both fields weigh 1/2.

With `u` on the even sites of one chain and `v` on the odd ones, the system is the discrete modified KdV
equation.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

A, B = "(u(n)/(1 + u(n)^2))", "(v(n)/(1 + v(n)^2))"
U_SUM, V_SUM = "(u(n+1) + u(n))", "(v(n) + v(n-1))"

entry = Entry(
    id="self-dual-network",
    version=3,
    title="Self-dual network",
    aliases=["Hirota self-dual network", "nonlinear LC ladder"],
    equation="u_t = (1 + u(n)^2)*(v(n) - v(n-1)); v_t = (1 + v(n)^2)*(u(n+1) - u(n))",
    up_to_rank="9/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=3,
    recursion_operator=Operator(
        [
            [
                "2*u(n)*v(n) + 2*(1 + u(n)^2)*(v(n) - v(n-1))*(S-1)^-1*(u(n)/(1 + u(n)^2))",
                "(1 + u(n)^2)*(1 + S^-1) + 2*(1 + u(n)^2)*(v(n) - v(n-1))*(S-1)^-1*(v(n)/(1 + v(n)^2))",
            ],
            [
                "(1 + v(n)^2)*(S + 1) + 2*(1 + v(n)^2)*(u(n+1) - u(n))*u(n)/(1 + u(n)^2)"
                " + 2*(1 + v(n)^2)*(u(n+1) - u(n))*(S-1)^-1*(u(n)/(1 + u(n)^2))",
                "2*u(n+1)*v(n) + 2*(1 + v(n)^2)*(u(n+1) - u(n))*(S-1)^-1*(v(n)/(1 + v(n)^2))",
            ],
        ]
    ),
    hamiltonian=[
        Structure(
            [["0", "(1 + u(n)^2)*(1 - S^-1)*(1 + v(n)^2)"], ["(1 + v(n)^2)*(S - 1)*(1 + u(n)^2)", "0"]],
            density="1/2*log(u(n)^2 + 1) + 1/2*log(v(n)^2 + 1)",
        )
    ],
    symplectic=[
        Structure(
            [
                [
                    f"{V_SUM}*S*(S-1)^-1*{A} + {A}*(S-1)^-1*{V_SUM}",
                    f"1/2*(1 - S^-1) + {V_SUM}*(S-1)^-1*{B} + {A}*(S-1)^-1*{U_SUM}",
                ],
                [
                    f"1/2*(S - 1) + {U_SUM}*S*(S-1)^-1*{A} + {B}*S*(S-1)^-1*{V_SUM}",
                    f"{U_SUM}*S*(S-1)^-1*{B} + {B}*(S-1)^-1*{U_SUM}",
                ],
            ],
            density="(u(n+1)^2*v(n)*v(n+1) + u(n)*u(n+1)*v(n)^2 + u(n)*u(n+1) + v(n)*v(n+1))/2"
            " + v(n)^2*(u(n+1)^2 + u(n)^2)/4 - log(1 + u(n)^2)/2 - log(1 + v(n)^2)/2",
        )
    ],
    master_symmetries=[
        Master("(1 + u(n)^2)*((2*n + 1)*v(n) - (2*n - 1)*v(n-1)); (1 + v(n)^2)*((2*n + 2)*u(n+1) - 2*n*u(n))")
    ],
    lax_pairs=[
        LaxPair(
            [
                ["lambda^2 - u(n)*v(n)", "lambda*u(n) + v(n)/lambda"],
                ["-lambda*v(n) - u(n)/lambda", "1/lambda^2 - u(n)*v(n)"],
            ],
            [
                ["lambda^2 + u(n)*v(n-1)", "lambda*u(n) + v(n-1)/lambda"],
                ["-lambda*v(n-1) - u(n)/lambda", "1/lambda^2 + u(n)*v(n-1)"],
            ],
        )
    ],
    relations=[Relation("change of variables", "discrete-mkdv", {"u": "u(n); v(n)"})],
    references=[references.GHE03],
)
