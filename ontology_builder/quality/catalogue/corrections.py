"""Gives a subject field new words, and leaves each part of it that is not new as it came."""

import unicodedata
from collections.abc import Container, Mapping
from dataclasses import dataclass
from typing import Literal

from ontology_builder.formats.marc.labels import SUBDIVISION_CODES, Named, is_word
from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord, Subfield
from ontology_builder.model import Label, Subdivision
from ontology_builder.quality.catalogue.subjects import AUTHORITY_CODE, NUMBER_CODES, Subject
from ontology_builder.readers.splitter import Splitter
from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.text.identity import key
from ontology_builder.writers.marc.subject_fields import bare_field, closed


@dataclass
class _Part:
    """A main heading or a subdivision, with the other subfields that belong to it."""

    words: list[Subfield]
    before: list[Subfield]
    after: list[Subfield]


def mended(
    subject: Subject,
    old: Named,
    new: Named,
    stale: Container[Subfield],
    *,
    same_record: bool,
) -> Field:
    """The field with a new heading, and without its `stale` numbers.

    Its vocabulary's code, its role, its volume and its links to other fields stay.
    """
    field, flavour = subject.field, subject.flavour
    parts, tail = _parts(subject)
    last = parts[-1].words[-1]
    is_personal = old.kind == "person" and not old.label.subdivisions
    bare = (last[0], without_final_stop(last[1].rstrip(), is_personal))
    parts[-1].words[-1] = bare
    revised = _revised(subject, parts, old, new, same_record)
    code, text = revised[-1].words[-1]
    if text == bare[1]:
        revised[-1].words[-1] = (code, last[1])
    elif flavour == "marc21":
        revised[-1].words[-1] = (code, _ended_like(text, last[1], tail))
    subfields = [x for part in revised for x in (*part.before, *part.words, *part.after)] + tail
    kept = tuple(x for x in subfields if (x[0], x[1].strip()) not in stale)
    if new.kind == old.kind:
        return field._replace(subfields=kept)
    model = bare_field(new.label, new.kind, flavour)
    indicators = model.indicators[0] + (field if flavour == "marc21" else model).indicators[1]
    return Field(model.tag, indicators, kept)


def _parts(subject: Subject) -> tuple[list[_Part], list[Subfield]]:
    """Its parts, and what follows them. UNIMARC puts a number before its part, MARC 21 after."""
    flavour, tag = subject.flavour, subject.as_read.tag
    parts: list[_Part] = []
    others: list[Subfield] = []
    for subfield in subject.field.subfields:
        if not is_word(subfield[0], tag, flavour):
            others.append(subfield)
            continue
        if parts and subfield[0] not in SUBDIVISION_CODES[flavour]:
            parts[-1].words += [*others, subfield]
        elif parts and flavour == "marc21":
            parts[-1].after = others
            parts.append(_Part([subfield], [], []))
        else:
            parts.append(_Part([subfield], others, []))
        others = []
    if any(code == "0" for part in parts for code, _ in part.after):
        while others and others[0][0] == "0":
            parts[-1].after.append(others.pop(0))
    return parts, others


def _revised(
    subject: Subject, parts: list[_Part], old: Named, new: Named, same_record: bool
) -> list[_Part]:
    flavour, tag = subject.flavour, subject.as_read.tag
    codes = {kind: code for code, kind in SUBDIVISION_CODES[flavour].items()}
    written = "".join(text for _, text in subject.field.subfields)
    form: Literal["NFC", "NFD"] = "NFC" if unicodedata.is_normalized("NFC", written) else "NFD"
    numbered = len(subject.numbers) > 1

    def reworded(part: _Part, words: list[Subfield], is_same: bool) -> _Part:
        def kept(subfields: list[Subfield]) -> list[Subfield]:
            is_other = numbered and not (is_same or same_record)
            return [x for x in subfields if not (is_other and x[0] == AUTHORITY_CODE[flavour])]

        inner = [x for x in part.words if not is_word(x[0], tag, flavour)]
        words = [(code, unicodedata.normalize(form, text)) for code, text in words]
        return _Part(words, kept(part.before), kept([*inner, *part.after]))

    # A whole string may have been typed into `$a`, and then no subfield is one of its parts.
    is_parted = len(parts) == len(old.label.parts)
    main, *rest = parts
    if is_parted and (new.label.main, new.kind) == (old.label.main, old.kind):
        revised = [main]
    else:
        words = bare_field(Label(new.label.main), new.kind, flavour).subfields
        revised = [reworded(main, list(words), key(new.label.main) == key(old.label.main))]
    unused = dict(enumerate(zip(rest, old.label.subdivisions, strict=True))) if is_parted else {}
    guessed = Splitter().classify(new.label).subdivisions
    for use, guess, at in zip(new.label.subdivisions, guessed, _origins(old, new), strict=True):
        part, former = unused.pop(at, (_Part([], [], []), Subdivision("")))
        is_same = key(former.text) == key(use.text)
        is_unsure = (use.guessed or not use.kind) and (is_same or not hint(use.text).listed)
        code = codes[(former.kind if is_unsure else None) or guess.kind or "topical"]
        if former.text == use.text:
            revised.append(
                _Part([(code, part.words[0][1]), *part.words[1:]], part.before, part.after)
            )
        else:
            revised.append(reworded(part, [(code, use.text)], is_same))
    for part in [x for x, _ in unused.values()] if is_parted else rest:
        others = (*part.before, *part.after)
        revised[-1].after += [x for x in others if x[0] not in NUMBER_CODES[flavour]]
    return revised


def _origins(old: Named, new: Named) -> list[int]:
    """For each new subdivision, the place of the old one that it is or replaces, or else -1."""
    left = {at: key(use.text) for at, use in enumerate(old.label.subdivisions)}
    origins = []
    for use in new.label.subdivisions:
        at = next((at for at, name in left.items() if name == key(use.text)), -1)
        left.pop(at, None)
        origins.append(at)
    # Where a place has gained its country, the number is that of the last of the new parts.
    for position in reversed(range(len(origins))):
        if origins[position] < 0 and left:
            origins[position] = left.popitem()[0]
    return origins


def _ended_like(text: str, old: str, tail: list[Subfield]) -> str:
    """New last words, with the comma before a role or the full stop that the old ones had."""
    old, text = old.rstrip(), text.rstrip()
    has_role = bool(tail) and tail[0][0] in "ej"
    if old.endswith(",") or (has_role and old.endswith("-")):
        return text if text.endswith(("-", ",")) else f"{text},"
    if old.endswith((".", ")", "-")) and not has_role:
        return closed(Field("", subfields=(("a", text),))).subfields[0][1]
    return text


def with_number(field: Field, flavour: Flavour, number: str) -> Field:
    """With a URI in `$0` or, in UNIMARC, a record's number in `$3`."""
    new = (AUTHORITY_CODE[flavour], number)
    subfields = (*field.subfields, new) if flavour == "marc21" else (new, *field.subfields)
    return field._replace(subfields=subfields)


def duplicates(record: MarcRecord, new: Mapping[int, Field], flavour: Flavour) -> set[int]:
    """The places of the mended fields that now say just what another field says.

    A field for another volume (`$3`) or in another role is no duplicate, and nor is one to which
    a field in another script is tied (`$6`).
    """

    def said(field: Field) -> tuple[object, ...]:
        words = (f"{code} {key(text)}" for code, text in field.subfields if code not in links)
        return field.tag, field.indicators, *words

    links = "019" if flavour == "marc21" else "9"
    seen = {said(x) for at, x in enumerate(record.fields) if at not in new and x.tag[0] == "6"}
    found = set()
    for at, field in new.items():
        if said(field) in seen:
            found.add(at)
        seen.add(said(field))
    return found
