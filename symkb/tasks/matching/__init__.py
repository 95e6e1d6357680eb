"""Recognising an equation as an entry, or as a flow of one, in other variables."""
