"""The check that a list of symmetries or densities leaves nothing out of a class.

All functions up to an order: begin with `all_functions`
    A PDE            `elimination` bounds the solutions of the `conditions`, which are written as `linear_forms`
    L u_t = F        its densities go by the equations of their `multipliers`
    A lattice        `lattices` bounds them along one `trajectory`, by `constrained_odes`
    A family         `special_values` tells where a bound may not hold

All point symmetries: begin with `checks.point`
    A PDE            `elimination` bounds the solutions of the equations that `prolongation` gives

A class of candidates: begin with `counting`
    The class        `candidates` lists it by order, and `by_rank` by rank
    Modulo a prime   `primes`, `sample` (functions at random points), `determining` (the matrix)
"""
