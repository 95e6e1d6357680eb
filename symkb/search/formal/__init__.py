"""The formal-symmetry test: necessary conditions for a symmetry of high order, tried in turn. Begin with `testing`.

1. `sequences` gives an equation's sequences of conditions: one for a scalar PDE, one for each eigenvalue of a
   system (`eigenvectors`, `riccati`), and one for each direction of a `lattice`.
2. Most `conditions` say that a canonical density is conserved. Its flux enters the later densities.
3. `testing` runs the sequences at general values of the parameters, and then on the branches where a condition
   that failed does hold (`parameters`).
"""
