"""The searches by rank, in the three steps of Göktaş and Hereman.

1. `weights`: scale the fields so that all terms of an equation have one rank. `flats` solves its linear equations.
2. `candidates`: list the monomials of the wanted rank. The form of a symmetry is their sum, with unknown coefficients.
3. `coefficients`: put the form into D_t G = F'[G], and solve the linear system that results.

Begin with `symmetries`, which takes KdV at rank 5 through all three. The central module of each step opens with the
same example. `densities` (with `logarithms`) and `recursion` (with `tangent` and `operator_text`) take the same steps.

A search is given a `problem`, whose equations are in `flow`. It computes on monomials that are each packed into one
integer: see `packed` and `spaces`. Only this package reads them, and its results leave it as text.
"""
