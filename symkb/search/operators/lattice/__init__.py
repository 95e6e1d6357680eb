"""The recursion, Hamiltonian and symplectic operators of a lattice. Begin with `invariance`.

1. `local_terms` derives the local terms to try from the symmetries and cosymmetries.
2. `invariance` solves X_t = A X + X B among those and the tails. Most unknowns are zero, and are first discarded: by
   the templates, or by `sampling` where denominators span several sites.
3. `recursion` and `structures` choose the terms and tails for each kind of operator.
4. `rational` finds a recursion operator that is not weakly nonlocal, as a ratio.
"""
