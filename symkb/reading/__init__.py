"""From a user's text or SymPy objects to a system, a formula or an operator.

Begin with `equations`. Claims about a known system are read by `formulas` and `operators`. All go through four stages:
text/ gives tokens, syntax/ gives formulas as written, meaning/ tells what their names are, and evaluation/ works them
out. operator_forms/ has what operators need besides.

`conventions` holds the options that say how a text is meant, and `pointing` the errors that show a place in it.
`spelling` writes a text out with nothing worked out, for the site and for the check of a reading.
"""
