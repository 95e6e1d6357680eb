"""The catalog as a web site: records become Markdown, which MkDocs builds.

Begin with `documents/entry`, which puts an entry's page together from `sections`, one for each kind of claim.
Those are written with `parts`. `site` is the way in for `symkb site`: it runs `building`, whose MkDocs `hook` adds the
generated pages, and `output` puts the result in its place.
"""
