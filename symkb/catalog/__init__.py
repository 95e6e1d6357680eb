"""Records: what was computed and checked for each version of an entry.

Begin with `verifying`. Its `make_record` asks each module of `sections`, one for each kind of claim, to compute and
check its part. The result is a `record`, whose typed `contents` follow the `schema`. `store` keeps records on disk,
`comparison` holds a new one against those, and `lookup` finds them by name.

`citing`, `identifying`, `study` and `new_entry` are the other commands that need the catalog.
"""
