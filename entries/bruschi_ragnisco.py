"""The Bruschi-Ragnisco lattice.

A degenerate relative of the relativistic Toda lattice, named after Bruschi and Ragnisco. The field `v`
obeys a discrete Burgers equation by itself, and `u` a linear equation driven by it. So it can be
linearised, and yet it has compatible Hamiltonian operators. The form is the usual one and has not been
compared with a source.

Uniformity leaves the weight of `u` free, and it is taken as 1. There are two series of symmetries, each
with its own recursion operator. One of them moves only `u`.

The Lax pair is triangular, so its linear problem is solved by a sum.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="bruschi-ragnisco",
    version=2,
    title="Bruschi-Ragnisco lattice",
    equation="u_t = u(n+1)*v(n) - u(n)*v(n-1); v_t = v(n)*(v(n) - v(n-1))",
    weights=["u=1"],
    up_to_rank=4,
    explicit_up_to_rank=2,
    densities_up_to_rank=3,
    recursion_operator=[
        Operator([["v(n)*S", "u(n+1) + u(n+1)*v(n)*(S-1)^-1*(1/v(n))"], ["0", "0"]]),
        Operator(
            [
                ["0", "u(n)*S^-1 - u(n)*v(n-1)*(S-1)^-1*(1/v(n))"],
                ["0", "v(n)*S^-1 + v(n)*(v(n) - v(n-1))*(S-1)^-1*(1/v(n))"],
            ]
        ),
    ],
    hamiltonian=[
        Structure([["0", "v(n) - v(n-1)*S^-1"], ["v(n)*S - v(n)", "0"]], density="u(n+1)*v(n)"),
        Structure(
            [["u(n+1)*v(n)*S - u(n)*v(n-1)*S^-1", "v(n)*v(n+1)*S - v(n)^2"], ["v(n)^2 - v(n-1)*v(n)*S^-1", "0"]],
            density="u(n)",
        ),
    ],
    symplectic=[
        Structure([["0", "(S-1)^-1*(1/v(n))"], ["1/v(n) + 1/v(n)*(S-1)^-1", "0"]], density="u(n+1)*v(n)"),
        Structure(
            [
                ["0", "S^-1 - v(n-1)*(S-1)^-1*(1/v(n))"],
                [
                    "-S - v(n-1)/v(n) - 1/v(n)*(S-1)^-1*v(n-1)",
                    "-u(n+1)/v(n) - u(n+1)*(S-1)^-1*(1/v(n)) - 1/v(n)*(S-1)^-1*u(n+1)",
                ],
            ],
            density="-u(n+2)*v(n)*v(n+1)",
        ),
    ],
    master_symmetries=[Master("n*u_t; n*v_t + v(n)^2")],
    lax_pairs=[LaxPair([["lambda/v(n)", "u(n)/v(n)"], ["0", "1"]], [["lambda - v(n-1)", "u(n)"], ["0", "0"]])],
    references=[references.KMW13],
)
