"""The searches for Hamiltonian, symplectic and recursion operators of any equation. Begin with `invariance`.

An operator is sought as a sum of local terms and tails a*D^-1*b (see `algebra.operators`) with unknown coefficients.

1. `local_terms` has the places of a PDE's local terms, and `tails` the symmetries and cosymmetries that make tails.
2. `invariance` solves a defining equation. It puts unknown functions into the `templates` of the residual, and
   `coefficients` solves for those. Where that gives no closed formulas, `monomials` are tried. A lattice has `lattice`.
3. `recursion` and `hamiltonian` supply those equations. Hamiltonian and symplectic operators must also pass `jacobi`,
   and `generating_densities` finds the density with which each gives the flow.
4. `hierarchy` applies the operators, for master symmetries and Lenard's relation.
"""
