"""Loads what an import has read into the store."""
