"""Rules about the names of bodies and persons, and the relations between them."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ontology_builder.model import NAME_KINDS
from ontology_builder.model.names.designators import SUBJECT_ENTRY, designator
from ontology_builder.model.names.pseudonyms import IDENTITIES, not_a_subject
from ontology_builder.quality.checks.findings import Fault
from ontology_builder.quality.checks.fixes import Establish, Relink
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.facts import matches
from ontology_builder.store.queries import details, headings, label_rows
from ontology_builder.store.queries.link_rows import LinkRow
from ontology_builder.store.titles import descriptions

# A stop after a whole word or a bracket parts two levels. That of `St.` or `Dept.` does not.
_LEVEL = re.compile(r"(?:(?<=[^\W\d_]{5})|(?<=\)))\. (?![^(]*\))")
_IN_OFFICE = re.compile(r"\. [^.()]+ \(\d{3,4}(?:-\d{0,4})?\s*:\s*[^\W\d].*\)$")
_OF_A_CLUSTER = IDENTITIES - {"Real identity", "Alternate identity"} | {SUBJECT_ENTRY}
_SEQUENCE = {
    "before": {"Predecessor", "Earlier name", "Component of merger", "Predecessor of split"},
    "after": {"Successor", "Later name", "Product of merger", "Product of split"},
}


def subordinate_bodies(survey: Survey) -> Iterator[Fault]:
    """Report a level above a subordinate body that is not established."""
    for parent, bodies in survey.implied_parents.items():
        yield Fault("implied", [parent], others=bodies, fix=Establish(parent))
    for row in label_rows.bodies(survey.store):
        stops = [stop.start() for stop in _LEVEL.finditer(row.text)]
        if stops and row.heading not in survey.broader and row.heading in survey.established:
            above = row.text[: stops[-1]]
            found = matches.by_label(survey.store, [above]).same
            if not any(own.status == "established" for own in found):
                yield Fault("missing", [row.heading], {"above": above})


def reciprocal_relations(survey: Survey) -> Iterator[Fault]:
    """Report a relation that the other end contradicts, or that its record leaves out."""
    stated: dict[tuple[int, int], list[str]] = defaultdict(list)
    for link in survey.links_of("related"):
        stated[link.source, link.target].append(link.designator)
    recorded = details.from_records(survey.store) if stated else set()
    disputed = set()
    for (source, target), own in sorted(stated.items()):
        back = stated.get((target, source), [])
        answers = [_sense(known.english) for text in back if (known := designator(text))]
        for text in own if {source, target} <= survey.established else ():
            known = designator(text)
            if not known or _sense(known.reciprocal) in answers or known.english in _OF_A_CLUSTER:
                continue
            values = {"designator": text}
            if back and len(answers) == len(back):
                if (target, source) not in disputed:
                    disputed.add((source, target))
                    yield Fault("at_odds", [source, target], {**values, "answer": back[0]})
            elif not back and {source, target} <= recorded:
                reciprocal = designator(known.reciprocal) or known
                words = reciprocal.wording("en" if text.isascii() else "el")
                fix = Relink((), (LinkRow(target, "related", source, words),))
                yield Fault("one_way", [source, target], {**values, "reciprocal": words}, fix=fix)


def _sense(english: str) -> str:
    """A successor is well enough answered by any word for what came before."""
    return next((sense for sense, words in _SEQUENCE.items() if english in words), english)


def offices(survey: Survey) -> Iterator[Fault]:
    """A head of state or church in office is no subject: a note says so, and a link gives one."""
    rows = label_rows.bodies(survey.store)
    found = {row.heading for row in rows if _IN_OFFICE.search(row.text)} & survey.established
    for n, heading in zip(found, headings.read(survey.store, found), strict=True):
        if not any(ref.kind == "person" for ref in heading.linked("related")):
            yield Fault("no_person", [n])
        if not not_a_subject(heading, survey.find):
            yield Fault("no_note", [n])


def names_as_subjects(survey: Survey) -> Iterator[Fault]:
    """Report a name that has titles about it, though another is to be used as the subject."""
    titles = descriptions.title_counts(survey.store)
    used = [
        n
        for n in titles.keys() & survey.established
        if survey.standings[n].kind in NAME_KINDS or survey.standings[n].kind == "place"
    ]
    for n, heading in zip(used, headings.read(survey.store, used), strict=True):
        if use := not_a_subject(heading, survey.find):
            instead = tuple(ref.label for ref in use.instead)
            case = "instead" if instead else "found"
            yield Fault(case, [n], {"count": titles[n], "instead": instead})
