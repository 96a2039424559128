"""Finds what a cataloguer should look at. One function is one rule: see `rules.py`."""

from ontology_builder.checks.findings import Finding
from ontology_builder.checks.running import apply_fix, dismiss, restore, run_checks

__all__ = ["Finding", "apply_fix", "dismiss", "restore", "run_checks"]
