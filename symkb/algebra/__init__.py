"""The algebra beneath the reader and the searches.

Begin with `system`, which holds the equations as formula trees, and `expression`, a function of the jets to compute
with. `trees` goes from one to the other, and `polynomials` writes the expressions that are polynomial.

- `ring`, `normal_form`, `factoring` and `region` are how an expression is stored, compared, divided and rooted.
- `calculus` differentiates, `integration` undoes that, and `linear` finds linear relations.
- `operators` has differential and difference operators, with expressions as coefficients.
"""
