"""The Narita-Itoh-Bogoyavlensky lattice.

A food chain in which each species feeds on the next two and is eaten by the previous two. Narita, Itoh and
Bogoyavlensky each studied this extension of the Volterra lattice, and it is the standard example of an
integrable lattice on five sites. It is the first in a sequence with ever more neighbours, which the source
gives for fields that need not commute. It is polynomial as it stands, with `u(n)` of weight 1.

Each flow of its hierarchy reaches two sites further each way than the one before. The search finds no weakly
nonlocal recursion operator of rank 2 or less. The one declared is a ratio of two local operators. It is the
product `u*(1 + S^-1 + S^-2)*(S^2*u - u*S^-1)*(S*u - u*S^-1)^-1*(S*u - u*S^-2)*(u - u*S^-2)^-1` with both
inverses brought to the right. That product is the usual one, and no source for it was opened.
"""

from symkb import Entry, LaxPair, Operator, Structure, references

COMMON = "u(n+2)/(u(n+2) - u(n+1))*(S - 1) + u(n)/(u(n+1) - u(n))*(1 - S^-1) + 1"

entry = Entry(
    id="narita-itoh-bogoyavlensky",
    version=3,
    title="Narita-Itoh-Bogoyavlensky lattice",
    aliases=["Bogoyavlensky lattice", "Itoh-Narita-Bogoyavlensky lattice", "hungry Lotka-Volterra lattice"],
    equation="u_t = u(n)*(u(n+2) + u(n+1) - u(n-1) - u(n-2))",
    up_to_rank=5,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        f"u(n)*(1 + S^-1 + S^-2)*(S^2*u(n) - u(n)*S^-1)*({COMMON} + u(n-1)/(u(n) - u(n-1))*(S^-1 - S^-2))",
        denominator=f"u(n)*(1 - S^-2)*({COMMON})",
    ),
    hamiltonian=[Structure("u(n)*(S^2 + S - S^-1 - S^-2)*u(n)", density="u(n)")],
    lax_pairs=[LaxPair("S + u(n)*S^-2", "S^3 + u(n) + u(n+1) + u(n+2)")],
    references=[references.MIKHAILOV],
)
