"""Reading, stage 2: from a statement to a tree, before it is known which names are fields.

Begin with `pipeline`, which takes a text through every step. The three that always run are `grammar` (factors side by
side), `tree_building` (what applies to what) and its result, `tree`. `calls`, `derivatives` and `doubtful_products`
serve the second. Before them, `definitions`, `finite_sums`, `functionals` and `mathematica_files` write shorthands
out, token by token, with the tools of `splicing`.
"""
