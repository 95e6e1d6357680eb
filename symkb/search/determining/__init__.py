"""Solving the determining equations, which gives every symmetry or density up to an order, of whatever form.

Begin with `solutions`. `equations` states the equations of a PDE for unknown functions, as the linear `forms` in their
derivatives. `elimination` solves those, with `odes` for the quadratures. `families` solves special parameters afresh.
`gradients` integrates a variational derivative to its density, and `writing` gives what stays unsolved as text.
`trivial` has the densities of L u_t = F that do not count.

A lattice of one field goes to `lattices` or `lattice_densities`. They solve `differences` in the jets, and
`recurrences` in n.
"""
