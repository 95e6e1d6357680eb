"""What the sections of a record are built from.

Begin with `section`, which says what a kind of claim brings to a record, and `subject`, the entry that it is given.
`head`, `results` and `outcomes` are the data that sections share, and `encoding` turns such data into JSON.
`spoiled` serves the false claims with which each section tries its own check.
"""
