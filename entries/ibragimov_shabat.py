"""The Ibragimov-Shabat equation.

Ibragimov and Shabat met it while classifying equations by their higher symmetries. Like the Burgers
equation it can be linearised, but it is of third order; Euler and Euler treat the two side by side. It is
polynomial as it stands, and uniform in rank with `u` of weight 1/2. The form given here is that in de
Koster's code.

It has a hierarchy of symmetries, yet the only conserved density found is `u^2`, in agreement with Sergyeyev
and Sanders, who state that there is just one local density. The search finds no weakly nonlocal recursion
operator of rank 6 or less.

Multiplying `u` by the exponential of the integral of `u^2` gives a solution of `v_t = v_3x`. The triangular
Lax pair restates that. The recursion operator is `D^2` on `v`, written for `u` as a ratio `A*B^-1`. For
`g = (u*u_2x - u_x^2)/2 + u^3*u_x`, `B g` is `u_x` and `A g` is the equation's right side.
"""

from symkb import Entry, LaxPair, Master, Operator, references

entry = Entry(
    id="ibragimov-shabat",
    version=3,
    title="Ibragimov-Shabat equation",
    aliases=["Calogero-Degasperis-Ibragimov-Shabat equation", "CDIS"],
    equation="u_t = u_3x + 3*u^2*u_2x + 9*u*u_x^2 + 3*u^4*u_x",
    up_to_rank="19/2",
    explicit_up_to_rank="5/2",
    densities_up_to_rank=6,
    recursion_operator=Operator(
        "1/u*D*(((D - 2*u_x/u)*(D + 2*u^2) + u_2x/u + 4*u*u_x + u^4)"
        "*u^2/(u*u_3x - u_x*u_2x + 4*u^3*u_2x + 4*u^2*u_x^2 + 4*u^5*u_x)*(D + 2*u^2) - 1)",
        denominator="1/u*D*u^2/(u*u_3x - u_x*u_2x + 4*u^3*u_2x + 4*u^2*u_x^2 + 4*u^5*u_x)*(D + 2*u^2)",
    ),
    master_symmetries=[Master("x*u_t + 3/2*u_2x + 5*u^2*u_x + 1/2*u^5")],
    lax_pairs=[
        LaxPair(
            [["lambda", "u"], ["0", "u^2"]],
            [
                ["lambda^3", "lambda^2*u + lambda*(u_x + u^3) + u_2x + 4*u^2*u_x + u^5"],
                ["0", "2*u*u_2x - u_x^2 + 6*u^3*u_x + u^6"],
            ],
        )
    ],
    references=[references.DE_KOSTER21, references.SERGYEYEV03, references.EULER08],
    original=[references.IS80],
)
