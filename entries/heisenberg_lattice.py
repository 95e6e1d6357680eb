"""The Heisenberg lattice.

A flow of the integrable chain of classical spins, in the stereographic coordinates of the Heisenberg
ferromagnet. It is also a chain of Bäcklund transformations of that equation. Every Möbius transformation of
both fields is a symmetry. The form is the usual one and has not been compared with a source.

Exchanging `u` and `v` gives a flow in the other direction, and each direction has its own recursion operator.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

U_T, V_T = "(u(n) - v(n))*(u(n) - u(n+1))/(u(n+1) - v(n))", "(u(n) - v(n))*(v(n-1) - v(n))/(u(n) - v(n-1))"
DENSITY = "log(u(n+1) - v(n)) - log(u(n) - v(n))"
# Its gradient.
BY_U, BY_V = "(1/(u(n) - v(n-1)) - 1/(u(n) - v(n)))", "(1/(u(n) - v(n)) - 1/(u(n+1) - v(n)))"
# The same with u and v exchanged, for the flow in the other direction.
U_S, V_S = "(v(n) - u(n))*(u(n-1) - u(n))/(v(n) - u(n-1))", "(v(n) - u(n))*(v(n) - v(n+1))/(v(n+1) - u(n))"
BY_U_S, BY_V_S = "(1/(v(n) - u(n)) - 1/(v(n+1) - u(n)))", "(1/(v(n) - u(n-1)) - 1/(v(n) - u(n)))"

entry = Entry(
    id="heisenberg-lattice",
    version=2,
    title="Heisenberg lattice",
    aliases=["Heisenberg ferromagnet lattice"],
    equation="u_t = (u(n) - v(n))*(u(n) - u(n+1))/(u(n+1) - v(n)); v_t = (u(n) - v(n))*(v(n-1) - v(n))/(u(n) - v(n-1))",
    up_to_order=2,
    explicit_up_to_order=0,
    densities_up_to_order=1,
    recursion_operator=[
        Operator(
            [
                [f"(u(n) - v(n))^2/(u(n+1) - v(n))^2*S + 2*{U_T}*S*(S-1)^-1*{BY_U}", f"{U_T}*(1 + 2*(S-1)^-1)*{BY_V}"],
                [f"{V_T}*(1 + 2*(S-1)^-1)*{BY_U}", f"(u(n) - v(n))^2/(u(n) - v(n-1))^2*S^-1 + 2*{V_T}*(S-1)^-1*{BY_V}"],
            ],
        ),
        Operator(
            [
                [
                    f"(u(n) - v(n))^2/(v(n) - u(n-1))^2*S^-1 + 2*{U_S}*(S-1)^-1*{BY_U_S}",
                    f"{U_S}*(1 + 2*(S-1)^-1)*{BY_V_S}",
                ],
                [
                    f"{V_S}*(1 + 2*(S-1)^-1)*{BY_U_S}",
                    f"(u(n) - v(n))^2/(v(n+1) - u(n))^2*S + 2*{V_S}*S*(S-1)^-1*{BY_V_S}",
                ],
            ],
        ),
    ],
    hamiltonian=[
        Structure([["0", "-(u(n) - v(n))^2"], ["(u(n) - v(n))^2", "0"]], density=DENSITY),
        Structure(
            [
                [
                    f"{U_T}*(1 + 2*(S-1)^-1)*{U_T}",
                    f"(u(n) - v(n))^2/(u(n+1) - v(n))^2*S*(u(n) - v(n))^2 + 2*{U_T}*S*(S-1)^-1*{V_T}",
                ],
                [
                    f"-(u(n) - v(n))^2/(u(n) - v(n-1))^2*S^-1*(u(n) - v(n))^2 + 2*{V_T}*(S-1)^-1*{U_T}",
                    f"{V_T}*(1 + 2*(S-1)^-1)*{V_T}",
                ],
            ],
            rederive=False,
        ),
    ],
    symplectic=[
        Structure([["0", "1/(u(n) - v(n))^2"], ["-1/(u(n) - v(n))^2", "0"]], density=DENSITY),
        Structure(
            [
                [f"{BY_U}*(1 + 2*(S-1)^-1)*{BY_U}", f"1/(u(n) - v(n-1))^2*S^-1 + 2*{BY_U}*(S-1)^-1*{BY_V}"],
                [f"-1/(u(n+1) - v(n))^2*S + 2*{BY_V}*S*(S-1)^-1*{BY_U}", f"{BY_V}*(1 + 2*(S-1)^-1)*{BY_V}"],
            ],
        ),
    ],
    master_symmetries=[Master("n*u_t; (n - 1)*v_t")],
    lax_pairs=[
        LaxPair(
            [
                ["1 + lambda - u(n)/(u(n) - v(n))", "u(n)*v(n)/(u(n) - v(n))"],
                ["-1/(u(n) - v(n))", "1 + lambda + v(n)/(u(n) - v(n))"],
            ],
            [
                ["v(n-1)/(lambda*(u(n) - v(n-1)))", "-u(n)*v(n-1)/(lambda*(u(n) - v(n-1)))"],
                ["1/(lambda*(u(n) - v(n-1)))", "-u(n)/(lambda*(u(n) - v(n-1)))"],
            ],
        )
    ],
    references=[references.KMW13],
)
