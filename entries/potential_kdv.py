"""The potential Korteweg-de Vries equation.

KdV integrated once: its `u` is a potential whose slope `u_x` is the height of the KdV wave. This is the
form in which KdV has a Lagrangian and a local Bäcklund transformation. It is polynomial as it stands, with
`u` of weight 1.

Adding a constant to `u` is a symmetry, and the flows of the hierarchy are the potentials of those of KdV.
The Lax pair is that of KdV, and sees only `u_x`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="potential-kdv",
    version=3,
    title="Potential KdV equation",
    aliases=["pKdV"],
    equation="u_t = u_3x + 3*u_x^2",
    up_to_rank=12,
    explicit_up_to_rank=2,
    densities_up_to_rank=8,
    recursion_operator=Operator(
        "D^2 + 4*u_x - 2*u_2x*D^-1",
        references.BALDWIN07,
        corrected="D^2 + 4*u_x - 2*D^-1*u_2x",
        misprint="In item 2 of the package's menu of examples, `u_2x` stands outside the integral. It belongs inside, "
        "where the package's documentation notebook has it.",
    ),
    hamiltonian=[
        Structure("D^-1", density="1/2*u_2x^2 - u_x^3"),
        Structure("D + 2*D^-1*u_x + 2*u_x*D^-1", density="-1/2*u_x^2"),
    ],
    symplectic=[
        Structure("D", density="1/2*u_2x^2 - u_x^3"),
        Structure("D^3 + 4*u_x*D + 2*u_2x", density="-1/2*u_3x^2 + 5*u_x*u_2x^2 - 5/2*u_x^4"),
    ],
    master_symmetries=[Master("x*u_t + 3*u_2x + 2*u*u_x + 3*D^-1*u_x^2")],
    lax_pairs=[LaxPair("D^2 + u_x", "4*D^3 + 6*u_x*D + 3*u_2x")],
    relations=[Relation("potential", "kdv", {"u": "u_x"})],
    references=[references.BALDWIN07],
    original=[references.KDV1895],
)
