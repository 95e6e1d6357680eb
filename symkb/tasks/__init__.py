"""From a request to a checked result: one module or folder for each command that computes.

A task reads the user's equations and options (`problem`), runs a search, and hands what it finds to the independent
checks (`confirmation`). `integrability`, for `symkb test`, is the shortest one to begin with.

Two tasks differ. `solve` by rank calls no check on its symmetries, and `check` begins with the checks, and searches
only to mend a claim that fails.

`matching` and `momentum` are no commands. The first serves `identify` and the cases of an entry, and the second hands
the checks an operator that acts on a momentum.
"""
