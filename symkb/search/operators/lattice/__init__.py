"""The operators of a lattice. `recursion` finds recursion operators, and `invariance` solves a defining equation."""
