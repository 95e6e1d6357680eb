"""Records: what was computed and checked for each version of an entry.

Begin with `verifying`. Its `make_record` asks each module of `sections`, one for each kind of claim, to compute and
check its part. They are built from `parts`, whose `subject` runs the searches. The section on completeness has its
work in `recount`. The result is a `record`, whose typed `contents` also give record.schema.json.

A record on disk is called a pin. `store` reads and writes those, `comparison` holds a new record against them, and
`lookup` finds them by name. `index` reads a few keys of them all, for `list` and `identify`.

`citing`, `identifying`, `study` and `new_entry` are the other commands that need the catalog.
"""
