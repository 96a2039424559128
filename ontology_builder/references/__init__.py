"""Consults vocabularies such as LCSH: to enrich, match and translate ours, and to follow them."""
