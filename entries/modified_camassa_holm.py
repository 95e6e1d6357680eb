"""The modified Camassa-Holm equation.

It is to modified KdV what the Camassa-Holm equation is to KdV: it comes from regrouping the terms of two
Hamiltonian operators. Fokas, Fuchssteiner, and Olver and Rosenau found it, and Qiao found it again. It has
peakons, and a cubic nonlinearity.

Those two operators act on `m`. The symplectic operators listed here are their inverses, carried over to `u`.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

entry = Entry(
    id="modified-camassa-holm",
    version=2,
    title="Modified Camassa-Holm equation",
    aliases=["FORQ equation", "Fokas-Olver-Rosenau-Qiao equation"],
    equation="m_t + ((u^2 - u_x^2)*m)_x = 0, m = u - u_xx",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator("1/(u - u_2x)*D*(1/(u - u_2x))*(D - D^-1)"),
    hamiltonian=[
        Structure("1/(u - u_2x)*D*(1/(u - u_2x))"),
        Structure("m = u - u_2x; 1/m*D*(1/m)*(D - D^-1)*(1/m)*D*(1/m)"),
    ],
    symplectic=[
        Structure("D - D^-1", density="1/4*u^4 + 1/2*u^2*u_x^2 - 1/12*u_x^4"),
        Structure("m = u - u_2x; (D - D^-1)*(1/m)*D*(1/m)*(D - D^-1)", density="-u^2 - u_x^2"),
    ],
    lax_pairs=[
        LaxPair(
            [["-1/2", "lambda*(u - u_2x)/2"], ["-lambda*(u - u_2x)/2", "1/2"]],
            [
                ["1/lambda^2 + (u^2 - u_x^2)/2", "-(u - u_x)/lambda - lambda*(u^2 - u_x^2)*(u - u_2x)/2"],
                ["(u + u_x)/lambda + lambda*(u^2 - u_x^2)*(u - u_2x)/2", "-1/lambda^2 - (u^2 - u_x^2)/2"],
            ],
        )
    ],
    references=[references.CS16],
    original=[references.QIAO06],
)
