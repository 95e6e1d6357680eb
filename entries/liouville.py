"""The Liouville equation.

Liouville met it as the condition for a surface to have constant curvature, and gave its general solution in
two arbitrary functions. The quantity `u_2x - 1/2*u_x^2` does not depend on `t`, and every function of it
and its derivatives gives a symmetry, of which the search by order finds those among its candidates. It is
the model of the equations that are integrable by Darboux's method.

The first recursion operator is that of sine-Gordon with other signs, and raises the order by 2. The second is
local, and takes `u_x` to the symmetry of order 4.

The Lax pair is not genuine. Its `U` is that of sinh-Gordon, but a change of gauge makes `V` zero, and the
identity then says only that `u_2x - 1/2*u_x^2` does not depend on `t`.

Version 1 lists `exp(u)` as a density. It is conserved, but it is the total derivative of `u_t`, and so is trivial.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

entry = Entry(
    id="liouville",
    version=2,
    title="Liouville equation",
    equation="u_xt = exp(u)",
    up_to_order=4,
    explicit_up_to_order=1,
    explicit=2,
    densities_up_to_order=2,
    recursion_operator=[
        Operator("D^2 - u_x^2 + u_x*D^-1*u_2x"),
        Operator("(D + u_x)*(D - u_x)*D", rederive=False),
    ],
    hamiltonian=[Structure("D^-1", density="exp(u)"), Structure("D - u_x*D^-1*u_x")],
    symplectic=[Structure("D", density="exp(u)"), Structure("D*(D - u_x*D^-1*u_x)*D")],
    lax_pairs=[LaxPair([["u_x/2", "lambda"], ["lambda", "-u_x/2"]], [["0", "exp(u)/(2*lambda)"], ["0", "0"]])],
    references=[references.GAH03],
)
