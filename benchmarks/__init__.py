"""`make bench`, which begins in `__main__`.

The plain symmetries of `cases` are timed beside a SymPy `baseline` and a FLINT `yardstick`, by `measuring` and
`contenders`. The slow searches of `commands` are timed beside another checkout, by `comparing` and `checkouts`.
`reporting` writes the tables and the plot.
"""
