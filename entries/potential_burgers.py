"""The potential Burgers equation.

The Burgers equation integrated once. It describes a surface of height `u` that grows along its normal while
it is smoothed by diffusion. The exponential of `u` solves the heat equation, so its recursion operators need
no integral. Each solution `f` of the heat equation gives a symmetry `f*exp(-u)`, of which the search finds
those of low degree in `x` and `t`. The Lax pair is triangular, and only restates the heat equation.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, references

entry = Entry(
    id="potential-burgers",
    version=2,
    title="Potential Burgers equation",
    aliases=["noiseless KPZ equation"],
    equation="u_t = u_2x + u_x^2",
    up_to_order=4,
    explicit_up_to_order=2,
    explicit=2,
    densities_up_to_order=1,
    blocks=["exp(u)"],
    recursion_operator=[
        Operator("D + u_x", references.BALDWIN07),
        Operator("t*D + t*u_x + 1/2*x", references.BALDWIN07),
    ],
    master_symmetries=[Master("x*u_t")],
    lax_pairs=[LaxPair([["lambda", "exp(u)"], ["0", "0"]], [["lambda^2", "(lambda + u_x)*exp(u)"], ["0", "0"]])],
    relations=[Relation("potential", "burgers", {"u": "u_x"})],
    references=[references.BALDWIN07],
    original=[references.BURGERS48],
)
