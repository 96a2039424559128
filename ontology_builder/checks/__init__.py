"""Finds what a cataloguer should look at. One function is one rule: see `rules.py`."""

from ontology_builder.checks.findings import Finding, Severity
from ontology_builder.checks.rules import ON_REQUEST, REASONER, RULES
from ontology_builder.checks.runner import (
    apply_fix,
    apply_fixes,
    dismiss,
    overtaken,
    restore,
    run_checks,
)
from ontology_builder.checks.wording import WORDING

__all__ = [
    "ON_REQUEST",
    "REASONER",
    "RULES",
    "WORDING",
    "Finding",
    "Severity",
    "apply_fix",
    "apply_fixes",
    "dismiss",
    "overtaken",
    "restore",
    "run_checks",
]
