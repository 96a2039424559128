"""A heading as the cells of one row."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ontology_builder.formats.sheet.cells import escape
from ontology_builder.formats.sheet.columns import Column
from ontology_builder.formats.strings import dashed_parts, is_coded
from ontology_builder.formats.versions import Version, by_digest, guess_digest, values_of
from ontology_builder.model import MAPPING_KINDS, NOTE_KINDS, STORED_LINKS, Heading, Label, Link
from ontology_builder.model.disciplines import DISCIPLINE, as_cell, disciplines

_IN_A_VALUE = "|\n<{"
_IN_A_HEADING = "-\u2010\u2011\u2013—―$‡ǂ|"
_MAY_MISLEAD = re.compile(r"[\u2010\u2011\u2013—―$‡ǂ|\\\n]|-\s*-|^-|-$")

# Each role and detail with its title, in the order of the columns.
_TITLES: dict[tuple[str, str], str] = {
    ("id", ""): "id",
    ("heading", ""): "Heading",
    ("kinds", "labels"): "Subdivision kinds",
    ("language", ""): "Language",
    ("kind", ""): "Kind",
    ("status", ""): "Status",
    ("attribute", DISCIPLINE): "Discipline",
    ("variants", ""): "UF",
    ("link", "broader"): "BT",
    ("link", "related"): "RT",
    **{("link", link): link.replace("_", " ").capitalize() for link in list(STORED_LINKS)[2:]},
    **{("note", kind): f"{kind.capitalize()} note" for kind in NOTE_KINDS},
    ("hidden", ""): "Hidden labels",
    **{("mapping", kind): f"{kind.capitalize()} match" for kind in MAPPING_KINDS},
    ("attribute", ""): "Attributes",
    ("iri", ""): "IRI",
    ("identifiers", ""): "Source identifiers",
    ("kinds", "variants"): "UF kinds",
    ("kinds", "hidden"): "Hidden label kinds",
    ("version", ""): "Row version",
}
_POSITIONS = {name: position for position, name in enumerate(_TITLES)}
_ID, _KINDS, _LANGUAGE = Column("id"), Column("kinds", "labels"), Column("language")
_KIND, _STATUS, _IRI = Column("kind"), Column("status"), Column("iri")
_VERSION, _DISCIPLINE = Column("version"), Column("attribute", DISCIPLINE)


def title_of(column: Column) -> str:
    title = _TITLES[column.role, column.detail]
    return f"{title}@{column.lang}" if column.lang else title


def columns_for(used: set[Column]) -> list[Column]:
    """The columns in use, and those that a cataloguer is likely to fill in."""
    langs = sorted(column.lang for column in used if column.role == "heading")
    columns = used | {_ID, _KINDS, _KIND, _STATUS}
    columns |= {Column("link", link) for link in ("broader", "related", "see_also")}
    for lang in langs if 0 < len(langs) <= 2 else [] if langs else [""]:
        columns |= {Column("heading", "", lang), Column("variants", "", lang)}
        columns.add(Column("note", "scope", lang))
    if len(langs) < 2:
        columns.discard(_LANGUAGE)
    return sorted(columns, key=lambda column: (_POSITIONS[column.role, column.detail], column.lang))


def cells_of(heading: Heading, between: str, guess: str | None = None) -> dict[Column, str]:
    """`guess` is its discipline, if nobody has chosen one."""
    cells = {_ID: heading.id, _KIND: heading.kind, _STATUS: heading.status}
    stated = (x for x in values_of(heading) if not (isinstance(x[1], Link) and x[1].reverse))
    digests = list(by_digest(stated))
    if guess:
        cells[_DISCIPLINE] = as_cell(guess, heading.label.lang, guessed=True)
        digests.append(guess_digest(guess))
    cells[_VERSION] = str(Version.of(heading, digests))
    if heading.iri:
        cells[_IRI] = heading.iri
    primary = _kinds(heading.label)
    for lang, label in heading.labels.items():
        cells[Column("heading", "", lang)] = label_text(label)
        if lang == heading.label.lang:
            cells[_LANGUAGE], cells[_KINDS] = lang, primary
        elif label.subdivisions and _kinds(label) != primary:
            cells[Column("kinds", "labels", lang)] = _kinds(label)
    listed: dict[Column, list[str]] = defaultdict(list)
    for column, value in _values(heading):
        listed[column].append(value)
    return cells | {column: between.join(values) for column, values in listed.items()}


def _values(heading: Heading) -> Iterator[tuple[Column, str]]:
    yield from _other_labels("variants", heading.variants)
    yield from _other_labels("hidden", heading.hidden)
    for link in heading.links:
        # A link stands in one cell only, so that clearing that cell removes it.
        if not link.reverse:
            yield Column("link", link.type), _link(link)
    for kind, text, lang in heading.notes:
        yield Column("note", kind, lang), escape(text, "|\n")
    for match, iri in heading.mappings:
        yield Column("mapping", match), escape(iri, "|\n")
    chosen = [x for x in heading.attributes if x.name == DISCIPLINE and x.value in disciplines()]
    for name, value, scheme in heading.attributes:
        if chosen[-1:] == [(name, value, scheme)] and not scheme:
            yield _DISCIPLINE, as_cell(value, heading.label.lang, guessed=False)
        else:
            yield Column("attribute"), _remarked(escape(f"{name}: {value}", _IN_A_VALUE), scheme)
    for value, scheme in heading.identifiers:
        yield Column("identifiers"), _remarked(escape(value, _IN_A_VALUE), scheme)


def _other_labels(role: str, labels: Sequence[Label]) -> Iterator[tuple[Column, str]]:
    typed = {label.lang for label in labels if any(part.kind for part in label.subdivisions)}
    for label in labels:
        yield Column(role, "", label.lang), label_text(label, "|")
        if label.subdivisions and label.lang in typed:
            yield Column("kinds", role, label.lang), _kinds(label)


def _link(link: Link) -> str:
    text = escape(link.target.label, _IN_A_VALUE + _IN_A_HEADING.strip("-|"))
    return _remarked(f"{text} <{link.target.id}>", link.designator)


def _remarked(text: str, remark: str) -> str:
    return f"{text} {{{escape(remark, _IN_A_VALUE)}}}" if remark else text


def _kinds(label: Label) -> str:
    return ", ".join(
        f"{part.kind or ''}{'?' * (part.guessed or not part.kind)}" for part in label.subdivisions
    )


def label_text(label: Label, signs: str = "") -> str:
    """A label as a whole string, with a backslash before what would be read as something else."""
    parts = label.parts
    if not any(map(_MAY_MISLEAD.search, parts)):
        return label.text
    if dashed_parts(label.text) != parts or is_coded(label.text):
        signs = _IN_A_HEADING
    return "--".join(escape(part, signs + "\n") for part in parts)
