"""The modified Volterra lattice.

It is to the Volterra lattice what modified KdV is to KdV: the product of two neighbours, `u(n)*u(n+1)`,
solves the Volterra lattice. That is the simplest Miura map between lattices. It is polynomial as it stands,
with `u(n)` of weight 1/2.

That product does not change when the even sites are multiplied by a number and the odd ones divided by it,
which is the symmetry `(-1)^n*u(n)`. Symmetries are searched by order, so that they may hold `(-1)^n`. The
recursion operator is twice that of its source.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Relation, Structure, references

entry = Entry(
    id="modified-volterra",
    version=3,
    title="Modified Volterra lattice",
    aliases=["quadratic Volterra lattice"],
    equation="u_t = u(n)^2*(u(n+1) - u(n-1))",
    blocks=["(-1)^n"],
    up_to_order=4,
    explicit_up_to_order=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        "u(n)^2*S + 2*u(n)*u(n+1) + u(n)^2*S^-1 + 2*u(n)^2*(u(n+1) - u(n-1))*(S-1)^-1*(1/u(n))",
        references.GH10,
    ),
    hamiltonian=[
        Structure("u(n)^2*(S - S^-1)*u(n)^2", density="log(u(n))"),
        Structure("u(n)^2 - 2*u(n)*(S+1)^-1*u(n)", density="u(n)*u(n+1)"),
    ],
    symplectic=[
        Structure("1/u(n)^2 + 2/u(n)*(S-1)^-1*(1/u(n))", density="u(n)*u(n+1)"),
        Structure(
            "S + 2*u(n+1)/u(n) + 2*u(n-1)/u(n) - S^-1 + (2*u(n+1) + 2*u(n-1))*(S-1)^-1*(1/u(n))"
            " + 2/u(n)*(S-1)^-1*(u(n+1) + u(n-1))",
            density="u(n)*u(n+1)^2*u(n+2) + 1/2*u(n)^2*u(n+1)^2",
        ),
    ],
    master_symmetries=[Master("u(n)^2*((n + 1)*u(n+1) - (n - 1)*u(n-1))")],
    lax_pairs=[LaxPair("u(n)*S + u(n)*S^-1", "u(n)*u(n+1)*S^2 + u(n)*u(n+1)")],
    printed=[
        Printed(
            "-u(n-2)*u(n-1)^2*u(n)^2 - u(n-1)^2*u(n)^3 + u(n)^3*u(n+1)^2 + u(n)^2*u(n+1)^2*u(n+2)", references.GH10
        ),
        Printed(
            "-1/2*u(n-3)*u(n-2)^2*u(n-1)^2*u(n)^2 - 1/2*u(n-2)^2*u(n-1)^3*u(n)^2 - u(n-2)*u(n-1)^3*u(n)^3"
            " - 1/2*u(n-1)^3*u(n)^4 - 1/2*u(n-1)^2*u(n)^4*u(n+1) + 1/2*u(n-1)*u(n)^4*u(n+1)^2"
            " + 1/2*u(n)^4*u(n+1)^3 + u(n)^3*u(n+1)^3*u(n+2) + 1/2*u(n)^2*u(n+1)^3*u(n+2)^2"
            " + 1/2*u(n)^2*u(n+1)^2*u(n+2)^2*u(n+3)",
            references.GH10,
        ),
    ],
    relations=[Relation("miura", "volterra", {"u": "u(n)*u(n+1)"})],
    references=[references.GHE03, references.GH10],
)
