"""The objects that the public functions return. They hold plain text, and only print and convert it.

Begin with `report`, which lays an answer out in each format, and `formulas`, which holds its formulas. Every answer
opens with a `setting`, and each of its results holds on a `branch` of the parameters. Then each command has a module:

- `answer` for `solve` and `densities`, with the `table` that ends a classification;
- `recursion` for `operator`, `hamiltonian` for `hamiltonian`, and `integrability` for `test`;
- `verdict` for `check`, with the formulas that are `claimed`;
- `match` for `identify`, and `study` for `study`.

`wording` has the words for each kind of claim, which records and pages use too.
"""
