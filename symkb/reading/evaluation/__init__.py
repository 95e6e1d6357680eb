"""Reading, stage 4: from formulas whose names have a meaning to expressions, and from those to a system.

Begin with `expansion`, which gives a formula its value, within the limits that `arithmetic` keeps. `systems` makes a
system of equations, by way of `time_derivatives` and `conjugates`. `claims` evaluates formulas for a known system.
`confirmation` has every reading with a root or a logarithm checked.
"""
