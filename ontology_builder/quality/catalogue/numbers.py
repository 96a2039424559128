"""What the identifiers in a subject field say of its words, and which still hold after a change."""

from functools import lru_cache
from typing import NamedTuple

from ontology_builder.formats.marc.identifiers import CANCELLED, identifier
from ontology_builder.formats.marc.local import AGENCY
from ontology_builder.formats.marc.record import Flavour, Subfield
from ontology_builder.model import Identifier, Label
from ontology_builder.quality.catalogue.schemes import vocabulary_of
from ontology_builder.quality.catalogue.subjects import AUTHORITY_CODE, Subject
from ontology_builder.quality.judging import SOUND, Authorities, Found, Judgement
from ontology_builder.quality.judging.authorities import Naming
from ontology_builder.quality.judging.found import found_as, in_language_of
from ontology_builder.quality.judging.judge import outdated
from ontology_builder.quality.judging.verdicts import with_head
from ontology_builder.store import Store
from ontology_builder.store.facts import matches
from ontology_builder.text import key, message

_REMEMBERED = 1 << 14


class Cited(NamedTuple):
    """The heading that a number leads to."""

    number: str
    found: Found
    is_dead: bool
    """Whether the number's own record has been deleted, or merged into this heading."""
    is_own: bool
    """If not, the heading has it from some other system, or from a record that it replaced."""
    is_telling: bool
    """If not, it is so plain that it may mean something else in the catalogue."""

    def is_dead_in(self, label: Label) -> bool:
        """An edition that is a list of headings leaves out the subdivisions, and withdraws none."""
        is_subdivision = self.is_in(label) and key(self.found.label.main) != key(label.main)
        return self.is_dead and not is_subdivision

    def is_in(self, label: Label) -> bool:
        """Whether the heading is the string, or any part of it."""
        parts = list(map(key, label.parts))

        def has(name: list[str], start: int) -> bool:
            keys = list(map(key, name))
            return any(parts[at : at + len(keys)] == keys for at in range(start, len(parts)))

        as_a_place = self.found.stated_form or [self.found.label.text.partition(" (")[0]]
        return has(as_a_place, 1) or any(
            has(x.parts, 0) for x in self.found.heading.labels.values()
        )


class Numbers:
    def __init__(self, known: Authorities) -> None:
        self.known = known
        self.cited = lru_cache(_REMEMBERED)(self._cited)

    def _cited(self, number: str) -> Cited | None:
        given = identifier(number.removeprefix("(uri)"))
        # Of several references, a later one may be a newer edition.
        stores = [*filter(None, [self.known.ours]), *reversed(self.known.references)]
        found = (_in_store(store, number, given) for store in stores) if given else ()
        return next(filter(None, found), None)

    def judged(self, subject: Subject, label: Label, judged: Judgement) -> Judgement:
        """The verdict on a field, given the one on its words alone."""
        cited = [x for x in map(self.cited, subject.numbers) if x and x.is_telling]
        meant = judged.proposed if judged.certain and judged.proposed else label
        # Any but the first is a subdivision's, and may be that of a record for one.
        for one in (x for x in cited if x.number == subject.numbers[0]):
            is_stranger = not (one.is_in(label) or one.is_in(meant))
            if is_stranger and one.found.heading.status == "established":
                return self._with_stranger(label, meant, judged, one, len(subject.numbers) == 1)
        if judged.verdict in SOUND and (dead := [x.number for x in cited if x.is_dead_in(label)]):
            why = message("The record %(number)s has been deleted.", number=dead[0])
            return judged._replace(verdict="outdated", why=why, proposed=label, certain=True)
        return judged

    def _with_stranger(
        self, label: Label, meant: Label, judged: Judgement, cited: Cited, is_alone: bool
    ) -> Judgement:
        """The number names a heading that the words do not."""
        scheme = self.known.scheme
        worded = in_language_of(label.text, cited.found, scheme.lang if scheme else label.lang)
        if worded is None:  # The words may be a translation that no vocabulary at hand has.
            return judged
        new = worded.label
        why = message("Its identifier is that of “%(label)s”.", label=new.text)
        if (
            judged.verdict == "ambiguous"
            and len(chosen := [*filter(cited.is_in, judged.choices)]) == 1
        ):
            return Judgement("outdated", why, chosen[0], True, worded, same_record=False)
        length = min(len(new.parts), len(label.parts))
        is_whole = len(new.parts) >= len(label.parts)
        is_nameless = judged.heading is None and judged.verdict != "ambiguous"
        if is_nameless or (judged.verdict == "unknown" and is_whole):
            # In a subdivided string, it could be the number of a subdivision.
            may_be_a_part = not is_whole and bool(
                new.subdivisions or self.known.usage(new.main).mains
            )
            named = Naming(None, (worded,), is_sure=is_alone and not may_be_a_part)
            return outdated(label, length, named)._replace(why=why, head=None)
        choices = (meant, with_head(label, length, new))
        return Judgement("invalid", why, heading=judged.heading, choices=choices)

    def stale(self, subject: Subject, old: Label, new: Label, judged: Judgement) -> set[Subfield]:
        """The numbers of a field that no longer hold, once it has new words or a new heading."""
        flavour, code = subject.flavour, AUTHORITY_CODE[subject.flavour]
        is_reworded = key(*old.parts) != key(*new.parts)
        stale, is_confirmed = set(), False
        for number in subject.numbers:
            if (cited := self.cited(number)) and (cited.is_telling or cited.is_in(new)):
                is_live = not cited.is_dead_in(new) and (cited.is_own or cited.is_in(old))
                holds = is_live and cited.is_in(new)
                is_confirmed |= holds
            elif len(subject.numbers) > 1:
                holds = True  # It belongs to one part, and goes if that part goes.
            else:
                holds = not is_reworded or _outlasts(number, old, new, judged)
            if not holds:
                stale.add((code, number))
        is_other_record = bool(stale) or (is_reworded and not (judged.same_record or is_confirmed))
        for own, number in subject.field.subfields:
            if own == "9" or (own == "1" and flavour == "marc21"):
                cited = self.cited(number.strip()) if is_reworded and own == "9" else None
                is_former = cited and cited.is_in(new) and not cited.is_own
                is_new_link = cited and cited.is_in(new) and cited.is_own and not cited.is_dead
                if is_former or (is_other_record and not is_new_link and "=" not in number):
                    stale.add((own, number.strip()))
        return stale

    def number_for(self, heading: Found, flavour: Flavour) -> str | None:
        """What to put into a field that is this heading, if it has a number fit for a catalogue."""
        is_ours, scheme = heading.store is self.known.ours, self.known.scheme
        if heading.has_namesake or (is_ours and scheme and not scheme.includes(heading)):
            return None
        if flavour == "marc21":
            return heading.public_uri
        is_recorded = is_ours and heading.heading.status == "established"
        return next((x.value for x in heading.numbers), heading.heading.id if is_recorded else None)


def _in_store(store: Store, number: str, given: Identifier) -> Cited | None:
    own_id = given.value.removeprefix(f"{store.settings.base_iri}headings/")
    is_id = given.scheme in ("", AGENCY) or own_id != given.value
    if is_id and (row := matches.by_id(store, own_id)):
        found, is_own = found_as(store, row, row.primary_lang), row.id == own_id
        return Cited(number, found, row.status == "deprecated" or not is_own, is_own, True)
    for row in matches.by_identifiers(store, None, [given]):
        found = found_as(store, row, row.primary_lang)
        if found.heading.labels:
            is_own = any(x.value == given.value for x in found.numbers)
            is_cancelled = Identifier(given.value, CANCELLED) in found.heading.identifiers
            is_dead = row.status == "deprecated" or (is_cancelled and not is_own)
            is_telling = given in (*found.numbers, *found.heading.identifiers) and (
                bool(given.scheme) or not matches.is_row_number(given.value)
            )
            return Cited(number, found, is_dead, is_own, is_telling or is_cancelled)
    return None


def _outlasts(number: str, old: Label, new: Label, judged: Judgement) -> bool:
    """Whether a number that no vocabulary at hand has can still be right for the new words."""
    family = vocabulary_of(number.removeprefix("(uri)"))
    if judged.heading and family and family == vocabulary_of(judged.heading.uri):
        return False  # Its vocabulary is at hand, and has no such record.
    return judged.same_record or key(old.main) == key(new.main)
