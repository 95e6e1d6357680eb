"""The check that a list of symmetries or densities leaves nothing out of a class. Begin with `counting`.

The class        `candidates` lists it by order, and `by_rank` by rank
Modulo a prime   `primes`, `sample` (functions at random points), `determining` (the matrix)
"""
