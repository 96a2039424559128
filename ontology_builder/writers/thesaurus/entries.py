"""The entries of a thesaurus in one language: its headings, and a reference from each variant."""

from collections import defaultdict
from typing import NamedTuple

from ontology_builder.formats.thesaurus import TAGS
from ontology_builder.model import Heading, Ref
from ontology_builder.model.disciplines import Group, as_cell, groups
from ontology_builder.store.database import Store
from ontology_builder.store.queries import heading_rows, headings, top
from ontology_builder.text import sort_key
from ontology_builder.writers.options import WriteOptions

_ORDER = ["label", *TAGS["en"]]
_NOTES = {"reference": "general", "example": "general", "biography": "general"}


class Line(NamedTuple):
    field: str
    text: str
    lang: str
    target: str = ""
    """The id of the heading that it leads to."""


class PrintedHeading(NamedTuple):
    text: str
    lang: str
    id: str
    """Empty for a reference from a form that is not used."""
    lines: list[Line]
    takes_place: bool = False


def entries_of(store: Store, lang: str, options: WriteOptions) -> list[PrintedHeading]:
    found: list[PrintedHeading] = []
    references: dict[tuple[str, str], list[Line]] = defaultdict(list)
    placings = top.placings(store)
    for heading in headings.iter_headings(store, options.under):
        text, own = heading.ref.label_in(lang)
        if heading.status == "deprecated":
            for ref in heading.linked("replaced_by"):
                references[text, own].append(_link("use", ref, lang))
        else:
            lines = _lines(heading, lang, own)
            if (placing := placings.get(heading.id)) and placing.code:
                cell = as_cell(placing.code, lang, guessed=placing.guessed)
                lines.append(Line("discipline", cell, "", groups()[placing.code].id))
            marks = {x[:2] for x in heading.attributes}
            found.append(
                PrintedHeading(
                    text, own, heading.id, lines, ("subdivided_by_place", "yes") in marks
                )
            )
            for line in lines:
                if line.field == "variant":
                    references[line.text, line.lang].append(Line("use", text, own, heading.id))
        if options.advance:
            options.advance(1)
    found += [PrintedHeading(text, own, "", lines) for (text, own), lines in references.items()]
    return sorted(found, key=lambda entry: (sort_key(entry.text), not entry.id, entry.text))


def _link(field: str, ref: Ref, lang: str) -> Line:
    return Line(field, *ref.label_in(lang), ref.id)


def _lines(heading: Heading, lang: str, own: str) -> list[Line]:
    """A heading that lacks the language stands in its own, with its own variants and notes."""
    notes = [Line(_NOTES.get(x.kind, x.kind), x.text, x.lang) for x in heading.notes]
    notes = [x for x in notes if x.field in _ORDER]
    named = [
        *(Line("label", x.text, x.lang) for x in heading.labels.values() if x.lang != own),
        *(Line("variant", x.text, x.lang) for x in heading.variants if x.lang in (own, lang, "")),
        *(
            _link(x.type, x.target, lang)
            for x in heading.links
            if x.type in _ORDER and x.target.status != "deprecated"
        ),
    ]
    lines = [x for x in notes if x.lang in (lang, "")] or notes
    lines += sorted(set(named), key=lambda line: (sort_key(line.text), line))
    return sorted(lines, key=lambda line: _ORDER.index(line.field))


def outline_of(store: Store, entries: list[PrintedHeading]) -> dict[Group, list[PrintedHeading]]:
    """Each group of the top, with those of the entries that have no broader term in it."""
    known, nested = top.top_of(store), top.nesting(store).nested
    codes = known.codes()
    code_of = {x: codes[n] for n, x in heading_rows.ids_by_number(store, codes).items()}
    narrower = set(heading_rows.ids_by_number(store, nested).values())
    found: dict[Group, list[PrintedHeading]] = {}
    for entry in entries:
        if code := code_of.get(entry.id):
            for group in groups()[code].path:
                found.setdefault(group, [])
            found[groups()[code]] += [] if entry.id in narrower else [entry]
    return {group: found[group] for group in groups().values() if group in found}
