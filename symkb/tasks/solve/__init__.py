"""The tasks `solve` and `densities`. Begin with `commands`.

`inquiry` turns a request into jobs: those of `by_rank`, or the one of `by_order`. `attempt` runs them within the time
limit, and `split_log` keeps what a stopped case split had found. `steps` is no part of a command: it gives the
intermediate results of one small search, for the site's worked examples.
"""
