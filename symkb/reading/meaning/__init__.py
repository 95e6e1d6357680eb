"""Reading, stage 3: what the names in a formula mean.

Begin with `fields`, which finds the fields of a text. `symbols` then tells which jet or parameter a symbol stands for,
and `hidden_products` that the `uu` of `6uu_x` is u*u. The rest are for what only some texts have: definitions
(`auxiliaries`), `labels`, integrals (`integrands`) and parameters that look like operators (`operator_letters`).
"""
