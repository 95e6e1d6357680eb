"""Recognising an equation as an entry, or as a flow of one, in other variables. Begin with `matching`.

A change of variables has a discrete part (`renaming`) and a continuous one (`scaling`). `known` holds what is
compared with, and `targets` picks those equations of an entry that could match. `symbols` prepares formulas for SymPy,
and `substituting` confirms each match.
"""
