"""Independent checks. They take plain text and share no mathematics with the search.

Each returns an `Outcome`: passed, failed, or not run if it cannot decide. Begin with `exact`.

The exact check of a symmetry is mostly called as `conjugacy.check_real_symmetry`. For a real equation, that adds
nothing to `exact.check_symmetry`.

Module          What it proves
exact           A formula is a symmetry, a conserved density or a cosymmetry, by its identity in normal form
numeric         The identity of a symmetry or a density holds at random points, with no symbolic derivative
conjugacy       A flow of a complex equation keeps conjugate fields conjugate
commutation     Symmetries commute, or their bracket is again a symmetry
spans           Listed results are independent, or lie in the span of others
completeness/   A list lacks no symmetry or density of its class
point           A vector field is a Lie point symmetry, and a list of such lacks none
members         A symmetry is of a usual form, such as a scaling, or is a higher one
literature      A printed formula is among the computed ones, or is the misprint that an entry says it is
operators/      Recursion, Hamiltonian and symplectic operators, and master symmetries
lax/            A Lax pair holds, needs the equation, and is genuine
obstruction/    A condition of the formal-symmetry test fails
relations       A substitution takes the solutions of one equation to those of another
reading         The user's text and the formula as understood have the same values
spelling        The equations as their author wrote them are the system that was solved

Two packages prove nothing themselves: `calculus/` is the checks' exact algebra, and `numbers/` their evaluation at
points.
"""
