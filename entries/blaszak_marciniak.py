"""The Blaszak-Marciniak lattice.

Błaszak and Marciniak built lattices with any number of fields from Lax operators in the shift (J. Math. Phys.
35, 4661–4682, 1994, as a review in zbMATH cites it). This one has three, and is the next after the Toda
lattice. It is polynomial as it stands, and uniform in rank with the weights 1/2, 1 and 3/2 for `u`, `v` and
`w`.

The search finds no weakly nonlocal recursion operator, but the ratio of the two Hamiltonian operators is one
of a wider class. Sahadevan and Khousalya report a matrix recursion operator, which was not compared.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

FIRST = [["S - S^-1", "0", "0"], ["0", "0", "-w(n) + w(n-1)*S^-1"], ["0", "-w(n)*S + w(n)", "0"]]
SECOND = [
    [
        "v(n+1)*S + u(n)^2 - v(n)*S^-1 - 2*u(n)*(S+1)^-1*u(n)",
        "w(n+1)*S^2 - w(n-1)*S^-1",
        "-u(n)*w(n) + 2*u(n)*(S+1)^-1*w(n)",
    ],
    ["w(n)*S - w(n-1)*S^-2", "-u(n)*w(n)*S + u(n-1)*w(n-1)*S^-1", "-v(n)*w(n) + v(n)*w(n-1)*S^-1"],
    [
        "-u(n)*w(n) + 2*w(n)*(S+1)^-1*u(n)",
        "-v(n+1)*w(n)*S + v(n)*w(n)",
        "-w(n)*w(n+1)*S + w(n)^2 + w(n-1)*w(n)*S^-1 - 2*w(n)*(S+1)^-1*w(n)",
    ],
]

entry = Entry(
    id="blaszak-marciniak",
    version=3,
    title="Blaszak-Marciniak lattice",
    aliases=["Błaszak-Marciniak three-field lattice"],
    equation="u_t = w(n+1) - w(n-1); v_t = u(n-1)*w(n-1) - u(n)*w(n); w_t = w(n)*(v(n) - v(n+1))",
    up_to_rank="9/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=3,
    recursion_operator=Operator(SECOND, denominator=FIRST),
    hamiltonian=[Structure(FIRST, density="u(n)*w(n) + 1/2*v(n)^2"), Structure(SECOND, density="v(n)")],
    symplectic=[
        Structure(
            [
                ["-1/2*(S+1)^-1 - 1/2*(S-1)^-1", "0", "0"],
                ["0", "0", "(S-1)^-1*(1/w(n))"],
                ["0", "1/w(n) + 1/w(n)*(S-1)^-1", "0"],
            ],
            density="-u(n)*w(n) - 1/2*v(n)^2",
        )
    ],
    lax_pairs=[LaxPair("S^2 + u(n)*S - v(n) + w(n-1)*S^-1", "-w(n-1)*S^-1")],
    references=[references.GHE03, references.SAHADEVAN03],
)
