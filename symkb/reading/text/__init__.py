"""Reading, stage 1: from characters to statements made of tokens.

Begin with `tokens`, then `statements`. Before those, `sources` and `from_sympy` get the text, `dialect` tells its
notation, `typography`, `remarks` and `time_variable` tidy it, and `size_limits` refuses what is far too large.
`imaginary_units` and `print_habits` settle what only the whole text can. The function `reading` in
`syntax.pipeline` calls them in order, once the text is at hand.
"""
