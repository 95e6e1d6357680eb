"""The Toda lattice in exponential form.

Toda's chain as Newton's equations: `u(n)` is the displacement of a unit mass, `v(n)` its velocity, and the
force between neighbours is exponential in their distance. In these variables the first Hamiltonian
structure is the canonical one. The polynomial form forgets where the chain is, so this one has the
translation of all masses as a further symmetry.

The Lax pair is that of the polynomial form, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="toda-exponential",
    version=2,
    title="Toda lattice in exponential form",
    aliases=["Newtonian Toda chain"],
    equation="u_t = v(n); v_t = exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))",
    up_to_order=2,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator(
        [["v(n)", "-1 - 2*(S-1)^-1"], ["-exp(u(n) - u(n+1))*S + exp(u(n-1) - u(n))*S^-1", "v(n)"]]
    ),
    hamiltonian=[
        Structure([["0", "1"], ["-1", "0"]], density="exp(u(n) - u(n+1)) + 1/2*v(n)^2"),
        Structure(
            [["1 + 2*(S-1)^-1", "v(n)"], ["-v(n)", "-exp(u(n) - u(n+1))*S + exp(u(n-1) - u(n))*S^-1"]], density="v(n)"
        ),
    ],
    symplectic=[
        Structure([["0", "1"], ["-1", "0"]], density="-exp(u(n) - u(n+1)) - 1/2*v(n)^2"),
        Structure(
            [["exp(u(n) - u(n+1))*S - exp(u(n-1) - u(n))*S^-1", "-v(n)"], ["v(n)", "-1 - 2*(S-1)^-1"]],
            density="v(n+1)*exp(u(n) - u(n+1)) + v(n)*exp(u(n) - u(n+1)) + 1/3*v(n)^3",
        ),
    ],
    master_symmetries=[
        Master("(2*n + 1)*v(n) + 2*(S-1)^-1*v(n); 2*(n - 1)*exp(u(n-1) - u(n)) - 2*(n + 1)*exp(u(n) - u(n+1)) - v(n)^2")
    ],
    lax_pairs=[LaxPair("S + v(n) + exp(u(n-1) - u(n))*S^-1", "exp(u(n-1) - u(n))*S^-1")],
    relations=[Relation("potential", "toda", {"u": "v(n)", "v": "exp(u(n) - u(n+1))"})],
    references=[references.GH98],
    original=[references.TODA67],
)
