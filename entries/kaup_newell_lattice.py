"""The Kaup-Newell lattice.

A first flow of Tsuchida's discretisation of the Kaup-Newell hierarchy. Like that system it is a pair of
conservation laws, but on the lattice its fluxes are rational. The form is the usual one and has not been
compared with a source.

The flow in the other direction has the denominator `1 + u(n)*v(n+1)`, and lies outside the class searched.

The recursion operator is the first Hamiltonian operator times the second symplectic one.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

P = "(1 - u(n)*v(n))"
A, B = f"(u(n)/{P})", f"(v(n)/{P})"
DENSITY = f"u(n+1)*v(n)/({P}*(1 - u(n+1)*v(n+1))) - 1/{P}"
SECOND = [
    [f"{B}*(1 + 2*(S-1)^-1)*{B}", f"1/{P}^2 - 2/{P} + 2*{B}*(S-1)^-1*{A}"],
    [f"1/{P}^2 + 2*{A}*(S-1)^-1*{B}", f"{A}*(1 + 2*(S-1)^-1)*{A}"],
]

entry = Entry(
    id="kaup-newell-lattice",
    version=2,
    title="Kaup-Newell lattice",
    equation="u_t = u(n+1)/(1 - u(n+1)*v(n+1)) - u(n)/(1 - u(n)*v(n)); "
    "v_t = v(n)/(1 - u(n)*v(n)) - v(n-1)/(1 - u(n-1)*v(n-1))",
    up_to_order=2,
    explicit_up_to_order=0,
    densities_up_to_order=1,
    recursion_operator=Operator(
        [[f"(S - 1)*({text})" for text in SECOND[1]], [f"(1 - S^-1)*({text})" for text in SECOND[0]]]
    ),
    hamiltonian=[
        Structure([["0", "S - 1"], ["1 - S^-1", "0"]], density=f"-log{P}"),
        Structure(
            [
                ["u(n)*(1 + 2*(S-1)^-1)*u(n)", "1 - 2*u(n)*S*(S-1)^-1*v(n)"],
                ["-1 - 2*v(n)*(S-1)^-1*u(n)", "v(n)*(1 + 2*(S-1)^-1)*v(n)"],
            ],
            density=DENSITY,
        ),
    ],
    symplectic=[
        Structure([["0", "S*(S-1)^-1"], ["(S-1)^-1", "0"]], density=f"-log{P}"),
        Structure(SECOND, density=DENSITY),
    ],
    master_symmetries=[Master("n*u_t + u(n+1)/(1 - u(n+1)*v(n+1)) - u(n); n*v_t + v(n-1)/(1 - u(n-1)*v(n-1))")],
    lax_pairs=[
        LaxPair(
            [["lambda + (1 - lambda)*u(n)*v(n)", "u(n)"], ["(1 - lambda)*v(n)", "1"]],
            [["lambda - 1", "u(n)/(1 - u(n)*v(n))"], ["(1 - lambda)*v(n-1)/(1 - u(n-1)*v(n-1))", "0"]],
        )
    ],
    references=[references.KMW13],
    original=[references.TSUCHIDA01],
)
