"""Reads a thesaurus as it is printed: each term with its BT, NT, UF and so on beneath it."""

import re
from collections.abc import Iterator
from typing import NamedTuple, cast

from ontology_builder.formats.sheet.columns import column_for
from ontology_builder.formats.strings import dashed_parts
from ontology_builder.formats.thesaurus import MAY_SUBDIVIDE, TAGS
from ontology_builder.model import NOTE_KINDS, Attribute, Label, LinkType, Note, Subdivision
from ontology_builder.model.disciplines import DISCIPLINE, from_cell
from ontology_builder.model.records import (
    Location,
    Notice,
    Record,
    Reference,
    Rejected,
    Skipped,
    StatedLink,
)
from ontology_builder.readers.repairs import Mending
from ontology_builder.readers.sheet.table import RowError, Table
from ontology_builder.text.language import language_tag, script_language
from ontology_builder.text.messages import message
from ontology_builder.text.parts import tidy

_MEANINGS = {tag: field for own in TAGS.values() for field, tag in own.items()} | {
    "SEE": "use", "VOIR": "use", "ΒΛ": "use", "DEF": "definition", "VA": "related",
    "UP": "variant", "TE": "narrower", "TR": "related", "TT": "top", "ΠΟ": "broader",
    "ΓΟ": "broader", "SC": "notation", "CC": "notation",
}  # fmt: skip
_FRENCH = {"TS", "TA", "VA", "EP", "EM", "VOIR", "NH", "TG", "NA"}
_SPANISH = {"UP", "TE", "TR"}
_LINE = re.compile(
    r"(?P<indent>\s*)(?:(?P<worded>[^\W\d][\w -]{0,30}?)\s*:\s*|"
    r"(?P<tag>[A-ZΑ-Ω]{2,4})(?P<level>\d?)\.?\s+)(?P<value>\S.*)"
)
_DASHES = re.compile(r"(?:(?:--|[—\u2013])\s*)+")
_Entry = Record | Skipped | Rejected | Notice


class _Tagged(NamedTuple):
    tag: str
    field: str
    """What it gives. `@el` is the label in a language."""
    value: str
    indent: int
    is_marked: bool
    """Whether a colon or an indent sets it off, so that it cannot be a heading such as BT Group."""


def _tagged(line: str) -> _Tagged | None:
    if not (found := _LINE.match(line)):
        return None
    tag = found["tag"] or found["worded"]
    level = found["level"] or "".join(filter(str.isdigit, tag))
    tag = tag.rstrip("0123456789")
    field = _MEANINGS.get(tag.upper()) if tag.isupper() or not language_tag(tag) else None
    if not field and found["worded"]:
        column = column_for(tag)
        if column and column.role in ("use", "link", "variants", "note"):
            field = column.detail or column.role.removesuffix("s")
        elif len(tag.partition("-")[0]) <= 3 and (lang := language_tag(tag)):
            field = f"@{lang}"
    if not field or (field == DISCIPLINE and not from_cell(found["value"])[0]):
        return None
    indent = len(found["indent"].expandtabs())
    # BT2 is a broader term's own broader term, which that term's entry gives.
    field = field if level in ("", "1") else "top"
    return _Tagged(tag.upper(), field, found["value"], indent, bool(indent or found["worded"]))


def _without_title(line: str) -> str:
    """A term may have a tag too, as in `Term: Boats`."""
    title, colon, rest = line.partition(":")
    column = column_for(title) if colon and rest.strip() else None
    return rest.strip() if column and column.gives_heading and not column.lang else line


def tags_of(lines: Iterator[str]) -> list[_Tagged] | None:
    """One line for each way in which a tag is written, if the text is tagged."""
    first = _without_title(next(lines, ""))
    if "\t" in first.rstrip() or re.match(r"[a-z_]+ ?[:=] ", first):
        return None
    found: dict[tuple[str, bool, bool], _Tagged] = {}
    total = indented = tagged = set_off = 0
    for line in lines:
        total, indented = total + 1, indented + line[0].isspace()
        own = _tagged(line) if ":" in line or line.lstrip()[:2].isupper() else None
        if own and (own.indent or not own.field.startswith("@")):
            found[own.tag, own.is_marked, bool(own.indent)] = own
            tagged, set_off = tagged + 1, set_off + bool(own.indent)
    is_sure = len(found) > 1 or any(own.is_marked for own in found.values())
    # A list may have a heading that begins like a tag, but not so many of them.
    is_common = tagged >= 0.15 * total or set_off > 0.3 * indented
    return list(found.values()) if is_sure and is_common else None


class TaggedReader:
    def __init__(self, table: Table, tags: list[_Tagged], lang: str | None) -> None:
        self._table = table
        names = {own.tag for own in tags if own.indent} or {own.tag for own in tags}
        self._indented = any(own.indent for own in tags)
        by_tags = "es" if names & _SPANISH else "fr" if names & _FRENCH else None
        self._lang, self._latin = lang, by_tags
        # Beside ΠΟ or ΓΟ, ΕΟ is the narrower term: ειδικότερος, and not ευρύτερος.
        self._overrides = {"ΕΟ": "narrower"} if names & {"ΠΟ", "ΓΟ"} else {}
        self._record: Record | None = None
        self._last: _Tagged | None = None
        self._above: list[str] = []
        self._uses: list[Label] = []
        self._references: list[Record] = []
        self._stated: set[tuple[str, str]] = set()

    def entries(self) -> Iterator[_Entry]:
        how = message("%(lang)s, from --lang", lang=self._lang) if self._lang else self._latin
        said = message(
            "Read as a tagged thesaurus. Language: %(how)s.",
            how=how or message("from the script of each label"),
        )
        yield Notice(self._table.place(), said, "info")
        mending = Mending()
        for number, cells in self._table.rows():
            place = self._table.place(number)
            if isinstance(cells, RowError):
                yield Rejected(place, str(cells))
            elif line := mending.mend("\t".join(cells), place).rstrip():
                yield from self._take(place, line)
            else:
                self._last = None
                yield Skipped(place, "blank")
        yield from self._release()
        for record in self._references:
            known = (record.variants[0].text, record.labels[0].text) in self._stated
            skipped = [Skipped(record.place, "reference that its heading gives")] * record.rows
            yield from skipped if known else [record]
        yield from mending.notices()

    def _take(self, place: Location, line: str) -> Iterator[_Entry]:
        last, own = self._last, _tagged(line)
        indent = len(line.expandtabs()) - len(line.expandtabs().lstrip())
        is_deeper = last is not None and indent > last.indent
        if own and self._indented and not indent:
            own = None
        if last and is_deeper and (not own or last.field in NOTE_KINDS):
            self._add(last._replace(value=line), continued=True)
        elif own and self._record:
            self._last = own._replace(field=self._overrides.get(own.tag, own.field))
            self._add(self._last)
        elif own or (
            self._indented and indent and self._record and not _DASHES.match(line.strip())
        ):
            cause = message(
                "“%(text)s” has no term above it, or no tag that is known.", text=line.strip()[:60]
            )
            yield Rejected(place, cause)
        else:
            yield from self._release()
            self._begin(place, tidy(_without_title(line)))

    def _label(self, text: str, like: Label | None = None) -> Label:
        main, *rest = dashed_parts(text) or [""]
        script = script_language(text)
        usual = like.lang if like and script_language(like.text) == script else None
        lang = usual or self._lang or (self._latin if script == "en" else None) or script
        return Label(main, tuple(map(Subdivision, rest)), lang)

    def _begin(self, place: Location, text: str) -> None:
        takes_place = text.endswith(MAY_SUBDIVIDE)
        text = text.removesuffix(MAY_SUBDIVIDE).removesuffix("(Not Subd Geog)").strip()
        if (dashes := _DASHES.match(text)) and self._above:  # Each stands for a part above.
            depth = len(re.findall(r"--|[—\u2013]", dashes[0]))
            text = "--".join([*self._above[:depth], text[dashes.end() :]])
        label = self._label(text)
        self._record, self._last, self._above = Record(place, [label]), None, label.parts
        if takes_place:
            self._record.attributes = [Attribute("subdivided_by_place", "yes")]

    def _add(self, line: _Tagged, continued: bool = False) -> None:
        record, field, value = cast(Record, self._record), line.field, tidy(line.value)
        record.rows += 1
        own = record.labels[0]
        label = self._label(value, own)
        if field in NOTE_KINDS:
            notes = list(record.notes)
            value = f"{notes.pop().text} {value}" if continued else value
            record.notes = [*notes, Note(field, value, label.lang)]
        elif field.startswith("@"):
            # A first line that repeats the term says what language it is in.
            others = [] if label.text == own.text and record.rows == 2 else record.labels
            record.labels = [*others, label._replace(lang=field[1:])]
        elif field == "variant":
            record.variants = [*record.variants, label]
            self._stated.add((label.text, own.text))
        elif field == "use":
            self._uses.append(label)
        elif field == "notation":
            record.attributes = [*record.attributes, Attribute(field, value)]
        elif field == DISCIPLINE:
            code, guessed = from_cell(value)
            record.guess = code if code and guessed else ""
            chosen = [Attribute(field, code)] if code and not guessed else []
            record.attributes = [*record.attributes, *chosen]
        elif field != "top":
            record.links = [*record.links, StatedLink(cast(LinkType, field), Reference(label))]

    def _release(self) -> Iterator[Record]:
        record, uses, self._uses = self._record, self._uses, []
        if record and not uses:
            yield record
        elif record:
            for at, label in enumerate(uses):
                made = Record(record.place, [label], None, "implied", variants=record.labels)
                made.rows = 0 if at else record.rows
                self._references.append(made)
