"""Running work in other processes, so that it can be stopped, or shared among cores and machines.

Begin with `isolation`, which runs one computation in a child under a `deadline`, and `jobs`, which runs many: in a
`pool` of children or on a Dask `cluster`. `children` starts a process and talks to it, and `endings` says how one dies.
`journal` is the file from which a scan resumes.
"""
