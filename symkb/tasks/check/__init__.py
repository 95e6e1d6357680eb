"""`check`: the verdict on a claim, and the nearest formula that holds. Begin with `verdicts`.

`readings` decides which system and variables a claim is about, and `question` holds those with the user's options.
`formula_claims` and `operator_claims` read and judge each kind of claim. They call `symkb.checks`, where the proofs
are: this package proves nothing itself.

For a claim that fails, `repairs` finds the special values where it holds, and the nearest true formula: `candidates`
lists true ones, `terms` takes formulas apart, `nearest` makes vectors of them, and `sparsest` finds the fewest changes.

`unknowns` solves for the unknown constants of a claim, and `ansatz` says when that may miss values.
"""
