"""Formulas evaluated at random points, with no symbolic differentiation.

For the numeric check     `probing` (begin here), on the points of `sampling` and the Taylor series of `series`
For the reading's check   `differences`, on the points of `regions`
"""
