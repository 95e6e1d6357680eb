"""From a request to a checked result: one module or folder for each command that computes.

A task reads the user's equations and options (`problem`), runs a search, and hands what it finds to the independent
checks (`confirmation`). `integrability` is the shortest one to begin with.
"""
