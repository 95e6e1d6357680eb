"""The Merola-Ragnisco-Tu lattice.

It comes from a discrete linear problem of size two, and is a chain of Bäcklund transformations of the
nonlinear Schrödinger system. Unlike the Ablowitz-Ladik lattice, it has its cubic term on one site and the
canonical Poisson bracket, at the price of reaching only one way in each field. The form is the usual one
and has not been compared with a source.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="merola-ragnisco-tu",
    version=2,
    title="Merola-Ragnisco-Tu lattice",
    aliases=["MRT lattice"],
    equation="u_t = u(n+1) - u(n)^2*v(n); v_t = -v(n-1) + v(n)^2*u(n)",
    up_to_rank="7/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=3,
    recursion_operator=Operator(
        [
            ["S - 2*u(n)*v(n) - 2*u(n)*(S-1)^-1*v(n)", "-u(n)^2 - 2*u(n)*(S-1)^-1*u(n)"],
            ["v(n)^2 + 2*v(n)*(S-1)^-1*v(n)", "S^-1 + 2*v(n)*(S-1)^-1*u(n)"],
        ]
    ),
    hamiltonian=[
        Structure([["0", "1"], ["-1", "0"]], density="u(n+1)*v(n) - 1/2*u(n)^2*v(n)^2"),
        Structure(
            [
                ["u(n)^2 + 2*u(n)*(S-1)^-1*u(n)", "S - 2*u(n)*v(n) - 2*u(n)*(S-1)^-1*v(n)"],
                ["-S^-1 - 2*v(n)*(S-1)^-1*u(n)", "v(n)^2 + 2*v(n)*(S-1)^-1*v(n)"],
            ],
            density="u(n)*v(n)",
        ),
    ],
    symplectic=[
        Structure([["0", "1"], ["-1", "0"]], density="-u(n+1)*v(n) + 1/2*u(n)^2*v(n)^2"),
        Structure(
            [
                ["v(n)^2 + 2*v(n)*(S-1)^-1*v(n)", "S^-1 + 2*v(n)*(S-1)^-1*u(n)"],
                ["-S + 2*u(n)*v(n) + 2*u(n)*(S-1)^-1*v(n)", "u(n)^2 + 2*u(n)*(S-1)^-1*u(n)"],
            ],
            density="-u(n+2)*v(n) + u(n+1)^2*v(n)*v(n+1) + u(n)*u(n+1)*v(n)^2 - 1/3*u(n)^3*v(n)^3",
        ),
    ],
    master_symmetries=[
        Master("(n + 1)*u_t - 2*u(n)*(S-1)^-1*(u(n)*v(n)); (n - 2)*v_t + 2*u(n)*v(n)^2 + 2*v(n)*(S-1)^-1*(u(n)*v(n))")
    ],
    lax_pairs=[LaxPair([["lambda + u(n)*v(n)", "u(n)"], ["v(n)", "1"]], [["lambda", "u(n)"], ["v(n-1)", "0"]])],
    references=[references.KMW13],
)
