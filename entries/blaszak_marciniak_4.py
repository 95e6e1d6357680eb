"""The Blaszak-Marciniak four-field lattice.

The lattice that follows the Toda lattice and the three-field lattice in Błaszak and Marciniak's construction
(J. Math. Phys. 35, 4661–4682, 1994, as a review in zbMATH cites it). Its fields are the coefficients of a Lax
operator that reaches three sites one way and one site the other.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="blaszak-marciniak-4",
    version=2,
    title="Blaszak-Marciniak four-field lattice",
    aliases=["Błaszak-Marciniak four-field lattice"],
    equation="u_t = v(n-1)*z(n) - v(n)*z(n+1); "
    "v_t = w(n-1)*z(n) - w(n)*z(n+2); "
    "w_t = z(n+3) - z(n); "
    "z_t = z(n)*(u(n-1) - u(n))",
    up_to_rank=3,
    explicit_up_to_rank=1,
    densities_up_to_rank="7/3",
    hamiltonian=[
        Structure(
            [
                ["0", "0", "0", "(1 - S)*z(n)"],
                ["0", "S^-1*w(n) - w(n)*S", "S - S^-2", "0"],
                ["0", "S^2 - S^-1", "0", "0"],
                ["z(n)*(S^-1 - 1)", "0", "0", "0"],
            ],
            density="u(n)^2/2 + v(n)*z(n+1)",
        )
    ],
    lax_pairs=[LaxPair("-S^3 + w(n)*S^2 + v(n)*S + u(n) + z(n)*S^-1", "z(n)*S^-1")],
    references=[references.GHE03],
)
