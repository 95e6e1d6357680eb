"""The inverse square equation of order three.

An integrable equation of third order can depend on `u_3x` in only a few ways, and the inverse square is one
of them. This is its simplest case. In Euler and Euler's second sequence of power laws, it is the only member
that they find to have higher symmetries. With `w = u_2x` as the independent variable, `x` obeys the linear
equation `x_t = -2*x_www`.

The density `u_2x^3` is conserved too, but its flux holds `x`, so it is not among the results.
"""

from symkb import Entry, Master, Structure, references

entry = Entry(
    id="inverse-square-3",
    version=2,
    title="Inverse square equation of order three",
    equation="u_t = u_3x^(-2)",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=4,
    recursion_operator="1/u_3x^2*D^2 + u_4x/u_3x^3*D - u_5x/u_3x^3 + 3*u_4x^2/u_3x^4 + D^-1*(u_6x/u_3x^3"
    " - 9*u_4x*u_5x/u_3x^4 + 12*u_4x^3/u_3x^5)",
    hamiltonian=[Structure("1/u_3x^2*D^-1 + D^-1*(1/u_3x^2)")],
    symplectic=[Structure("D^3", density="1/u_3x"), Structure("u_3x*D*u_3x - u_4x*D^-1*u_4x")],
    master_symmetries=[Master("u_2x/u_3x^2 + D^-1*(1/u_3x)")],
    references=[references.EULER25],
)
