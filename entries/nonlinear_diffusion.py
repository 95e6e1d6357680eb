"""The nonlinear diffusion equation.

The reciprocal `c` of `u` obeys `c_t = (c_x/c^2)_x`: it is a concentration whose diffusivity is its own
inverse square. A change of the independent variable turns that law into the heat equation, which explains
its hierarchy. Its recursion operator divides by `u`, although the equation is polynomial. Its Lax pair is
triangular, and restates that change of variable.
"""

from symkb import Entry, LaxPair, Master, Operator, references

entry = Entry(
    id="nonlinear-diffusion",
    version=2,
    title="Nonlinear diffusion equation",
    aliases=["inverse square diffusion equation"],
    equation="u_t = u^2*u_2x",
    up_to_order=4,
    explicit_up_to_order=2,
    densities_up_to_order=1,
    recursion_operator=Operator("u*D + u^2*u_2x*D^-1*(1/u^2)", references.BALDWIN07),
    master_symmetries=[Master("u*u_x + u^2*u_2x*D^-1*(1/u)")],
    lax_pairs=[LaxPair([["lambda/u", "1"], ["0", "0"]], [["lambda^2 - lambda*u_x", "lambda*u"], ["0", "0"]])],
    references=[references.BALDWIN07],
)
