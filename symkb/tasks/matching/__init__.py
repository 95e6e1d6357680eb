"""Recognising an equation as an entry, or as a flow of one, in other variables. Begin with `matching`.

A change of variables has a discrete part (`renaming`) and a continuous one (`scaling`). `known` holds what is
compared with, and `targets` picks those equations of an entry that could match. `substituting` confirms each match.

Three modules know nothing of the kind of change. `evaluating` computes a formula at given images of its jets,
`solving` solves polynomial equations for unknown constants, and `quotients` has the arithmetic that both need.
"""
