"""`solve` and `densities`. Begin with `commands`."""
