"""Reading, stage 3: what the names in a formula mean.

Begin with `fields`, which finds the fields of a text. `symbols` then tells which jet or parameter a symbol stands for.
"""
