"""Deprecates the headings that a newer edition of their vocabulary no longer has."""

import re
from collections import defaultdict
from collections.abc import Set

from ontology_builder.errors import InputError
from ontology_builder.model.reports import ImportReport
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history.tables import HEADING
from ontology_builder.text.messages import Count

_LIKELY_SHARE = 0.1
"""The most that an edition may withdraw. LCSH withdraws about one in a hundred in two years."""
_ALWAYS_LIKELY = 5
_LAST_STEP = re.compile(r"[^/#:]*$")


def withdraw_others(change: Change, kept: Set[int], *, force: bool) -> int:
    """Deprecate each established heading that is not `kept`, but is numbered as those are.

    So headings from other vocabularies stay, and so do those made in the workbench. Gives how many.
    Unless forced, an unlikely share is refused: the file has probably been cut short.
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
    held = len(gone) + sum(n <= change.last_old for n in kept)
    if not force and len(gone) > max(_ALWAYS_LIKELY, held * _LIKELY_SHARE):
        raise InputError.saying(
            "This edition lacks %(count)s of the %(total)s headings, such as “%(example)s”, so it "
            "may be incomplete. Nothing was imported. If they are really withdrawn, give --force.",
            count=Count(len(gone)),
            total=Count(held),
            example=change.store.scalar("SELECT label FROM heading WHERE n = ?", gone[-1]),
        )
    for n in gone:
        change.update(n, "status", "deprecated")
        change.execute("INSERT INTO withdrawal VALUES (?, ?)", (n, change.n))
    return len(gone)


def refuse_rejections(report: ImportReport) -> None:
    """The heading of a row that cannot be read would be taken for withdrawn."""
    for place, cause in report.rejected[:1]:
        raise InputError.saying(
            "An edition has to be whole, and rows of this one are rejected: %(count)s. Nothing was "
            "imported. Mend them or, to deprecate their headings too, give --force.\n"
            "%(place)s: %(cause)s",
            count=Count(len(report.rejected)),
            place=place,
            cause=cause,
        )


def was_withdrawn(change: Change, n: int, *, in_an_edition: bool) -> bool:
    """Whether a deprecated heading is so only because an edition lacked it.

    A store of format 9 did not note that. So within a new edition, any file's deprecation counts,
    unless it came from an edited export or named a successor.
    """
    status = HEADING.logged(change.store, "before", "status")
    sql = f"""SELECT n IN (SELECT change FROM withdrawal WHERE heading = ?1)
            OR (?2 AND kind = 'import' AND NOT edited
                AND NOT EXISTS (SELECT * FROM link WHERE source = ?1 AND type = 'replaced_by'))
        FROM alteration JOIN change ON n = alteration.change
        WHERE heading = ?1 AND +fact = 'heading' AND {status} != 'deprecated' ORDER BY n DESC"""
    return bool(change.store.scalar(sql, n, in_an_edition))


def _family(iri: str) -> str:
    return _LAST_STEP.sub("", iri.replace("https:", "http:", 1))
