"""Makes named tuples quickly, where they are made by the hundred thousand."""

new = tuple.__new__
"""`new(Kind, values)` takes a third of the time of `Kind(*values)`. It checks nothing, and fills
in no default."""
