"""Blocks: the generators of the ring of jets that stand for 1/f, a root, exp, log, sin, cos or (-1)^n.

Begin with `kinds`. `functions` writes a function in terms of blocks, and `region` fixes the signs under roots.
"""
