"""From a request for recursion operators to proved results.

`request` reads what is asked, and `stages` runs it: the search `by_rank`, then `by_order`, then for a `ratio`; the
`images` of a given symmetry; and a `master` symmetry. The other modules serve these.
"""
