"""Rules about labels that several headings share, and about a variant that a heading wants."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ontology_builder.model import NAME_KINDS
from ontology_builder.quality.checks.findings import Fault, Language
from ontology_builder.quality.checks.survey import Survey, exceptions
from ontology_builder.store.queries import label_rows
from ontology_builder.store.queries.label_rows import LabelRow
from ontology_builder.text import fold, identity

# `Art, French`, but not `Anzio, Battle of`, `Cities, towns, etc.` or `Plague, 1665`.
_INVERTED = re.compile(r"([^\d,()]+), ([^\W\d_]{4,}(?:-[^\W\d_]+)?)")


def duplicate_labels(survey: Survey) -> Iterator[Fault]:
    for rows in _one_spelling(survey):
        preferred = [row for row in rows if row.role == "preferred"]
        if len(preferred) > 1:
            values = {"label": preferred[0].text, "lang": Language(preferred[0].lang)}
            yield Fault("found", [], values, [row.heading for row in preferred])


def variant_conflicts(survey: Survey) -> Iterator[Fault]:
    """Report a variant that is another heading's preferred label."""
    for rows in _one_spelling(survey):
        owners = [row.heading for row in rows if row.role == "preferred"]
        others = {row.heading: row for row in rows if row.heading not in owners}
        for n, row in others.items() if owners else ():
            yield Fault("found", [n, owners[0]], {"variant": row.text})


def shared_variants(survey: Survey) -> Iterator[Fault]:
    """Report a variant that leads to several subjects. Names share initials as a rule."""
    for rows in _one_spelling(survey):
        holders = {row.heading for row in rows if row.kind not in NAME_KINDS}
        if len(holders) > 1 and all(row.role != "preferred" for row in rows):
            values = {"variant": rows[0].text}
            yield Fault("found", [], {**values, "count": len(holders)}, list(holders))


def _one_spelling(survey: Survey) -> Iterator[list[LabelRow]]:
    """Labels that are the same in one language. A genre may be named as a topic is: `Operas`."""
    for rows in survey.same_keys:
        groups = identity.group_spellings({row.accenting or "" for row in rows})
        same = defaultdict(list)
        for row in sorted(rows, key=lambda row: row.text):
            same[row.lang, row.kind == "genre", groups[row.accenting or ""]].append(row)
        yield from same.values()


def missing_natural_order(survey: Survey) -> Iterator[Fault]:
    """Report an inverted topic that has no variant with its words in their natural order."""
    variants = {(row.heading, fold(row.text)) for row in label_rows.variants(survey.store)}
    if not variants:
        return
    inverted, lacking = set(), set()
    for row in label_rows.preferred_labels(survey.store, subdivided=False):
        found = _INVERTED.fullmatch(row.text)
        if found and row.kind == "topic" and row.heading in survey.subjects:
            inverted.add(row.heading)
            if (row.heading, fold(f"{found[2]} {found[1]}")) not in variants:
                lacking.add(row.heading)
    yield from exceptions(lacking, len(inverted), usual=0.25)
