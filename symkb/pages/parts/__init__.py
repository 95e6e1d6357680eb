"""What pages and their sections are built from.

Begin with `section`, which says what a kind of claim brings to a page, and `markup`, which writes all HTML.
"""
