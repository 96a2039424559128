"""Suggests what each term is in a reference, across languages, and what is broader than it."""
