"""Deprecates the headings that a newer edition of their vocabulary no longer has."""

import re
from collections import defaultdict
from collections.abc import Set

from ontology_builder.store.facts.changes import Change

_LAST_STEP = re.compile(r"[^/#:]*$")


def withdraw_others(change: Change, kept: Set[int]) -> int:
    """Deprecate each established heading that is not `kept`, but is numbered as those are.

    So headings from other vocabularies stay, and so do those made in the workbench. Gives how many.
    """
    families: defaultdict[int, set[str]] = defaultdict(set)
    for n, value, scheme in change.execute("SELECT heading, value, scheme FROM identifier"):
        families[n].add(scheme or _family(value) or "number")
    sql = "SELECT n, iri FROM heading WHERE status = 'established' AND source != 'workbench'"
    seen, others = set[str](), {}
    for n, iri in change.execute(sql):
        own = families.get(n, set()) | ({_family(iri)} if iri else set()) or {""}
        if n in kept:
            seen |= own
        else:
            others[n] = own
    gone = [n for n, own in others.items() if own & seen]
    for n in gone:
        change.update(n, "status", "deprecated")
    return len(gone)


def _family(iri: str) -> str:
    return _LAST_STEP.sub("", iri.replace("https:", "http:", 1))
