"""One tree for every formula, and its writers. Nothing here does algebra, or reads users' input.

Begin with `tree`. `plain` writes and parses the notation in which formulas are stored. `formats` turns such a text into
any output format, by way of `latex` or `programs`, and `sympy_expressions` into a SymPy object. `names` holds the names
that reading and writing must agree on.
"""
