"""What an entry file declares, and how it is loaded. Nothing here computes.

Begin with `entry`. `claims` holds the classes that an entry is made of, `loading` finds and runs entry files, and
`references` is the catalog's bibliography.
"""
