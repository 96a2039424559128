"""The names that one person writes under, and which name to use as a subject.

Both functions take `find`, which gives the heading that has an id, because a pseudonym's record
points only to its basic heading, and that one lists the rest.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from ontology_builder.model import Heading, Ref
from ontology_builder.model.names.attributes import A_SUBJECT, NOT_A_SUBJECT
from ontology_builder.model.names.designators import (
    BASIC_HEADING,
    OTHER_IDENTITY,
    OTHER_NAME,
    SUBJECT_ENTRY,
)
from ontology_builder.model.names.relations import relations_of
from ontology_builder.text.identity import key

Find = Callable[[str], Heading | None]

IDENTITIES = frozenset(
    {BASIC_HEADING, OTHER_NAME, OTHER_IDENTITY, "Real identity", "Alternate identity"}
)
"""The designators, in English, of the relations that make a cluster."""

_NOT_A_SUBJECT = re.compile(
    r"\bnot (?:(?:valid|appropriate|authorized) for use|(?:to )?be used|used?) "
    r"(?:this \w+ )?as (?:an? )?(?:lc )?subject(?! subdivision)"
    r"|\b(?:δεν?|μην?) (?:\w+ ){0,5}?(?:χρησιμοποι|χρηση)\w* (?:ωσ|σαν) "
    r"(?:θεμα\b|θεματικ\w+ (?!υποδ))"
)
_SHARED = re.compile(
    r"(?:joint|shared|collective) pseudonym|house (?:name|pseudonym)|in collaboration with"
    r"|(?:κοινο|συλλογικο) ψευδωνυμο|σε συνεργασια με"
)


class Cluster(NamedTuple):
    basic: Ref | None
    """None where two names only point to each other, as a real name and its one pseudonym do."""
    others: list[Ref]
    """Every name but the basic heading, the one asked about included."""


class SubjectUse(NamedTuple):
    """Says that a name is not to be used as a subject."""

    instead: list[Ref]
    """What to use. Empty if its record does not say."""


def cluster(heading: Heading, find: Find) -> Cluster | None:
    """The cluster that a name belongs to, or None if it has no other established identity."""
    names = _identities(heading)
    if not names:
        return None
    basic = _basic_heading(heading, names, find)
    if basic is None:
        return Cluster(None, [heading.ref, *names])
    # A name that is in turn the basic heading's own basic heading belongs to a wider cluster.
    others = _identities(basic).items()
    return Cluster(basic.ref, [name for name, role in others if role != BASIC_HEADING])


def is_shared(name: Heading, find: Find) -> bool:
    """Whether a basic heading is a pseudonym of several people, and not a name of one."""
    members = _identities(name)
    records = filter(None, [name, *(find(member.id) for member in members)])
    notes = (note.text for record in records for note in record.notes)
    real = [role for role in members.values() if role == "Real identity"]
    return len(real) > 1 or any(_SHARED.search(key(text)) for text in notes)


def not_a_subject(heading: Heading, find: Find) -> SubjectUse | None:
    """None for a heading that may be used as a subject."""
    found = cluster(heading, find)
    noted = any(forbids_subject_use(note.text) for note in heading.notes if note.kind == "staff")
    is_forbidden = noted or NOT_A_SUBJECT in heading.attributes
    if A_SUBJECT in heading.attributes and not is_forbidden:
        return None
    basic = find(found.basic.id) if found and found.basic else None
    # A writer who shares a pseudonym is still a subject in their own right.
    if basic and basic.id != heading.id and not is_shared(basic, find):
        return SubjectUse([basic.ref])
    if not is_forbidden:
        return None
    related = relations_of(heading)
    persons = [own for own in related if own.target.kind == "person"]
    chosen = (
        [own for own in related if own.designator == SUBJECT_ENTRY]
        or [own for own in persons if own.designator in IDENTITIES | {"Chief executive"}]
        or [own for own in persons if own.designator in ("", "Officer")]
        or [own for own in related if own.designator in ("Later name", "Successor")]
        or [own for own in related if not own.designator]
    )
    return SubjectUse(list(dict.fromkeys(own.target for own in chosen)))


def forbids_subject_use(note: str) -> bool:
    """Whether a note says, in English or Greek, that its name is not used as a subject."""
    return bool(_NOT_A_SUBJECT.search(key(note)))


def _identities(heading: Heading) -> dict[Ref, str]:
    return {own.target: own.designator for own in relations_of(heading) if own[1] in IDENTITIES}


def _basic_heading(heading: Heading, names: dict[Ref, str], find: Find) -> Heading | None:
    pointed_to = [name for name, role in names.items() if role == BASIC_HEADING]
    if len(names) > 1:
        # A writer may share a house name and also have pseudonyms, and so head a cluster too.
        only_points = pointed_to and OTHER_NAME not in names.values()
        return find(pointed_to[0].id) if only_points else heading
    ((name, role),) = names.items()
    other = find(name.id)
    if other and (role == BASIC_HEADING or len(_identities(other)) > 1):
        return other
    return heading if role == OTHER_NAME else None
