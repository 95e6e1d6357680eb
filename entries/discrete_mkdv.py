"""The discrete modified KdV equation.

The integrable discretisation of modified KdV, and the real reduction of a flow of the Ablowitz-Ladik
hierarchy. It is the self-dual network with voltages and currents on alternate sites of one chain. The
source has a free constant in place of 1; without that constant it is the modified Volterra lattice.
"""

from symkb import Entry, LaxPair, Master, Structure, references

entry = Entry(
    id="discrete-mkdv",
    version=2,
    title="Discrete modified KdV equation",
    aliases=["discrete mKdV", "Hirota lattice"],
    equation="u_t = (1 + u(n)^2)*(u(n+1) - u(n-1))",
    up_to_rank="7/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=3,
    recursion_operator="(1 + u(n)^2)*(S + S^-1) + 2*u(n)*u(n+1) + 2*(1 + u(n)^2)*(u(n+1)"
    " - u(n-1))*(S-1)^-1*(u(n)/(1 + u(n)^2))",
    hamiltonian=[Structure("(1 + u(n)^2)*(S - S^-1)*(1 + u(n)^2)", density="1/2*log(u(n)^2 + 1)")],
    symplectic=[
        Structure(
            "S + 2*u(n)*(u(n+1) + u(n-1))/(u(n)^2 + 1) - S^-1"
            " + (2*u(n+1) + 2*u(n-1))*(S-1)^-1*(u(n)/(u(n)^2 + 1))"
            " + 2*u(n)/(u(n)^2 + 1)*(S-1)^-1*(u(n+1) + u(n-1))",
            density="u(n)*u(n+1)^2*u(n+2) + u(n)*u(n+2) + 1/2*u(n)^2*u(n+1)^2 - log(u(n)^2 + 1)",
        )
    ],
    master_symmetries=[Master("(1 + u(n)^2)*((n + 1)*u(n+1) - (n - 1)*u(n-1))")],
    lax_pairs=[
        LaxPair(
            [["lambda", "u(n)"], ["-u(n)", "1/lambda"]],
            [
                ["lambda^2 + u(n)*u(n-1)", "lambda*u(n) + u(n-1)/lambda"],
                ["-lambda*u(n-1) - u(n)/lambda", "u(n)*u(n-1) + lambda^(-2)"],
            ],
        )
    ],
    references=[references.GHE03],
)
