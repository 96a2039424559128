"""Takes apart the cells of a catalogue that hold a book's subjects, several to a cell."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.formats.sheet.catalogue_columns import CatalogueColumn
from ontology_builder.formats.strings import Marc, is_coded, marc_of, split_heading
from ontology_builder.model import Label
from ontology_builder.model.records import Reference
from ontology_builder.readers.marc.titles.subjects import WELL_KNOWN, scheme_named
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.placeholders import PLACEHOLDERS
from ontology_builder.readers.sheet.table import RowError
from ontology_builder.text.language import script_language
from ontology_builder.text.parts import tidy

_ALWAYS = re.compile(r"\|\||\^\^|[\n\r\v]|\s\|\s")
_SEMICOLON = re.compile(r";(?![^()\[\]]*[)\]])")
_AUTHORITY_KEY = re.compile(r"::.*")
"""What DSpace adds to a value that is under authority control."""


def has_semicolon(text: str) -> bool:
    """Whether one stands between words, and outside brackets."""
    return sum(bool(piece.strip()) for piece in _SEMICOLON.split(text)) > 1


def several_in(cell: str) -> list[str]:
    """The values that semicolons, bars or line breaks part. A subfield's bar parts nothing."""
    if "&" in cell:  # Koha's reports take their cells out of MARCXML, with `&amp;` left in.
        from ftfy.fixes import unescape_html

        cell = unescape_html(cell)
    pieces = _ALWAYS.split(cell)
    if "||" not in cell:
        pieces = [value for piece in pieces for value in _SEMICOLON.split(piece)]
    if "|" in cell:
        pieces = [x for own in pieces for x in ([own] if is_coded(own) else own.split("|"))]
    values = (tidy(_AUTHORITY_KEY.sub("", piece)) for piece in pieces)
    return [value for value in values if value and value not in PLACEHOLDERS]


class Subjects(NamedTuple):
    taken: list[Reference]
    left_out: list[str]
    """The vocabulary of each that was not wanted."""
    texts: list[str]
    """All of them, as they were written."""


class SubjectCells:
    def __init__(self, columns: Mapping[int, CatalogueColumn], options: ReadOptions) -> None:
        self._options = options
        names = (name for own in options.schemes for name in own.split(",") if name.strip())
        self._wanted = set(map(scheme_named, names)) or {"lcsh", "local"}
        self._groups: list[list[tuple[int, CatalogueColumn]]] = []
        """A column of whole strings, or that of an `$a` with those of its other subfields."""
        for at, column in columns.items():
            if column.role == "subjects" and (column.code in ("", "a") or not self._groups):
                self._groups.append([(at, column)])
            elif column.role == "subjects":
                same = (x for x in reversed(self._groups) if column.tag in ("", x[0][1].tag))
                next(same, self._groups[-1]).append((at, column))
        self._sources: dict[int, int] = {}
        """The place of a group's `$2` column, by that of its first."""
        for at, column in columns.items():
            firsts = [x for (x, own), *_ in self._groups if own.tag in ("", column.tag or own.tag)]
            if column.role == "vocabulary" and firsts:
                self._sources[max((x for x in firsts if x < at), default=firsts[0])] = at
        self._reference = lru_cache(maxsize=1 << 15)(self._parsed)

    def of(self, rows: Sequence[list[str]]) -> Subjects:
        found = Subjects([], [], [])
        for cells in rows:
            for group in self._groups:
                for text, column in self._with_schemes(group, cells):
                    found.texts.append(
                        text if column == group[0][1] else f"{text}$2{column.scheme}"
                    )
                    if not self._is_wanted(text, column.scheme or "local"):
                        found.left_out.append(column.scheme or "local")
                    elif reference := self._reference(text, column):
                        found.taken.append(reference)
        return found._replace(taken=list(dict.fromkeys(found.taken)))

    def _with_schemes(
        self, group: list[tuple[int, CatalogueColumn]], cells: list[str]
    ) -> list[tuple[str, CatalogueColumn]]:
        """Each subject, and its column as of the vocabulary that the row's `$2` names."""
        (at, column), texts = group[0], list(_strings(group, cells))
        codes = several_in(cells[self._sources[at]]) if at in self._sources else []
        if not codes or not texts:
            return [(text, column) for text in texts]
        if len(set(codes)) == 1:
            codes = codes[:1] * len(texts)
        if len(codes) != len(texts):
            raise RowError.saying(
                "Its subjects and their $2 have different numbers of values, so it cannot be told "
                "which vocabulary each is from. Give each subject a row of its own."
            )
        return [
            (text, column._replace(scheme=scheme_named(code)))
            for text, code in zip(texts, codes, strict=True)
        ]

    def _is_wanted(self, text: str, scheme: str) -> bool:
        """As in MARC, a Greek subject under a code that is not well known is the library's own."""
        if "all" in self._wanted or scheme in self._wanted:
            return True
        is_unknown = scheme not in WELL_KNOWN and scheme != "keywords"
        return "local" in self._wanted and is_unknown and script_language(text) == "el"

    def _parsed(self, text: str, column: CatalogueColumn) -> Reference | None:
        def marc() -> Marc:
            return self._options.marc or marc_of([text]) or "marc21"

        script = script_language(text)
        stated = column.lang or WELL_KNOWN.get(column.scheme) or self._options.lang
        label, kind = split_heading(
            text, script if script == "el" else stated or script, marc, column.tag
        )
        return Reference(_unstopped(label), kind=kind or "topic") if label.main else None


def _strings(group: list[tuple[int, CatalogueColumn]], cells: list[str]) -> Iterator[str]:
    """Each subject as one string. Subfields that have columns of their own are coded in it."""
    filled = [(column.code, several_in(cells[at])) for at, column in group if cells[at]]
    filled = [(code, values) for code, values in filled if values]
    if filled and filled[0][0] != group[0][1].code:
        raise RowError.saying(
            '"%(text)s" is a subdivision with no heading beside it. Fill in the heading.',
            text=" ".join(filled[0][1]),
        )
    if len(filled) < 2:
        yield from filled[0][1] if filled else ()
    elif len(mains := filled[0][1]) == 1:
        parts = (f"${code}{value}" for code, values in filled[1:] for value in values)
        yield f"$a{mains[0]}{''.join(parts)}"
    elif all(len(values) == len(mains) for _, values in filled):
        for at in range(len(mains)):
            yield "".join(f"${code or 'a'}{values[at]}" for code, values in filled)
    else:
        raise RowError.saying(
            "Its subfields have different numbers of values, so it cannot be told which "
            "subdivision belongs to which heading. Give each subject a row of its own."
        )


def _unstopped(label: Label) -> Label:
    """Catalogues end a subject with a full stop."""
    if not label.subdivisions:
        return label._replace(main=without_final_stop(label.main))
    *others, last = label.subdivisions
    return label._replace(subdivisions=(*others, last._replace(text=without_final_stop(last.text))))
