"""From a request to a checked result: one module or folder for each command that computes."""
