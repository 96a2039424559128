"""Finds what a cataloguer should look at. One function is one rule: see `rules.py`."""

from ontology_builder.quality.checks.findings import Finding, Severity
from ontology_builder.quality.checks.rules import ON_REQUEST, RULES
from ontology_builder.quality.checks.runner import (
    apply_fixes,
    dismiss,
    overtaken,
    restore,
    run_checks,
)
from ontology_builder.quality.checks.wording import WORDING
from ontology_builder.store.dismissals import Dismissal, dismissals as all_dismissals

__all__ = [
    "ON_REQUEST",
    "RULES",
    "WORDING",
    "Dismissal",
    "Finding",
    "Severity",
    "all_dismissals",
    "apply_fixes",
    "dismiss",
    "overtaken",
    "restore",
    "run_checks",
]
