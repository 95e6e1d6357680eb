"""`check`: the verdict on a claim, and the nearest formula that holds. Begin with `verdicts`."""
