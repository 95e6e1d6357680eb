"""What the searches for Hamiltonian, symplectic and recursion operators share.

An operator is sought as a sum of local terms and tails (see `algebra.operators.operator`) with unknown coefficients.
`coefficients` lists the local terms to try, which `letters` spells, and `factors` finds what tails are made of.
`invariance` solves for the combinations that satisfy a defining equation, after `sieve` has discarded most terms.
Begin with `invariance`.
"""
