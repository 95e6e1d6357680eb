"""Step 3: the coefficients of the candidates.

`linearisation` gives each candidate's column of the linear system. There are then two ways to solve it:

- `elimination` takes all columns, and hands them to `search.peeling`, or with parameters to `search.branches`.
- `reduction` builds only the columns that the answer needs. It must know where columns begin, which `dispersion` tells
  for a PDE, and `edges` for a lattice.
"""
