"""The task `operator`: from a request for recursion operators to proved results. Begin with `stages`.

`request` reads what is asked. `stages` then runs the search `by_rank`, the search by order (in `proofs`), and that
for a `ratio`. `hierarchy` applies the operators to a given symmetry, and finds a master symmetry.
"""
