"""Reading, stage 4: from formulas whose names have a meaning to expressions, and from those to a system.

Begin with `expansion`, which gives a formula its value, with `functions` for exp, log and sin, and `parameter_values`
for `--set`. `arithmetic` and `quotient_size` keep that within the limits.

`systems` makes a system of equations, by way of `time_derivatives` and `conjugates`. `claims` evaluates formulas for a
known system. `components` and `potentials` serve claims about an equation that was recast to make that system.
`confirmation` has every reading with a root or a logarithm checked.
"""
