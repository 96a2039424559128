"""Reads a sheet that has a row for each book, with its subjects, as MARC titles are read."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.formats.sheet.catalogue_columns import CatalogueColumn, catalogue_column
from ontology_builder.formats.sheet.cells import whole_number
from ontology_builder.formats.sheet.columns import column_for
from ontology_builder.model.records import Location, Notice, Record, Rejected, Skipped
from ontology_builder.model.titles import TitleRecord, digest
from ontology_builder.readers.marc.titles import read_title
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.cleaning import Cleaning
from ontology_builder.readers.sheet.header import HEADER_WITHIN
from ontology_builder.readers.sheet.subject_cells import SubjectCells, several_in
from ontology_builder.readers.sheet.table import RowError, Table
from ontology_builder.text.identity import key
from ontology_builder.text.language import language_code, language_meant
from ontology_builder.text.messages import joined, message
from ontology_builder.text.parts import tidy

CatalogueEntry = TitleRecord | Record | Skipped | Rejected | Notice

_SAMPLE_ROWS = 500
_OF_A_THESAURUS = ("link", "variants", "marker", "version", "level", "use", "status")
_PLURALS = ("subjects", key("θέματα"))
_OF_A_BOOK = ("creator", "date", "publisher", "isbn")
_LEADER = "00000nam a2200000   4500"
_SUBFIELDS = {
    "title": ("245", "a"), "subtitle": ("245", "b"), "other title": ("246", "a"),
    "publisher": ("260", "b"), "date": ("260", "c"), "isbn": ("020", "a"), "summary": ("520", "a"),
    "link": ("856", "u"), "language": ("041", "a"), "creator": ("700", "a"),
}  # fmt: skip
_SEVERAL = ("creator", "isbn", "language", "class", "link", "other title")
_ROLE = re.compile(r"(.+?) \[([^]]+)\]")
_CLASS_TAGS = {"lcc": "050", "ddc": "082"}
_SCHEME_OF = (
    ("ddc", re.compile(r"\d{3}\b")),
    ("lcc", re.compile(r"[A-HJ-NP-VZ][A-Z]{0,2} ?(\d|$)")),
)


class Header(NamedTuple):
    number: int
    titles: list[str]
    columns: dict[int, CatalogueColumn]


def catalogue_strength(cells: list[str], options: ReadOptions) -> int:
    """How many known titles a row has, if those of a book and of its subjects are among them."""
    roles = [column.role for column in _columns(cells, options).values()]
    needed = {"title"} if options.titles_only else {"title", "subjects"}
    return len(roles) if needed <= set(roles) else 0


def _columns(titles: list[str], options: ReadOptions) -> dict[int, CatalogueColumn]:
    found = (catalogue_column(options.title_of(at, title)) for at, title in enumerate(titles))
    return {at: column for at, column in enumerate(found) if column and column.role != "ignore"}


def header_of(table: Table, options: ReadOptions) -> Header | None:
    """The header of a catalogue. One with no column of titles is told by its cells of several."""
    top = [row for row in islice(table.rows(), _SAMPLE_ROWS) if isinstance(row[1], list)]
    rows = [(number, cells) for number, cells in top if isinstance(cells, list) and any(cells)]
    for at, (number, titles) in enumerate(rows[:HEADER_WITHIN]):
        columns = _columns(titles, options)
        subjects = [place for place, column in columns.items() if column.role == "subjects"]
        others = (column_for(title) for place, title in enumerate(titles) if place not in columns)
        if options.titles_only and catalogue_strength(titles, options):
            return Header(number, titles, {x: y for x, y in columns.items() if x not in subjects})
        if not subjects:
            continue
        signs = {column.role for column in others if column and column.role in _OF_A_THESAURUS}
        below = {
            place: [x[place] for _, x in rows[at + 1 :] if place < len(x) and x[place].strip()]
            for place in subjects
        }
        has_several = any(
            _hold_several(titles[place], cells)
            for place, cells in below.items()
            if columns[place].code in ("", "a")
        )
        if catalogue_strength(titles, options):
            # A book too may have a status, or a column of related works.
            is_described = len({x.role for x in columns.values()}.intersection(_OF_A_BOOK)) > 1
            is_catalogue = signs <= {"status"} or has_several or is_described
            return Header(number, titles, columns) if is_catalogue else None
        if signs:
            return None
        # Columns such as English and Greek hold the labels of one heading, and not two subjects.
        are_subjects = all(columns[x].code or not column_for(titles[x]) for x in subjects)
        is_header = not at or len(columns) > 1 or key(titles[subjects[0]]) in _PLURALS
        if has_several and is_header and (are_subjects or len(subjects) == 1):
            return Header(number, titles, columns)
    return None


def _hold_several(title: str, cells: list[str]) -> bool:
    """A heading may have a semicolon, so a few of those in a list are no sign."""
    several = sum(len(several_in(cell)) > 1 for cell in cells)
    if any("||" in cell for cell in cells):
        return True
    if (column := column_for(title)) is None or key(title) in _PLURALS:
        return 10 * several > len(cells)
    is_subject = bool(column.code) or key(title) in ("subject", key("θέμα"))
    return is_subject and several > max(1, len(cells) / 2)


class _Book(NamedTuple):
    place: Location
    cells: list[str]
    subjects: list[list[str]]
    """The rows that give its subjects: its own, and any others that are about the same book."""


class CatalogueReader:
    def __init__(self, table: Table, header: Header, options: ReadOptions) -> None:
        self._table = table
        self._header = header
        self._options = options
        self._cleaning = Cleaning(table, len(header.titles), header.columns)
        self._subjects = SubjectCells(header.columns, options)
        self._described = {
            at: x for at, x in header.columns.items() if x.role not in ("subjects", "vocabulary")
        }
        self._title_at = [at for at, x in self._described.items() if x.role == "title"]
        self._naming = [at for at, x in self._described.items() if x.role == "number"][:1]

    def entries(self) -> Iterator[CatalogueEntry]:
        yield from self._notices()
        # Reports often have a row for each subject, or for each copy, and in any order.
        repeated = Counter(
            hash(self._identity(cells))
            for _, cells in self._rows(silent=True)
            if isinstance(cells, list)
        )
        waiting: dict[object, _Book] = {}
        last: _Book | None = None
        for place, cells in self._rows(silent=False):
            if not isinstance(cells, list):
                yield cells
            elif not self._title_at:
                yield from self._headings(place, cells)
            elif book := self._continued(cells, last, waiting):
                book.subjects.append(cells)
                yield Skipped(place, "further row of a title")
            else:
                if last and repeated[hash(self._identity(last.cells))] == 1:
                    yield from self._title(last)
                last = _Book(place, cells, [cells])
                if repeated[hash(identity := self._identity(cells))] > 1:
                    waiting[identity] = last
        if last and repeated[hash(self._identity(last.cells))] == 1:
            yield from self._title(last)
        for book in waiting.values():
            yield from self._title(book)
        yield from self._cleaning.notices()

    def _notices(self) -> Iterator[Notice]:
        place, (_, titles, columns) = self._table.place(), self._header
        named = [f'"{tidy(titles[at])}"' for at, x in columns.items() if x.role == "subjects"]
        said = message(
            "%(form)s; read as a catalogue, with subjects in %(names)s.",
            form=self._table.form,
            names=joined(", ", named),
        )
        yield Notice(place, said, "info")
        if ignored := [f'"{tidy(x)}"' for at, x in enumerate(titles) if x and at not in columns]:
            said = message(
                "Ignored columns: %(names)s. --column TITLE=ROLE says what one holds.",
                names=", ".join(ignored),
            )
            yield Notice(place, said, "info")

    def _rows(self, *, silent: bool) -> Iterator[tuple[Location, list[str] | Skipped | Rejected]]:
        header = self._header
        cleaning = (
            Cleaning(self._table, len(header.titles), header.columns) if silent else self._cleaning
        )
        for number, cells in self._table.rows():
            place = self._table.place(number)
            if number == header.number:
                continue
            try:
                if isinstance(cells, RowError):
                    raise cells
                if number < header.number or cells == header.titles:
                    cause = "above the header" if number < header.number else "repeated header"
                    yield place, Skipped(place, cause if any(cells) else "blank")
                else:
                    clean = cleaning.cells(place, cells)
                    yield place, clean if any(clean) else Skipped(place, "blank")
            except RowError as error:
                yield place, Rejected(place, error.args[0])

    def _identity(self, cells: list[str]) -> tuple[str, ...]:
        """Its number and title or, with no number, all that it says of the book."""
        numbered = [at for at in self._naming if cells[at]]
        return tuple(
            cells[at] for at in ([*numbered, *self._title_at] if numbered else self._described)
        )

    def _continued(
        self, cells: list[str], last: _Book | None, waiting: dict[object, _Book]
    ) -> _Book | None:
        """The book that an earlier row has begun, if this row is about it too."""
        has_title = any(cells[at] for at in self._title_at)
        if last and (not has_title or any(last.cells[x] and not cells[x] for x in self._naming)):
            is_same = all(cells[at] in ("", last.cells[at]) for at in self._described)
            if is_same or not has_title:
                return last if is_same else None
        return waiting.get(self._identity(cells))

    def _headings(self, place: Location, cells: list[str]) -> Iterator[CatalogueEntry]:
        try:
            subjects = self._subjects.of([cells]).taken
        except RowError as error:
            yield Rejected(place, error.args[0])
            return
        for at, (label, _, _, _, kind) in enumerate(subjects):
            yield Record(place, [label] if label else [], kind, rows=int(not at))
        if not subjects:
            yield Skipped(place, "blank")

    def _title(self, book: _Book) -> Iterator[CatalogueEntry]:
        try:
            subjects = self._subjects.of(book.subjects)
            if not any(book.cells[at] for at in self._title_at):
                raise RowError.saying("The row has no title. Fill it in, or clear the row.")
        except RowError as error:
            yield Rejected(book.place, error.args[0])
            return
        for title in read_title(self._record(book.cells), "marc21", book.place, self._options):
            if isinstance(title, TitleRecord):
                title.subjects, title.left_out = subjects.taken, subjects.left_out
                title.harvest, title.fields = digest(subjects.taken), "{}"
                title.digest = digest(title.digest, subjects.texts)
            yield title

    def _record(self, cells: list[str]) -> MarcRecord:
        """All but its subjects, whose subdivisions would need codes that a sheet seldom has."""
        single: dict[str, dict[str, str]] = {}
        fields = [Field("001", data=whole_number(cells[at])) for at in self._naming if cells[at]]
        for at, (role, scheme, *_) in self._described.items():
            if not cells[at] or role == "number":
                continue
            if role in _SEVERAL:
                fields += _fields_in(role, scheme, cells[at])
                continue
            tag, code = _SUBFIELDS[role]
            text = whole_number(cells[at]) if role == "date" else cells[at]
            if single.setdefault(tag, {}).setdefault(code, text) != text and role == "title":
                fields.append(Field("246", "  ", (("a", text),)))
        fields += [Field(tag, "  ", tuple(sorted(own.items()))) for tag, own in single.items()]
        for at in [at for at, field in enumerate(fields) if field.tag == "700"][:1]:
            fields[at] = fields[at]._replace(tag="100")
        return MarcRecord(_LEADER, fields)


@lru_cache(maxsize=8192)
def _fields_in(role: str, scheme: str, cell: str) -> list[Field]:
    fields = []
    for value in several_in(cell.replace("/", ";") if role == "language" else cell):
        if role == "class":
            own = scheme or next((name for name, sign in _SCHEME_OF if sign.match(value)), "")
            fields.append(Field(_CLASS_TAGS.get(own, "084"), "  ", (("a", value),)))
        elif role == "creator" and (named := _ROLE.fullmatch(value)):
            fields.append(Field("700", "1 ", (("a", named[1]), ("e", named[2]))))
        else:
            tag, code = _SUBFIELDS[role]
            text = _language_code(value) if role == "language" else value
            fields.append(Field(tag, "1 " if role == "creator" else "  ", ((code, text),)))
    return fields


def _language_code(name: str) -> str:
    """MARC's code for `en_US`, `English` or `ελληνικά`."""
    return language_code(language_meant(name.replace("_", "-")) or "")
