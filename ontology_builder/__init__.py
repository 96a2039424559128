"""Turns subject headings into an ontology."""
