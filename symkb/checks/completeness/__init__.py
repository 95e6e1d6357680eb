"""The check that a list of symmetries or densities leaves nothing out of a class.

All functions up to an order: begin with `all_functions`
    The equations    `conditions`, written as `linear_forms`
    Their solutions  `elimination` bounds them, and `special_values` tells where in a family that may not hold

A class of candidates: begin with `counting`
    The class        `candidates` lists it by order, and `by_rank` by rank
    Modulo a prime   `primes`, `sample` (functions at random points), `determining` (the matrix)
"""
