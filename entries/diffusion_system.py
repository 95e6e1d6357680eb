"""The diffusion system.

A heat equation for `v`, whose square is a source in a heat equation for `u`. It is solved one linear
equation after the other. It is a simple system of the triangular kind to which Bakirov's counterexample
belongs, but unlike that one it has a hierarchy, which a master symmetry generates. Uniformity leaves one
weight free; the two are taken equal.

The source's operators of order 1 and 2 each have a free multiple of `D` or `D^2` in the upper right corner.
The Lax pair is triangular, like the system.
"""

from symkb import Entry, LaxPair, Master, Operator, references

entry = Entry(
    id="diffusion-system",
    version=2,
    title="Diffusion system",
    aliases=["triangular diffusion system"],
    equation="u_t = u_2x + v^2; v_t = v_2x",
    up_to_rank=7,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    weights=["u=v"],
    recursion_operator=[
        Operator([["D", "v*D^-1"], ["0", "D"]], references.BALDWIN07),
        Operator([["D", "D + v*D^-1"], ["0", "D"]], references.BALDWIN07),
        Operator([["D^2", "D^2 + 2*v + v_x*D^-1"], ["0", "D^2"]], references.BALDWIN07, rederive=False),
    ],
    master_symmetries=[Master("x*u_t + u_x; x*v_t + 2*v_x")],
    lax_pairs=[
        LaxPair(
            [["lambda", "v", "lambda*u"], ["0", "0", "v"], ["0", "0", "0"]],
            [["lambda^2", "lambda*v + v_x", "lambda^2*u + lambda*u_x"], ["0", "0", "v_x"], ["0", "0", "0"]],
        )
    ],
    references=[references.BALDWIN07],
)
