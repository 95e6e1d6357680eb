"""The Ablowitz-Ladik lattice.

Ablowitz and Ladik found this discretisation of the nonlinear Schrödinger equation by discretising its
linear problem, so that it stays integrable where the obvious discretisation does not. Its cubic term
averages over the two neighbours of a site. The complex conjugate of `u(n)` becomes a second field `v(n)`,
and the imaginary unit is absorbed in `t`. The linear terms are given a parameter of weight 1, which is 1 in
the results, and both fields weigh 1/2.

Two series of symmetries grow from the rotation of phase `(u(n), -v(n))`, one reaching to the right in `u`
and one to the left. Each series has its own recursion operator; exchanging `u` and `v` takes one to the
other. Their source gives the first with the opposite sign.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="ablowitz-ladik",
    version=3,
    title="Ablowitz-Ladik lattice",
    aliases=["integrable discrete NLS"],
    equation="u_t = u(n+1) - 2*u(n) + u(n-1) + u(n)*v(n)*(u(n+1) + u(n-1)); "
    "v_t = -(v(n+1) - 2*v(n) + v(n-1)) - u(n)*v(n)*(v(n+1) + v(n-1))",
    up_to_rank="9/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=3,
    recursion_operator=[
        Operator(
            [
                [
                    "(1 + u(n)*v(n))*S + u(n+1)*v(n) + u(n)*v(n-1) + u(n)*(S-1)^-1*v(n-1)"
                    " + (1 + u(n)*v(n))*u(n+1)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
                    "u(n)*u(n+1) + u(n)*(S-1)^-1*u(n+1) + (1 + u(n)*v(n))*u(n+1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
                ],
                [
                    "-v(n-1)*v(n) - v(n)*(S-1)^-1*v(n-1) - (1 + u(n)*v(n))*v(n-1)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
                    "(1 + u(n)*v(n))*S^-1 - v(n)*(S-1)^-1*u(n+1)"
                    " - (1 + u(n)*v(n))*v(n-1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
                ],
            ],
            references.GH10,
        ),
        Operator(
            [
                [
                    "(1 + u(n)*v(n))*S^-1 - u(n)*(S-1)^-1*v(n+1)"
                    " - (1 + u(n)*v(n))*u(n-1)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
                    "-u(n-1)*u(n) - u(n)*(S-1)^-1*u(n-1) - (1 + u(n)*v(n))*u(n-1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
                ],
                [
                    "v(n)*v(n+1) + v(n)*(S-1)^-1*v(n+1) + (1 + u(n)*v(n))*v(n+1)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
                    "(1 + u(n)*v(n))*S + v(n+1)*u(n) + v(n)*u(n-1) + v(n)*(S-1)^-1*u(n-1)"
                    " + (1 + u(n)*v(n))*v(n+1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
                ],
            ],
            references.GH10,
        ),
    ],
    hamiltonian=[
        Structure(
            [["0", "u(n)*v(n) + 1"], ["-u(n)*v(n) - 1", "0"]],
            density="u(n+1)*v(n) + u(n)*v(n+1) - 2*log(u(n)*v(n) + 1)",
        ),
        Structure(
            [
                [
                    "(1 + u(n)*v(n))*u(n+1)*S*(S-1)^-1*u(n) + u(n)*(S-1)^-1*(1 + u(n)*v(n))*u(n+1)",
                    "-(1 + u(n)*v(n))*S*(1 + u(n)*v(n)) - (1 + u(n)*v(n))*u(n+1)*S*(S-1)^-1*v(n)"
                    " - u(n)*S*(S-1)^-1*(1 + u(n)*v(n))*v(n-1)",
                ],
                [
                    "(1 + u(n)*v(n))*S^-1*(1 + u(n)*v(n)) - (1 + u(n)*v(n))*v(n-1)*(S-1)^-1*u(n)"
                    " - v(n)*(S-1)^-1*(1 + u(n)*v(n))*u(n+1)",
                    "(1 + u(n)*v(n))*v(n-1)*S*(S-1)^-1*v(n) + v(n)*(S-1)^-1*(1 + u(n)*v(n))*v(n-1)",
                ],
            ]
        ),
    ],
    symplectic=[
        Structure(
            [["0", "1/(u(n)*v(n) + 1)"], ["-1/(u(n)*v(n) + 1)", "0"]],
            density="-u(n+1)*v(n) - u(n)*v(n+1) + 2*log(u(n)*v(n) + 1)",
        ),
        Structure(
            [
                [
                    "v(n-1)*S*(S-1)^-1*(v(n)/(1 + u(n)*v(n))) + v(n)/(1 + u(n)*v(n))*(S-1)^-1*v(n-1)",
                    "-S^-1 + v(n-1)*(S-1)^-1*(u(n)/(1 + u(n)*v(n))) + v(n)/(1 + u(n)*v(n))*(S-1)^-1*u(n+1)",
                ],
                [
                    "S + u(n+1)*S*(S-1)^-1*(v(n)/(1 + u(n)*v(n))) + u(n)/(1 + u(n)*v(n))*S*(S-1)^-1*v(n-1)",
                    "u(n+1)*S*(S-1)^-1*(u(n)/(1 + u(n)*v(n))) + u(n)/(1 + u(n)*v(n))*(S-1)^-1*u(n+1)",
                ],
            ],
            density="u(n+1)*u(n+2)*v(n)*v(n+1) + u(n+2)*v(n) + u(n+1)^2*v(n)^2/2 - 2*u(n+1)*v(n) + log(u(n)*v(n) + 1)",
        ),
    ],
    master_symmetries=[
        Master(
            "(1 + u(n)*v(n))*((n + 2)*u(n+1) + (n - 2)*u(n-1)) + u(n)*(S-1)^-1*(u(n+1)*v(n) + u(n)*v(n+1)); "
            "-n*(1 + u(n)*v(n))*(v(n+1) + v(n-1)) - v(n)*(S-1)^-1*(u(n+1)*v(n) + u(n)*v(n+1))"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda", "u(n)"], ["-v(n)", "1/lambda"]],
            [
                ["lambda^2 + u(n)*v(n-1) - 1", "lambda*u(n) - u(n-1)/lambda"],
                ["-lambda*v(n-1) + v(n)/lambda", "-u(n-1)*v(n) + 1 - 1/lambda^2"],
            ],
        )
    ],
    printed=[
        Printed(
            "- u(n+2) - u(n)*u(n+1)*v(n-1) - u(n+1)^2*v(n) - u(n)*u(n+2)*v(n)"
            " - u(n)^2*u(n+1)*v(n-1)*v(n) - u(n)*u(n+1)^2*v(n)^2 - u(n+1)*u(n+2)*v(n+1)"
            " - u(n)*u(n+1)*u(n+2)*v(n)*v(n+1); "
            "v(n-2) + u(n-1)*v(n-2)*v(n-1) + u(n)*v(n-1)^2 + u(n)*v(n-2)*v(n) + u(n+1)*v(n-1)*v(n)"
            " + u(n-1)*u(n)*v(n-2)*v(n-1)*v(n) + u(n)^2*v(n-1)^2*v(n) + u(n)*u(n+1)*v(n-1)*v(n)^2",
            references.GH98,
            section="4.5",
        ),
        Printed(
            "- u(n-2) - u(n-2)*u(n-1)*v(n-1) - u(n-1)^2*v(n) - u(n-2)*u(n)*v(n)"
            " - u(n-2)*u(n-1)*u(n)*v(n-1)*v(n) - u(n-1)^2*u(n)*v(n)^2 - u(n-1)*u(n)*v(n+1)"
            " - u(n-1)*u(n)^2*v(n)*v(n+1); "
            "u(n-1)*v(n)*v(n+1) + u(n-1)*u(n)*v(n)^2*v(n+1) + u(n)*v(n+1)^2 + u(n)^2*v(n)*v(n+1)^2"
            " + v(n+2) + u(n)*v(n)*v(n+2) + u(n+1)*v(n+1)*v(n+2) + u(n)*u(n+1)*v(n)*v(n+1)*v(n+2)",
            references.GH98,
            section="4.5",
        ),
        Printed("-u(n+1) - u(n)*u(n+1)*v(n); v(n-1) + u(n)*v(n-1)*v(n)", references.GH10),
        Printed(
            "u(n+2) + u(n)*u(n+1)*v(n-1) + u(n+1)^2*v(n) + u(n)*u(n+2)*v(n) + u(n)^2*u(n+1)*v(n-1)*v(n)"
            " + u(n)*u(n+1)^2*v(n)^2 + u(n+1)*u(n+2)*v(n+1) + u(n)*u(n+1)*u(n+2)*v(n)*v(n+1); -v(n-2)"
            " - u(n-1)*v(n-2)*v(n-1) - u(n)*v(n-1)^2 - u(n)*v(n-2)*v(n) - u(n+1)*v(n-1)*v(n)"
            " - u(n-1)*u(n)*v(n-2)*v(n-1)*v(n) - u(n)^2*v(n-1)^2*v(n) - u(n)*u(n+1)*v(n-1)*v(n)^2",
            references.GH10,
        ),
        Printed("-u(n-1) - u(n-1)*u(n)*v(n); v(n+1) + u(n)*v(n)*v(n+1)", references.GH10),
        Printed(
            "-u(n-2) - u(n-2)*u(n-1)*v(n-1) - u(n-1)^2*v(n) - u(n-2)*u(n)*v(n) - u(n-2)*u(n-1)*u(n)*v(n-1)*v(n)"
            " - u(n-1)^2*u(n)*v(n)^2 - u(n-1)*u(n)*v(n+1) - u(n-1)*u(n)^2*v(n)*v(n+1); u(n-1)*v(n)*v(n+1)"
            " + u(n-1)*u(n)*v(n)^2*v(n+1) + u(n)*v(n+1)^2 + u(n)^2*v(n)*v(n+1)^2 + v(n+2) + u(n)*v(n)*v(n+2)"
            " + u(n+1)*v(n+1)*v(n+2) + u(n)*u(n+1)*v(n)*v(n+1)*v(n+2)",
            references.GH10,
        ),
    ],
    references=[references.GH98, references.GH10],
    original=[references.AL76A, references.AL76B],
)
