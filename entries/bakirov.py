"""The Bakirov system.

A linear equation for `v`, whose square drives a linear equation for `u`. Bakirov proposed it in 1991, and it
is a counterexample to the belief that one higher symmetry brings infinitely many. It is polynomial as it
stands. Uniformity leaves one weight free; both are taken as 4.

Up to rank 20, the only autonomous polynomial symmetry beyond a shift of `u`, a scaling of the fields and the
two translations is one of order 6. The search shows no more than that. Sakovich credits Bakirov with finding
this symmetry and no other autonomous one up to order 53, and Beukers, Sanders and Wang with extending that to
every order. Having one higher symmetry does not make the system hard to solve: it is solved one linear
equation after the other.

Although it lacks a hierarchy, the formal-symmetry test finds no obstruction up to `rho_16`. The Lax pair here
is block triangular, and so not genuine. It was not compared with Sakovich's zero-curvature representation.
"""

from symkb import Entry, LaxPair, references

entry = Entry(
    id="bakirov",
    version=3,
    title="Bakirov system",
    aliases=["Bakirov's counterexample"],
    equation="u_t = u_4x + v^2; v_t = 1/5*v_4x",
    weights=["u=4", "v=4"],
    up_to_rank=20,
    explicit_up_to_rank=4,
    densities_up_to_rank=8,
    lax_pairs=[
        LaxPair(
            [
                ["2*lambda", "-5/2*v", "0", "0", "0", "u"],
                ["0", "lambda", "1", "0", "0", "0"],
                ["0", "0", "lambda", "1", "0", "0"],
                ["0", "0", "0", "lambda", "1", "0"],
                ["0", "39*lambda^4", "0", "-6*lambda^2", "lambda", "v"],
                ["0", "0", "0", "0", "0", "0"],
            ],
            [
                [
                    "16*lambda^4",
                    "-(lambda^3*v + lambda^2*v_x + lambda*v_2x + v_3x)/2",
                    "(3*lambda^2*v + 2*lambda*v_x + v_2x)/2",
                    "-(3*lambda*v + v_x)/2",
                    "v/2",
                    "8*lambda^3*u + 4*lambda^2*u_x + 2*lambda*u_2x + u_3x",
                ],
                ["0", "8*lambda^4", "4/5*lambda^3", "0", "4/5*lambda", "v/5"],
                ["0", "156/5*lambda^5", "8*lambda^4", "-4*lambda^3", "0", "(3*lambda*v + v_x)/5"],
                ["0", "0", "156/5*lambda^5", "8*lambda^4", "-4*lambda^3", "(2*lambda*v_x - 3*lambda^2*v + v_2x)/5"],
                [
                    "0",
                    "-156*lambda^7",
                    "0",
                    "276/5*lambda^5",
                    "8*lambda^4",
                    "(lambda*v_2x - 5*lambda^2*v_x - 17*lambda^3*v + v_3x)/5",
                ],
                ["0", "0", "0", "0", "0", "0"],
            ],
        )
    ],
    test_depth=16,
    references=[references.SAKOVICH11, references.MNW06],
)
