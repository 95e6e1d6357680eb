"""The checks of a Lax pair. Begin with `identity`."""
