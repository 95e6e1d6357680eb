"""The search by order, which needs no weights. Begin with `complete`. `symmetries` and `densities` each run an example.

1. `problem` says what the search is given and what it gives back.
2. `complete` takes the terms of all solutions from `search.determining`. Where that cannot give them, it adds
   candidates: `polynomials` has those of a PDE, and `lattice_candidates` those of a lattice. `candidates` lists the
   terms of every kind, and `wording` describes them.
3. `solving` puts each candidate into the condition for a symmetry or a density.
4. `relations` finds the linear relations among the results, on each branch of the parameters.
"""
