"""The search by order, which needs no weights. Begin with `symmetries` or `densities`, which each run an example.

1. `problem` says what the search is given and what it gives back.
2. `choosing` reads a class of candidates off the equation. `candidates` lists its monomials; `wording` describes it.
3. `solving` puts each candidate into the condition for a symmetry or a density.
4. `determining` finds the linear relations among the results, on each branch of the parameters.
"""
