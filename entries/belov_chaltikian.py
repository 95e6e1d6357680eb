"""The Belov-Chaltikian lattice.

A two-field extension of the Volterra lattice, which it becomes at `v(n) = 0`. Belov and Chaltikian derive a
lattice analogue of the Boussinesq equation from a lattice W-algebra, as the Volterra lattice comes from a
lattice Virasoro algebra. It is polynomial as it stands, with weights 1 and 2. The form given here has not
been compared with a source: the parts of the references that were seen do not print it.

The search finds no weakly nonlocal recursion operator, but the ratio of two Hamiltonian operators is one of
a wider class. Sahadevan and Khousalya report a matrix recursion operator, which was not compared.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

FIRST = [
    ["(u(n)*u(n+1) - v(n))*S - S^-1*(u(n)*u(n+1) - v(n))", "u(n)*(S - S^-2)*v(n)"],
    ["v(n)*(S^2 - S^-1)*u(n)", "v(n)*(S^2 + S - S^-1 - S^-2)*v(n)"],
]
SECOND = [
    [
        "(u(n)*u(n+1)*u(n+2) - u(n+2)*v(n) - u(n)*v(n+1))*S^2"
        " + (u(n)*u(n+1)^2 + u(n)^2*u(n+1) - u(n+1)*v(n) - u(n)*v(n))*S"
        " - (u(n-1)*u(n)^2 + u(n-1)^2*u(n) - u(n)*v(n-1) - u(n-1)*v(n-1))*S^-1"
        " - (u(n-2)*u(n-1)*u(n) - u(n)*v(n-2) - u(n-2)*v(n-1))*S^-2",
        "(u(n)*u(n+1)*v(n+2) - v(n)*v(n+2))*S^2 + (u(n)*u(n+1)*v(n+1) + u(n)^2*v(n+1)"
        " - v(n)*v(n+1))*S + u(n)*u(n+1)*v(n) - v(n)^2 - (u(n-1)*u(n)*v(n-1) - v(n-1)^2)*S^-1"
        " - (u(n)^2*v(n-2) + u(n-1)*u(n)*v(n-2) - v(n-2)*v(n-1))*S^-2"
        " - (u(n-1)*u(n)*v(n-3) - v(n-3)*v(n-1))*S^-3",
    ],
    [
        "(u(n+2)*u(n+3)*v(n) - v(n)*v(n+2))*S^3 + (u(n+2)^2*v(n) + u(n+1)*u(n+2)*v(n)"
        " - v(n)*v(n+1))*S^2 + (u(n)*u(n+1)*v(n) - v(n)^2)*S - u(n)*u(n+1)*v(n) + v(n)^2"
        " - (u(n-1)*u(n)*v(n) + u(n-1)^2*v(n) - v(n-1)*v(n))*S^-1"
        " - (u(n-2)*u(n-1)*v(n) - v(n-2)*v(n))*S^-2",
        "u(n+2)*v(n)*v(n+3)*S^3 + (u(n+2)*v(n)*v(n+2) + u(n+1)*v(n)*v(n+2))*S^2"
        " + (u(n+2)*v(n)*v(n+1) + u(n)*v(n)*v(n+1))*S"
        " - (u(n+1)*v(n-1)*v(n) + u(n-1)*v(n-1)*v(n))*S^-1"
        " - (u(n)*v(n-2)*v(n) + u(n-1)*v(n-2)*v(n))*S^-2 - u(n-1)*v(n-3)*v(n)*S^-3",
    ],
]

entry = Entry(
    id="belov-chaltikian",
    version=3,
    title="Belov-Chaltikian lattice",
    aliases=["BC lattice"],
    equation="u_t = u(n)*(u(n+1) - u(n-1)) + v(n-1) - v(n); v_t = v(n)*(u(n+2) - u(n-1))",
    up_to_rank=5,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(SECOND, denominator=FIRST),
    hamiltonian=[Structure(FIRST, density="u(n)"), Structure(SECOND, density="log(v(n))/3")],
    master_symmetries=[
        Master("n*u_t + u(n)^2 + 3*u(n-1)*u(n) - 3*v(n-1); n*v_t + v(n)*(u(n+2) + u(n+1) + u(n) + 3*u(n-1))")
    ],
    lax_pairs=[
        LaxPair(
            [["lambda", "lambda*u(n)", "lambda*v(n-1)"], ["1", "0", "0"], ["0", "1", "0"]],
            [["u(n) - lambda", "-lambda*u(n)", "-lambda*v(n-1)"], ["-1", "u(n-1)", "0"], ["0", "-1", "u(n-2)"]],
        )
    ],
    references=[references.BC93, references.SAHADEVAN03],
    original=[references.BC93],
)
