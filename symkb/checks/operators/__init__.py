"""The checks of operators and master symmetries. Begin with `recursion`.

Module        What it proves
recursion     An operator satisfies the defining equation of a recursion operator
ratio         The same for a ratio A*B^-1 of two operators
hereditary    Its Nijenhuis tensor is zero
hierarchy     It generates the computed symmetries from the lowest ones
hamiltonian   An operator is Hamiltonian or symplectic, or two are compatible
momentum      Those claims, for operators that act on m = L u in L u_t = F
reality       An operator of a complex equation keeps conjugate fields conjugate
master        A flow is a master symmetry

Their algebra is in `weakly_nonlocal` (one operator), `matrices` (systems), `potentials` (nonlocal variables) and
`euclid` (division of local operators).
"""
