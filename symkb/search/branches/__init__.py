"""The kernel of a matrix whose entries are polynomials in parameters, case by case.

A case is an irreducible set of parameter values, and a branch is a case that has a new solution. Begin with
`splitting`, which keeps the list of cases and has an example. It rests on these, from the bottom up:

1. `polynomials`, `tower` and `groebner`: arithmetic on the parameters, modulo the equations of such a set.
2. `equations`, `decomposition` and `variety`: cut the zeros of polynomials into irreducible sets.
3. `matrix` and `kernel`: solve the linear system at a general point of one set, and note what was divided by.

`conditions` is the form in which every search says where a result holds. It loads none of the others.
"""
