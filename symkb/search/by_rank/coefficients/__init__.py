"""Step 3: the coefficients of the candidates.

`linearisation` gives each candidate's column of the linear system. There are then two ways to solve it:

- `elimination` takes all columns, and hands them to `peeling`, or with parameters to the case split in `branches`.
- `reduction` builds only the columns that the answer needs. It must know where columns begin, which `dispersion` and
  `mixing` tell for a PDE, and `edges` for a lattice.
"""
