"""Formulas evaluated at random points, with no symbolic differentiation."""
