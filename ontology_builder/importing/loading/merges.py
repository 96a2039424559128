"""Writes what a record says onto a heading, losing nothing that is there unless told to."""

from collections.abc import Iterator, Sequence
from typing import Any

from ontology_builder.formats.marc.marks import is_same_record
from ontology_builder.model import LC_RECORD, STAFF_ATTRIBUTES, Label, Subdivision
from ontology_builder.model.disciplines import DISCIPLINE
from ontology_builder.model.records import Field, Record
from ontology_builder.model.reports import ImportReport
from ontology_builder.store.facts import bulk
from ontology_builder.store.facts.changes import Change, Detail, Role
from ontology_builder.store.facts.disciplines import (
    changes_that_found,
    keep_guess,
    state_discipline,
    stated_discipline,
)
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history.reversals import in_force
from ontology_builder.text import identity
from ontology_builder.text.messages import message
from ontology_builder.text.parts import tidy

ROLES: dict[Field, Role] = {"labels": "preferred", "variants": "variant", "hidden": "hidden"}
TABLES: dict[Field, Detail] = {
    "identifiers": "identifier",
    "notes": "note",
    "mappings": "mapping",
    "attributes": "attribute",
}
_LOST = {
    "labels": message('the preferred label "%(text)s"'),
    "variants": message('the variant label "%(text)s"'),
    "hidden": message('the hidden label "%(text)s"'),
    "identifiers": message('the identifier "%(text)s"'),
    "notes": message('the note "%(text)s"'),
    "mappings": message('the mapping "%(text)s"'),
    "attributes": message('the attribute "%(text)s"'),
}
_MOVED_SINCE = message(
    "“%(label)s” was moved from the discipline %(ours)s to %(theirs)s, and stays there. To move "
    "it back, use its page or a new export."
)


def add_facts(change: Change, n: int, record: Record) -> bool:
    """Add a record's variants, notes and the like. Labels, links and its discipline come apart."""
    changed = False
    for label in record.variants:
        changed |= change.add_label(n, "variant", label)
    for label in record.hidden:
        changed |= change.add_label(n, "hidden", label)
    for field, table in TABLES.items():
        if values := getattr(record, field):
            if table == "note" and n <= change.last_old:
                held = {_flat(note) for note in change.details(n, table)}
                values = [note for note in values if _flat(note) not in held]
            elif table == "attribute":
                values = [own for own in values if own.name != DISCIPLINE]
            changed |= change.add_details(n, table, values)
    if record.original and not is_same_record(record.original, kept := change.original(n)):
        # A MARC record has fields that exist nowhere else, and LC's RDF would not bring them back.
        is_poorer = kept and record.original.format == LC_RECORD != kept.format
        changed |= not is_poorer and change.set_original(n, record.original)
    return changed


def take_discipline(change: Change, n: int, record: Record, report: ImportReport) -> bool:
    """A record's discipline replaces a heading's, unless the heading was moved away from it."""
    if record.guess and n > change.last_old:
        keep_guess(change, n, record.guess)
    codes = [own.value for own in record.attributes if own.name == DISCIPLINE]
    if not codes or codes[-1] == (old := stated_discipline(change, n)):
        return False
    if any(in_force(change.store, own) for own in changes_that_found(change, n, codes[-1])):
        label = record.labels[0].text if record.labels else ""
        report.warn(
            record.place, _MOVED_SINCE.filled(label=label, ours=codes[-1], theirs=old or "?")
        )
        return False
    return state_discipline(change, n, codes[-1])


def add_first_facts(change: Change, numbers: Sequence[int], records: Sequence[Record]) -> None:
    """The same for many headings that have just been made, and have only their labels."""
    pairs = list(zip(numbers, records, strict=True))
    labels: list[tuple[int, Role, Label]] = []
    for n, record in pairs:
        if record.variants or record.hidden:
            held = {(label.lang, label.text) for label in record.labels}
            for field in ("variants", "hidden"):
                for label in getattr(record, field):
                    if (own := (label.lang, label.text)) not in held:
                        held.add(own)
                        labels.append((n, ROLES[field], label))
    change.add_new_labels(labels)
    for field, table in TABLES.items():
        stated = ((n, values) for n, record in pairs if (values := getattr(record, field)))
        rows = [(n, *value) for n, values in stated for value in dict.fromkeys(values)]
        bulk.insert(change.store, table, rows)
    for n, record in pairs:
        if record.guess:
            keep_guess(change, n, record.guess)
    bulk.insert(change.store, "original", [(n, *x.original) for n, x in pairs if x.original])


def _flat(value: tuple[str, ...]) -> tuple[str, ...]:
    """Files differ in how they break and space a note, and it is the same note for all that."""
    return tuple(map(tidy, value))


def remove_unstated(change: Change, n: int, record: Record, former: Record | None) -> list[str]:
    """Remove what a record no longer says, and name what went.

    That is all else in the fields that it states in full, and what only its `former` version said.
    """
    removed: list[str] = []
    for field, role in ROLES.items():
        stated = {(label.lang, label.text) for label in getattr(record, field)}
        withdrawn = {(label.lang, label.text) for label in getattr(former, field, ())}
        if (field in record.replaces or withdrawn) and (stated or role != "preferred"):
            for label in change.labels(n, role):
                own = (label.lang, label.text)
                if own not in stated and (own in withdrawn or states(record, field, own[0])):
                    change.remove_label(n, role, label)
                    removed.append(named(field, label))
    for field, table in TABLES.items():
        old = change.details(n, table) if field in record.replaces else getattr(former, field, ())
        said = set(map(_flat, getattr(record, field))) if old else set()
        for value in old:
            gone = _flat(value) not in said and not _spares(record, field, value)
            if gone and change.remove_detail(n, table, value):
                removed.append(named(field, value))
    return removed


def named(field: Field, value: Any) -> str:
    """A label, a note or the like, as a report names it."""
    return _LOST[field].filled(text=text_of(field, value))


def text_of(field: Field, value: Any) -> str:
    if field == "attributes":
        return f"{value[0]}: {value[1]}"
    return (
        value.text if isinstance(value, Label) else str(value[0 if field == "identifiers" else 1])
    )


def lost(label: str, listed: str) -> str:
    return message('"%(label)s" lost %(listed)s.', label=label, listed=listed)


def give_iri(change: Change, heading: HeadingRow, iri: str) -> bool:
    """A heading that has an IRI already gets another as an identifier."""
    if iri.endswith(f"headings/{heading.id}"):  # Its own URI, under whatever base IRI.
        return False
    if heading.iri or change.store.scalar("SELECT 1 FROM heading WHERE iri = ?", iri):
        return change.add_details(heading.n, "identifier", [(iri, "")])
    return change.update(heading.n, "iri", iri)


def states(record: Record, field: Field, lang: str, kind: str = "") -> bool:
    covers = record.covers
    return field in record.replaces and (covers is None or (field, kind, lang) in covers)


def could_state(record: Record, field: Field, value: Any) -> bool:
    """Whether a row has the column in which a value would stand."""
    if isinstance(value, Label):
        return states(record, field, value.lang)
    return field in record.replaces and not _spares(record, field, value)


def _spares(record: Record, field: Field, value: tuple[str, ...]) -> bool:
    """Whether the record had no way to state this note, mapping or attribute."""
    if record.public and value[0] in {"notes": ("staff",), "attributes": STAFF_ATTRIBUTES}.get(
        field, ()
    ):
        return True
    if record.covers is not None and field in ("notes", "mappings"):
        return not states(record, field, value[2] if field == "notes" else "", value[0])
    if record.covers is not None and field == "attributes":
        columns = [value[0]] if value[0] == DISCIPLINE else [value[0], ""]
        return not any(states(record, field, "", column) for column in columns)
    return False


def merge_labels(
    change: Change, heading: HeadingRow, record: Record, report: ImportReport, *, overrules: bool
) -> bool:
    """Join a record's preferred labels to a heading's. If it `overrules`, its spelling wins."""
    n = heading.n
    stored = {label.lang: label for label in change.labels(n, "preferred")}
    changed = False
    for label in record.labels:
        old = stored.get(label.lang)
        if old is None:
            composed = change.composed(n).get(label.lang)
            if not (composed and composed.text == label.text):
                changed |= change.prefer(n, label)
        elif identity.same_heading(old.parts, label.parts):
            best = with_kinds(label, old) if overrules else with_kinds(old, label)
            changed |= change.prefer(n, best)
            changed |= change.note_accenting(n, label)
        elif overrules:
            changed |= change.prefer(n, label)
            change.add_label(n, "variant", old)
            report.warn(record.place, was_renamed(old, label))
        elif change.add_label(n, "variant", label):
            changed = True
            report.warn(
                record.place,
                message(
                    '"%(label)s" already has the label "%(text)s" in this language '
                    '(%(lang)s), so "%(other_text)s" was kept as a variant.',
                    label=heading.label,
                    text=old.text,
                    lang=label.lang,
                    other_text=label.text,
                ),
            )
    return changed


def was_renamed(old: Label, new: Label) -> str:
    return message(
        '"%(old)s" was renamed "%(new)s". The old form is now a variant.',
        old=old.text,
        new=new.text,
    )


def take_language(change: Change, heading: HeadingRow, primary: Label) -> None:
    """Give an implied heading its record's language: that of a reference was only a guess."""
    for old in change.labels(heading.n, "preferred"):
        if old.lang != primary.lang and identity.same_heading(old.parts, primary.parts):
            change.remove_label(heading.n, "preferred", old)
            change.prefer(heading.n, old._replace(lang=primary.lang))
    change.update(heading.n, "lang", primary.lang)


def overrule_guesses(change: Change, n: int, typed: Label) -> None:
    """Let the kinds that a reference states replace those that were guessed for its heading."""
    for old in change.labels(n, "preferred"):
        if any(use.guessed for use in old.subdivisions) and identity.same_heading(
            old.parts, typed.parts
        ):
            change.prefer(n, with_kinds(old, typed))


def with_kinds(label: Label, other: Label) -> Label:
    """A label, with the other spelling's kinds where its own are no more than guesses."""

    def uses() -> Iterator[Subdivision]:
        for own, theirs in zip(label.subdivisions, other.subdivisions, strict=True):
            unsure = own.guessed or own.kind is None
            better = theirs.kind is not None and (own.kind is None or not theirs.guessed)
            yield theirs._replace(text=own.text) if unsure and better else own

    return label._replace(subdivisions=tuple(uses()))
