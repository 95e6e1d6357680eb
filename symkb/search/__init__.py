"""The searches, which find symmetries, densities and operators. They import nothing from the checks.

- `by_rank` is the method of Göktaş and Hereman, for polynomial equations that can be scaled. It is the simplest and
  the fastest, so begin there.
- `by_order` finds the symmetries and densities of any equation, and needs no weights. It rests on `determining`, which
  solves the determining equations.
- `operators` finds recursion and Hamiltonian operators by order.
- `formal` is the formal-symmetry test of integrability.

All of them come down to linear systems for unknown coefficients. `peeling` solves one whose entries are numbers, and
`branches` one whose entries hold parameters, case by case. `repeats` spares a search that is asked for twice, and
`collector` pauses Python's garbage collector during one.
"""
