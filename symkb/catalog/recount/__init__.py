"""The recount of the classes that an entry's searches used, for the record's section on completeness.

Begin with `searches`, which tells what those classes were. Each is counted among `all_functions` or among its
`candidates`, and the outcomes are `tallies`. Counted or not, a list must hold the `evident` symmetries.
"""
