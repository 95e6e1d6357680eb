"""One module for each kind of claim, named as in `catalog/sections/`. Each has a `SECTION`; no list is kept."""
