"""Judges a subject field as a whole, by its own vocabulary, and says what it would become."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ontology_builder.formats.marc.labels import Named, heading_in
from ontology_builder.formats.marc.record import Field
from ontology_builder.model import Kind, Label
from ontology_builder.model.faults import label_fault
from ontology_builder.quality.catalogue import corrections
from ontology_builder.quality.catalogue.numbers import Numbers
from ontology_builder.quality.catalogue.schemes import OWN, is_in_scheme, is_of_another, schemes_of
from ontology_builder.quality.catalogue.subjects import Subject
from ontology_builder.quality.judging import SOUND, Authorities, Found, Judge, Judgement
from ontology_builder.quality.judging.authorities import Scheme
from ontology_builder.readers.marc.titles.subjects import WELL_KNOWN, scheme_named
from ontology_builder.store import Store
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.text import key, message
from ontology_builder.writers.marc.subject_fields import bare_field

_REMEMBERED = 1 << 16


class Case(NamedTuple):
    """A subject field or a line of a list, with the verdict on it."""

    label: Label
    kind: Kind | None
    """As which it is looked up."""
    judgement: Judgement
    judge: Judge | None
    """None if its vocabulary is not at hand."""
    subject: Subject | None = None
    identity: str = ""


class FieldJudge:
    def __init__(
        self, ours: Store | None, references: Sequence[Store], asked: Sequence[str]
    ) -> None:
        """`asked` are the vocabularies to judge, in place of those that the stores seem to be."""
        self._ours = ours
        self._references = references
        self._asked = {scheme_named(name) for names in asked for name in names.split(",")}
        self._schemes = {
            store: schemes_of(store, ours=store is ours)
            for store in (*filter(None, [ours]), *references)
        }
        self._whole = Judge(Authorities(ours, references))
        self._known_for = cache(self._authorities)
        self._numbers = cache(Numbers)
        self.case = lru_cache(_REMEMBERED)(self._case)
        self.line = lru_cache(_REMEMBERED)(self._line)

    def _authorities(self, scheme: str, is_own: bool) -> Authorities | None:
        able = [x for x, own in self._schemes.items() if scheme in own or (is_own and OWN in own)]
        is_asked = self._asked & {"all", scheme, OWN if is_own else ""}
        if not (is_asked if self._asked else able):
            return None
        ours = self._ours
        others = [store for store in able if store is not ours] if able else self._references

        def includes(found: Found) -> bool:
            return not others or not able or is_in_scheme(found, scheme)

        def excludes(store: Store, row: HeadingRow) -> bool:
            return bool(able) and is_of_another(scheme, store, row)

        # What the library has established holds in every field that any store can judge.
        lang = WELL_KNOWN.get(scheme)
        return Authorities(ours, others, scheme=Scheme(lang, includes, excludes) if lang else None)

    def _line(self, label: Label, kind: Kind | None) -> Case:
        return Case(label, kind, _judge(self._whole, label, kind), self._whole)

    def _case(self, subject: Subject) -> Case | None:
        if (named := _named(subject)) is None:
            return None
        label, kind = named.label, named.kind
        if (known := self._known_for(subject.scheme, subject.is_own)) is None:
            why = message("It is from %(scheme)s, which is not at hand.", scheme=subject.scheme)
            return Case(label, kind, Judgement("unchecked", why), None, subject, subject.identity)
        judge = Judge(known, is_unimarc=subject.flavour == "unimarc")
        if kind == "genre" and subject.scheme == "lcsh":  # Its topics serve as genres too.
            is_genre = judge.judge(label, kind).verdict in SOUND
            kind = "genre" if is_genre else "topic"
        judged = self._numbers(known).judged(subject, label, _judge(judge, label, kind))
        judged = _with_tag(subject, named, judged, known)
        return Case(label, kind, judged, judge, subject, subject.identity)

    def mended(self, case: Case, judged: Judgement, *, add_ids: bool) -> Field | None:
        """The field as this judgement would have it, if that differs."""
        if not (case.subject and case.judge and (old := _named(case.subject))):
            return None
        subject, known, heading = case.subject, case.judge.known, judged.heading
        numbers, field, label = self._numbers(known), subject.field, case.label
        if judged.certain and judged.proposed:
            label = judged.proposed
            is_about_the_heading = key(label.main) != key(old.label.main) or label == old.label
            kind = _other_kind(subject, old, heading, known) if is_about_the_heading else None
            stale = numbers.stale(subject, old.label, label, judged)
            new = Named(label, kind or old.kind)
            field = corrections.mended(subject, old, new, stale, same_record=judged.same_record)
        elif add_ids and judged.verdict == "established" and heading and not subject.numbers:
            # `Science $x Periodicals` is about periodicals, and is not the heading that has `$v`.
            pairs = zip(label.subdivisions, heading.label.subdivisions, strict=False)
            is_alike = all(b.guessed or a.kind in (None, b.kind) for a, b in pairs)
            number = numbers.number_for(heading, subject.flavour)
            if number and (is_alike or subject.flavour == "unimarc"):
                field = corrections.with_number(field, subject.flavour, number)
        return None if field == subject.field else field


def _named(subject: Subject) -> Named | None:
    return heading_in(subject.as_read, subject.flavour, in_title=True)


def _judge(judge: Judge, label: Label, kind: Kind | None) -> Judgement:
    fault = label_fault(label)
    return Judgement("invalid", fault) if fault else judge.judge(label, kind)


def _other_kind(
    subject: Subject, named: Named, heading: Found | None, known: Authorities
) -> Kind | None:
    """The heading's kind, if that is known and calls for another tag than the field has."""
    kind = known.kind_of(heading) if heading and not subject.has_fixed_tag else None
    if not (heading and kind) or kind in (named.kind, "period"):
        return None
    return kind if _tag(heading, kind, subject) != subject.field.tag else None


def _tag(heading: Found, kind: Kind, subject: Subject) -> str:
    return bare_field(Label(heading.label.main), kind, subject.flavour).tag


def _with_tag(subject: Subject, named: Named, judged: Judgement, known: Authorities) -> Judgement:
    kind = _other_kind(subject, named, judged.heading, known)
    if not (kind and judged.heading):
        return judged
    why = message(
        "“%(label)s” belongs in field %(tag)s.",
        label=judged.heading.label.main,
        tag=_tag(judged.heading, kind, subject),
    )
    if judged.proposed and key(judged.proposed.main) != key(named.label.main):
        # A place or a name may only happen to be spelled as some topic's variant is.
        why = message("%(first)s %(second)s", first=judged.why, second=why)
        return judged._replace(why=why, certain=judged.certain and named.kind == "topic")
    return Judgement("invalid", why, named.label, heading=judged.heading)
