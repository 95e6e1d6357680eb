"""One module for each kind of claim. Each names its `SECTION` and its `SPOILED` claims, and needs no registering.

Begin with `lax`, a short one for a declared claim, or with `symmetries`, for what a search finds.
`contents.kinds` lists the modules here, in order of their `PLACE`.

Showing a record loads all of them, so they import the search, the checks and SymPy only inside the functions that
run them. A check is called as `module.function`, so that if that function is replaced, `SPOILED` tries
the replacement too.
"""
