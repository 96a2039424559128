"""Rules about text alone: identity, folding, collation, and the parts of a heading."""
