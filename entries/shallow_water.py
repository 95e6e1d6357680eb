"""The shallow water equations.

Long waves on a layer of water of depth `u` that moves with velocity `-v`, with dispersion left out. They are
also the equations of a gas whose pressure is proportional to the square of its density. The hodograph
transformation makes them linear, so they have infinitely many conserved densities that hold no derivatives,
and several Hamiltonian structures. Uniformity leaves one weight free; as in the source, `v` weighs 1.

The Lax pair has size one: it is a conservation law for every `lambda`, which is what is left of the linear
problem of the Kaup-Boussinesq system without dispersion.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="shallow-water",
    version=2,
    title="Shallow water equations",
    aliases=["dispersionless long wave system", "Saint-Venant equations"],
    equation="u_t = (u*v)_x; v_t = u_x + v*v_x",
    up_to_rank=6,
    explicit_up_to_rank=2,
    densities_up_to_rank=6,
    weights=["v=1"],
    recursion_operator=[
        Operator([["v", "2*u + u_x*D^-1"], ["2", "v + v_x*D^-1"]], references.BALDWIN07),
        Operator(
            [
                ["1/2*v^2 + 2*u + u_x*D^-1", "2*u*v + (u*v_x + u_x*v)*D^-1"],
                ["2*v + v_x*D^-1", "1/2*v^2 + 2*u + (u_x + v*v_x)*D^-1"],
            ],
            references.BALDWIN07,
            rederive=False,
        ),
    ],
    hamiltonian=[
        Structure([["0", "D"], ["D", "0"]], density="1/2*(u^2 + u*v^2)"),
        Structure([["u*D + D*u", "v*D"], ["D*v", "2*D"]], density="1/2*u*v"),
        Structure(
            [["2*u*v*D + 2*D*u*v", "2*u*D + 2*D*u + v^2*D"], ["2*u*D + 2*D*u + D*v^2", "2*v*D + 2*D*v"]],
            density="1/2*u",
        ),
    ],
    symplectic=[
        Structure([["0", "D^-1"], ["D^-1", "0"]], density="1/2*u^2 + 1/2*u*v^2"),
        Structure(
            [["D^-1", "1/2*v*D^-1"], ["1/2*D^-1*v", "1/2*u*D^-1 + 1/2*D^-1*u"]],
            density="3/4*u^2*v + 1/4*u*v^3",
        ),
    ],
    master_symmetries=[Master("x*u_t + 2*u*v; x*v_t + 2*u + 1/2*v^2")],
    lax_pairs=[LaxPair("sqrt((lambda + v/2)^2 - u)", "(v/2 - lambda)*sqrt((lambda + v/2)^2 - u)")],
    references=[references.BALDWIN07, references.GAH03],
    original=[references.SAINT_VENANT1871],
)
