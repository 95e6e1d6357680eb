"""The point symmetries of a PDE, as vector fields.

Begin with `algebra`, which solves the determining equations of `prolongation` with the solver of `search.determining`.
`vector_fields` gives a tidy basis and its commutators, `names` their usual names, and `families` the special values of
the parameters.
"""
