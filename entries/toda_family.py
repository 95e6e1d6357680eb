"""The Toda lattice with two free coefficients.

The Toda lattice in polynomial form, with one term of each equation given a parameter. Both are taken as
nonzero. The family shows how a search for one higher symmetry works as a test of integrability on a
lattice.

The higher symmetries found exist only at `alpha = 1` and `beta = 1`, which is the Toda lattice. Göktaş and
Hereman credit Ramani, Grammaticos and Tamizhmani with showing that no other member is completely integrable.
"""

from symkb import Case, Entry, LaxPair, Master, Operator, Structure, references

TODA = {"alpha": "1", "beta": "1"}

entry = Entry(
    id="toda-family",
    version=3,
    title="Toda family",
    aliases=["parameterized Toda lattice"],
    equation="u_t = alpha*v(n-1) - v(n); v_t = v(n)*(beta*u(n) - u(n+1))",
    up_to_rank=4,
    densities_up_to_rank=3,
    recursion_operator=[
        Operator(
            [
                ["u(n)", "1 + S^-1 + (v(n) - v(n-1))*(S-1)^-1*(1/v(n))"],
                ["v(n)*S + v(n)", "u(n+1) + (u(n+1)*v(n) - u(n)*v(n))*(S-1)^-1*(1/v(n))"],
            ],
            provided=TODA,
        )
    ],
    hamiltonian=[
        Structure(
            [["0", "beta*v(n) - v(n-1)*S^-1"], ["v(n)*S - beta*v(n)", "0"]],
            density="-1/2*u(n)^2 - v(n)/beta",
            provided={"alpha": "1/beta"},
        ),
        Structure(
            [
                ["v(n)*S - v(n-1)*S^-1", "u(n)*v(n) - u(n)*v(n-1)*S^-1"],
                ["u(n+1)*v(n)*S - u(n)*v(n)", "v(n)*v(n+1)*S - v(n-1)*v(n)*S^-1"],
            ],
            density="-u(n)",
            provided=TODA,
        ),
        Structure(
            [
                [
                    "(u(n+1)*v(n) + u(n)*v(n))*S - (u(n)*v(n-1) + u(n-1)*v(n-1))*S^-1",
                    "v(n)*v(n+1)*S + u(n)^2*v(n) + v(n)^2 - (u(n)^2*v(n-1) + v(n-1)^2)*S^-1 - v(n-2)*v(n-1)*S^-2",
                ],
                [
                    "v(n)*v(n+1)*S^2 + (u(n+1)^2*v(n) + v(n)^2)*S - u(n)^2*v(n) - v(n)^2 - v(n-1)*v(n)*S^-1",
                    "2*u(n+1)*v(n)*v(n+1)*S - 2*u(n)*v(n-1)*v(n)*S^-1",
                ],
            ],
            density="-1/2*log(v(n))",
            provided=TODA,
        ),
    ],
    symplectic=[
        Structure([["0", "(S-1)^-1*(1/v(n))"], ["1/v(n)*S*(S-1)^-1", "0"]], density="-u(n)^2/2 - v(n)", provided=TODA),
        Structure(
            [
                ["1 + 2*(S-1)^-1", "u(n)*(S-1)^-1*(1/v(n))"],
                ["u(n)/v(n) + 1/v(n)*(S-1)^-1*u(n)", "1/v(n) + (S-1)^-1*(1/v(n)) + 1/v(n)*(S-1)^-1"],
            ],
            density="-u(n+1)*v(n) - 1/3*u(n)^3 - u(n)*v(n)",
            provided=TODA,
        ),
    ],
    master_symmetries=[
        Master("2*(n + 1)*v(n) - 2*(n - 1)*v(n-1) + u(n)^2; v(n)*((2*n + 3)*u(n+1) - (2*n - 1)*u(n))", provided=TODA)
    ],
    lax_pairs=[LaxPair("S + u(n) + v(n-1)*S^-1", "v(n-1)*S^-1", provided=TODA)],
    cases=[Case("Toda", TODA, entry="toda")],
    references=[references.GH98],
    original=[references.RGT92],
)
