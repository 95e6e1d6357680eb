"""The check of an obstruction that the formal-symmetry test reports. Begin with `claim`.

`series` has what is claimed, and the linearisation as a formal series in D^-1 or in the inverse of a shift.
"""
