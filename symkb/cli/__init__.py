"""The command line. Each command reads its options, calls a task, and prints the result.

Begin with `main`, which lists the commands. They live by subject in `searching`, `questions`, `catalog` and `entries`,
and share `options`. A command imports what it calls only when it runs, so that it does not wait for its neighbours'
modules to load. `supervision` keeps Ctrl-C working inside FLINT.
"""
