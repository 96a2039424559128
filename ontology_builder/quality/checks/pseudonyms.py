"""Rules about the names that one person writes under."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ontology_builder.formats.marc.labels import heading_in
from ontology_builder.formats.marc.punctuation import clean, without_final_stop
from ontology_builder.formats.marc.record import MarcRecord
from ontology_builder.model import Heading
from ontology_builder.model.names.designators import (
    BASIC_HEADING,
    OTHER_IDENTITY,
    OTHER_NAME,
    designator,
)
from ontology_builder.model.names.pseudonyms import IDENTITIES
from ontology_builder.quality.checks.findings import Fault
from ontology_builder.quality.checks.fixes import Reword
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.queries import details, headings, link_rows
from ontology_builder.text.identity import key

_UNESTABLISHED = re.compile(
    r"(?:pseudonym|ψευδωνυμ).*?(?:not (?:been |yet )?(?:found|established)|unestablished"
    r"|(?:δεν|μη) .*?(?:καθιερ|βρεθ|εντοπ|εμφανι))"
    r"|(?:unestablished|μη καθιερωμεν\w+) (?:pseud|ψευδ)"
)

_Stated = dict[int, dict[int, str]]
"""For each name, the other identities that its own record gives, with their designators."""


def pseudonym_clusters(survey: Survey) -> Iterator[Fault]:
    """A basic heading lists all the other names, and each of them points to it alone."""
    stated = _identities(survey)
    recorded = details.from_records(survey.store) if stated else set()
    neighbours = defaultdict(set)
    for n, own in stated.items():
        for other, role in own.items():
            neighbours[n].add(other)
            neighbours[other].add(n)
            if role not in (BASIC_HEADING, OTHER_NAME, OTHER_IDENTITY):
                continue  # `reciprocal-relation` sees to those that have a designator of RDA's.
            answered = n in stated.get(other, {})
            if not answered and {n, other} <= recorded and other in survey.established:
                yield Fault("unlisted" if role == BASIC_HEADING else "no_return", [n, other])
    # In a sound cluster every link has the basic heading at one end, so no three form a ring.
    rings = {
        frozenset({n, other} | shared)
        for n, own in stated.items()
        for other in own
        if (shared := neighbours[n] & neighbours[other])
    }
    yield from (Fault("ring", [], others=list(ring)) for ring in rings)


def _identities(survey: Survey) -> _Stated:
    stated: _Stated = defaultdict(dict)
    for source, _, target, words in survey.links_of("related"):
        if words and (known := designator(words)) and known.english in IDENTITIES:
            stated[source][target] = known.english
    return dict(stated)


def pseudonym_notes(survey: Survey) -> Iterator[Fault]:
    """Report a 663 that is at odds with its record's 500s, and a 667 that is out of date."""
    records = dict(details.marc21_with(survey.store, '"663"', "nnnc"))
    for n, heading in zip(records, headings.read(survey.store, records), strict=True):
        yield from _faults_in_663(n, heading, MarcRecord.from_json(records[n]))
    yield from _established_since(survey)


def _faults_in_663(n: int, heading: Heading, record: MarcRecord) -> Iterator[Fault]:
    fields = [field for field in record.tagged("663") if not field.get("t")]
    listed = {key(name): name for field in fields for name in map(_bare, field.values("b"))}
    traced = {
        key(named.label.text): named
        for field in record.tagged("500", "510", "511")
        if field.get("w")[3:4] == "c"
        and not field.get("t")
        and (named := heading_in(field, "marc21"))
    }
    # The record stays as it was imported, so a name that an editor has unlinked is let be.
    linked = {key(ref.label) for ref in heading.linked("related")}
    if names := tuple(listed[own] for own in sorted((listed.keys() - traced.keys()) & linked)):
        yield Fault("no_500", [n], {"names": names})
    unlisted = (traced.keys() - listed.keys()) & linked
    if unlisted and len(fields) == len(record.tagged("663")):
        yield Fault("no_663", [n], {"names": tuple(traced[x].label.text for x in sorted(unlisted))})
    bodies = [x.label.text for own, x in traced.items() if own in listed and x.kind != "person"]
    if bodies:
        yield Fault("not_a_person", [n], {"names": tuple(bodies)})
    for field in fields:
        last = clean(field.subfields[-1][1]) if field.subfields else ""
        for note in heading.notes if last.endswith(".") and _bare(last) != last else ():
            if note.kind == "reference" and note.text.endswith(last):
                yield Fault("stop", [n], fix=Reword(n, note, note._replace(text=note.text[:-1])))


def _bare(name: str) -> str:
    return without_final_stop(clean(name), personal=True)


def _established_since(survey: Survey) -> Iterator[Fault]:
    for n, text in details.notes(survey.store, "staff"):
        if survey.standings[n].kind == "person" and _UNESTABLISHED.search(folded := key(text)):
            for other, name in link_rows.established_relatives(survey.store, n):
                if f" {key(re.split(r',? [(0-9]', name)[0])} " in f"{folded} ":
                    yield Fault("established", [n, other])
