"""A module for each kind of claim that `check` takes.

Each has `read`, which gives the formulas in a source, and `verdicts`, which yields ever fuller verdicts on one.
"""
