"""The double sine-Gordon equation.

The sine-Gordon equation with a second harmonic, as in spin waves in superfluid helium and in resonant
optical media. The source has half this angle and free coefficients.

It is a caution: it has kinks in closed form, but the search finds no higher symmetry up to order 5, where
sine-Gordon has two. That is evidence and no proof: the formal-symmetry test does not apply to an equation
for `u_xt`.
"""

from symkb import Entry, Structure, references

entry = Entry(
    id="double-sine-gordon",
    version=2,
    title="Double sine-Gordon equation",
    equation="u_xt = sin(u) + sin(2*u)",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=3,
    hamiltonian=[Structure("D^-1", density="-cos(u) - 1/2*cos(2*u)")],
    symplectic=[Structure("D", density="-cos(u) - 1/2*cos(2*u)")],
    references=[references.GAH03],
)
