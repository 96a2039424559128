"""Gives our headings what a reference's concepts have: labels, notes and broader terms."""
