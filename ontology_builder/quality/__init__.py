"""Finds what is wrong: in the vocabulary, in a heading string, and in a catalogue's subjects."""
