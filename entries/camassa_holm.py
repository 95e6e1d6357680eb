"""The Camassa-Holm equation.

Camassa and Holm derived it for shallow water, and found solitons with a corner at the crest, the peakons.
It had appeared earlier in Fuchssteiner and Fokas's work on pairs of Hamiltonian operators. Unlike KdV, it
lets waves break.

The equation is polynomial, but its local higher symmetries hold the root of the momentum `m`. Ivanov has a
further term in `u_x`, which a moving frame and a shift of `u` remove. The Lax pair is Pu and Chen's scalar
one, written for the wave function and its derivative.

The operators of the REDUCE package CDE relate symmetries to cosymmetries. Those here relate them to
gradients, which are `1 - D^2` applied to cosymmetries. So CDE's symplectic operator `D^-1` is given with that
factor. Its Hamiltonian operator `D` would need the inverse of `1 - D^2`, and is not the one listed.
"""

from symkb import Entry, LaxPair, Operator, Printed, Structure, references

entry = Entry(
    id="camassa-holm",
    version=2,
    title="Camassa-Holm equation",
    aliases=["CH", "Fuchssteiner-Fokas-Camassa-Holm equation"],
    equation="m_t + u*m_x + 2*u_x*m = 0, m = u - u_xx",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator(
        "1/(u - u_2x)*D^2 + 1/2*(u_3x - u_x)/(u - u_2x)^2*D"
        " - 1/4*(u_3x - u_x)^2/(u - u_2x)^3 - 1/(u - u_2x) + 1/4*(u_3x - u_x)/(u - u_2x)^(3/2)*D^-1"
        "*((u_4x - u)/(u - u_2x)^(3/2) + 3/2*(u_3x - u_x)^2/(u - u_2x)^(5/2) - 1/sqrt(u - u_2x))",
    ),
    hamiltonian=[Structure("D*(1/sqrt(u - u_2x))*D^-1*(1/sqrt(u - u_2x))*D")],
    symplectic=[
        Structure("(1 - D^2)*D^-1", references.VITOLO_CDE, density="-1/2*u*(u^2 + u_x^2)"),
        Structure("(1 - D^2)*(1/sqrt(u - u_2x))*D^-1*(1/sqrt(u - u_2x))*(1 - D^2)", density="-u^2 - u_x^2"),
    ],
    lax_pairs=[
        LaxPair(
            [["0", "1"], ["1/4 + lambda*(u - u_2x)", "0"]],
            [["u_x/2", "1/(2*lambda) - u"], ["1/(8*lambda) + u/4 - lambda*u*(u - u_2x)", "-u_x/2"]],
            references.PC24,
        )
    ],
    printed=[
        Printed("u_x", references.VITOLO_CDE),
        Printed("1", references.VITOLO_CDE, kind="cosymmetry"),
        Printed("u", references.VITOLO_CDE, kind="cosymmetry"),
    ],
    references=[references.IVANOV06, references.PC24, references.VITOLO_CDE],
    original=[references.CH93, references.FF81],
)
