"""What an operator's text has and a formula's does not: the letters D and S, matrices, and the order of factors.

Begin with `statements`, which takes the text to formulas, and `composition`, which takes those to a matrix of trees.
`letters` tells D and S from the factors beside them. The rest bring other forms to that one: `actions` an operator
written as a function, `linear_problems` a Lax pair written for a wave function, and `sources` rows, SymPy objects and
symkb's own reports.
"""
