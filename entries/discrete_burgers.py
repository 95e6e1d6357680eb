"""The discrete Burgers equation.

The ratio `w(n+1)/w(n)` obeys it when `w_t = w(n+1)`, which is a discrete Cole-Hopf substitution. It reaches
only one way along the lattice. Like the Burgers equation, it has a hierarchy of symmetries without a
hierarchy of conservation laws. The form is the usual one and has not been compared with a source.

The Lax pair is triangular, so its linear problem is solved by a sum. It adds nothing to the substitution.
"""

from symkb import Entry, LaxPair, Master

entry = Entry(
    id="discrete-burgers",
    version=2,
    title="Discrete Burgers equation",
    equation="u_t = u(n)*(u(n+1) - u(n))",
    up_to_rank=5,
    explicit_up_to_rank=2,
    densities_up_to_rank=3,
    recursion_operator="u(n)*S + u(n+1) - u(n) + u(n)*(u(n+1) - u(n))*(S-1)^-1*(1/u(n))",
    master_symmetries=[Master("n*u_t + u(n)*u(n+1)")],
    lax_pairs=[LaxPair([["lambda/u(n)", "1/u(n)"], ["0", "1"]], [["lambda - u(n)", "1"], ["0", "0"]])],
)
