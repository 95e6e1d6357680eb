"""The check of a Lax pair. Begin with `identity`, which proves that the pair holds and needs the equation.

`matrix_form` writes any pair as a linear problem of first order, `gauge` finds what no change of gauge alters in that,
and `genuine` decides from it whether the spectral parameter is essential.
"""
