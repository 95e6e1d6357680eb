"""The Korteweg-de Vries equation.

Korteweg and de Vries derived it in 1895 for long waves of small amplitude in shallow water, where steepening
by `u*u_x` balances dispersion by `u_3x`. Solitons, the inverse scattering method and Lax pairs were all
discovered in it, so it is the model for the rest of this catalog.

It is polynomial as it stands, and uniform in rank when `u` weighs as much as two x-derivatives. The recursion
operator generates the hierarchy from `u_x`, and is the ratio of the first two Hamiltonian operators. The
examples of the REDUCE package CDE have `u_t = u*u_x + u_3x`, so their formulas are given here with `6*u` for
their `u`. They also print a nonlocal symmetry, whose value at `t = 0` is a multiple of the master symmetry.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="kdv",
    version=3,
    title="Korteweg-de Vries equation",
    aliases=["KdV"],
    equation="u_t = 6*u*u_x + u_3x",
    up_to_rank=15,
    explicit_up_to_rank=4,
    densities_up_to_rank=12,
    recursion_operator=[
        Operator("D^2 + 4*u + 2*u_x*D^-1", references.GH98),
        Operator("D^2 + 4*u + 2*u_x*D^-1", references.BALDWIN07),
        Operator("3*D^2 + 12*u + 6*u_x*D^-1", references.VITOLO_CDE),
    ],
    hamiltonian=[
        Structure("D", references.VITOLO_CDE, density="u^3 - 1/2*u_x^2"),
        Structure("D^3 + 4*u*D + 2*u_x", references.VITOLO_CDE, density="1/2*u^2"),
        Structure(
            "9*D^5 + 72*u*D^3 + 108*u_x*D^2 + (144*u^2 + 72*u_2x)*D + 144*u*u_x + 18*u_3x - 36*u_x*D^-1*u_x",
            references.VITOLO_CDE,
            density="1/18*u",
        ),
    ],
    symplectic=[
        Structure("D^-1", density="-1/2*u_x^2 + u^3"),
        Structure("D + 2*u*D^-1 + 2*D^-1*u", density="1/2*u_2x^2 - 5*u*u_x^2 + 5/2*u^4"),
    ],
    master_symmetries=[Master("x*u_t + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u")],
    lax_pairs=[LaxPair("D^2 + u", "4*D^3 + 6*u*D + 3*u_x")],
    printed=[
        Printed("u_x", references.GH98, section="2.2"),
        Printed("6*u*u_x + u_3x", references.GH98, section="2.2"),
        Printed("30*u^2*u_x + 20*u_x*u_2x + 10*u*u_3x + u_5x", references.GH98, section="2.2"),
        Printed(
            "140*u^3*u_x + 70*u_x^3 + 280*u*u_x*u_2x + 70*u^2*u_3x + 70*u_2x*u_3x + 42*u_x*u_4x + 14*u*u_5x + u_7x",
            references.GH98,
            section="2.2",
        ),
        Printed(
            "630*u^4*u_x + 1260*u*u_x^3 + 2520*u^2*u_x*u_2x + 1302*u_x*u_2x^2 + 420*u^3*u_3x"
            " + 966*u_x^2*u_3x + 1260*u*u_2x*u_3x + 756*u*u_x*u_4x + 252*u_3x*u_4x + 126*u^2*u_5x"
            " + 168*u_2x*u_5x + 72*u_x*u_6x + 18*u*u_7x + u_9x",
            references.GH98,
            section="2.2",
        ),
        Printed("2/3*u + 1/3*x*u_x + 6*t*u*u_x + t*u_3x", references.GH98, section="2.3"),
        Printed("1 + 6*t*u_x", references.GH98, section="2.3"),
        Printed(
            "2*u + x*u_x + 6*t*u*u_x + t*u_3x",
            references.GH98,
            section="2.3",
            corrected="2*u + x*u_x + 18*t*u*u_x + 3*t*u_3x",
            misprint="The scaling symmetry needs `3*t*u_t` where `t*u_t` is printed, because `t` "
            "scales as the cube of `x`.",
        ),
        Printed("180*u^2*u_x + 60*u*u_3x + 120*u_x*u_2x + 6*u_5x", references.VITOLO_CDE),
        Printed("-12*t*u_x - 2", references.VITOLO_CDE),
        Printed("-432*t*u*u_x - 72*t*u_3x - 48*u - 24*x*u_x", references.VITOLO_CDE),
        Printed("6*u", references.VITOLO_CDE, kind="density"),
        Printed("1", references.VITOLO_CDE, kind="cosymmetry"),
        Printed("6*u", references.VITOLO_CDE, kind="cosymmetry"),
    ],
    references=[references.GH98, references.BALDWIN07, references.VITOLO_CDE],
    original=[references.KDV1895],
)
