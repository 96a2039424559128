"""Turns what an editor typed into labels and facts that can be stored."""

import re
import unicodedata
from collections.abc import Sequence

from ontology_builder import limits
from ontology_builder.editing.refusals import RefusalError, check_choice
from ontology_builder.model import (
    MAPPING_KINDS,
    NOTE_KINDS,
    SUBDIVISION_KINDS,
    Attribute,
    Kind,
    Label,
    Mapping,
    Note,
    Subdivision,
    parse_label,
)
from ontology_builder.model.disciplines import DISCIPLINE, code_in
from ontology_builder.model.faults import label_fault, text_fault
from ontology_builder.readers.splitter import Splitter
from ontology_builder.store.database import Store
from ontology_builder.store.queries.evidence import Evidence
from ontology_builder.text import identity, split_parts, tidy
from ontology_builder.text.language import language_tag, script_language

_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[^\s<>\"{}|\\^`\x00-\x1f\x7f-\x9f]+")


def language(code: str) -> str:
    if (tag := language_tag(code)) is None:
        raise RefusalError("language", value=code)
    return tag


def label_of(given: str | Label, lang: str | None = None, usual: str = "") -> Label:
    """A tidy label. Its language is its own, else `lang`, else told from its script."""
    label = Label(given) if isinstance(given, str) else given
    _refuse(text_fault(label.text, limits.TEXT_LENGTH))
    if not tidy(label.main):
        raise RefusalError("empty")
    main, uses, _ = parse_label(label.main)
    for text, kind, guessed in label.subdivisions:
        if kind is not None:
            check_choice(kind, SUBDIVISION_KINDS)
        uses += tuple(Subdivision(part, kind, guessed) for part in split_parts(text))
    label = Label(main, uses, label.lang or lang or "")
    _refuse(label_fault(label))
    return label._replace(lang=language(label.lang) if label.lang else _likely(label.text, usual))


def _likely(text: str, usual: str) -> str:
    """A script tells Greek from the rest, but not French from English."""
    told = script_language(text)
    return usual if told != "el" and usual not in ("", "el", "en", "und") else told


def typed(store: Store, label: Label, kind: Kind, like: Sequence[Label] = ()) -> Label:
    """A label with a kind for each subdivision: as in the labels that it is `like`, or guessed."""
    known = {identity.key(use.text): use for other in like for use in other.subdivisions}
    aligned = [x for x in like if len(x.parts) == len(label.parts) and x.lang != label.lang]
    splitter = Splitter(Evidence(store))
    aligned = [x for x in aligned if not splitter.contradicts(label, x)]
    uses = []
    for at, use in enumerate(label.subdivisions):
        model = known.get(identity.key(use.text), aligned[0].subdivisions[at] if aligned else use)
        uses.append(use if use.kind else model._replace(text=use.text))
    return splitter.classify(label._replace(subdivisions=tuple(uses)), kind)


def note_of(note: Note) -> Note:
    check_choice(note.kind, NOTE_KINDS)
    lines = unicodedata.normalize("NFC", _text(note.text)).strip().splitlines()
    return Note(note.kind, "\n".join(lines), note.lang and language(note.lang))


def attribute_of(attribute: Attribute) -> Attribute:
    own = Attribute._make(tidy(_text(part)) for part in attribute)
    is_discipline = own.name == DISCIPLINE and own.value
    return Attribute(DISCIPLINE, discipline(own.value)) if is_discipline else own


def mapping_of(mapping: Mapping) -> Mapping:
    check_choice(mapping.kind, MAPPING_KINDS)
    if not _IRI.fullmatch(iri := _text(mapping.iri).strip()):
        raise RefusalError("iri", value=iri)
    return Mapping(mapping.kind, iri)


def short_text(text: str) -> str:
    """A designator, a qualifier or a subdivision."""
    _refuse(text_fault(text, limits.LABEL_LENGTH))
    return tidy(text)


def _text(text: str) -> str:
    _refuse(text_fault(text, limits.TEXT_LENGTH))
    return text


def _refuse(fault: str | None) -> None:
    if fault:
        raise RefusalError("fault", fault=fault)


def discipline(text: str) -> str:
    """The code of a discipline that is given by its code, its caption or a class number."""
    if code := code_in(text):
        return code
    raise RefusalError("discipline", value=text[:80])
