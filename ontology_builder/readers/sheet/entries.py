"""Goes down a sheet and accounts for every row."""

import re
from collections.abc import Iterator
from functools import cache
from typing import cast

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.formats.sheet.cells import whole_number
from ontology_builder.formats.sheet.columns import Column, column_for, marker_for
from ontology_builder.formats.strings import Marc, dashed_parts, marc_of
from ontology_builder.model.records import EmptyList, Location, Notice, Record, Rejected, Skipped
from ontology_builder.model.titles import TitleRecord
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.repairs import Mending, may_be_garbled
from ontology_builder.readers.sheet import remarks
from ontology_builder.readers.sheet.header import Layout, layout_under
from ontology_builder.readers.sheet.labels import LabelReader
from ontology_builder.readers.sheet.languages import default_language
from ontology_builder.readers.sheet.levels import LevelReader
from ontology_builder.readers.sheet.markers import apply_marker, as_variant, says_more
from ontology_builder.readers.sheet.outlines import Outline
from ontology_builder.readers.sheet.placeholders import PLACEHOLDERS, Placeholders
from ontology_builder.readers.sheet.rows import RowReader
from ontology_builder.readers.sheet.table import RowError, Table
from ontology_builder.text.identity import key
from ontology_builder.text.messages import Count, message

SheetEntry = Record | TitleRecord | EmptyList | Skipped | Rejected | Notice
_TEMPLATE_COLUMNS = 4
_ROBOT = re.compile(r"LABEL|A[LT]? (?:rdfs:|skos:pref)?[lL]abel\S*")
"""What ROBOT has under the title of its column of labels."""


def entries(table: Table, layout: Layout, options: ReadOptions) -> Iterator[SheetEntry]:
    return _Sheet(table, layout, options).entries()


class _Sheet:
    def __init__(self, table: Table, layout: Layout, options: ReadOptions) -> None:
        self._table = table
        self._options = options
        self._marc = options.marc
        self._ready: list[SheetEntry] = []
        self._entry: Record | None = None
        """The last unmarked row, held back until its marker rows have been read."""
        self._entry_rejected: int | None = None
        self._sees: list[Record] = []
        self._mending = Mending()
        self._above: list[str] = []
        """The cells of the row just above, if it was read."""
        self._adopt(layout)
        self._placeholders = Placeholders(self._rows.exported)

    def _adopt(self, layout: Layout) -> None:
        self._layout = layout
        language, source = default_language(self._table, layout, self._options)
        self._labels = LabelReader(layout, language, self._marc_of_file)
        self._rows = RowReader(
            layout, self._labels, cache(self._all_headings), cache(self._all_ids)
        )
        self._levels = LevelReader(layout, self._rows) if layout.having("level") else None
        self._marker_at = next((at for at, _ in layout.having("marker")), None)
        self._use = layout.having("use")
        self._type_at = next((at for at, _ in layout.having("type")), None)
        self._width = max(len(layout.titles), max(layout.columns) + 1)
        self._heading_at = min(at for at, c in layout.columns.items() if c.gives_heading)
        self._target_at = next((at for at, _ in layout.having("target")), None)
        self._vital = {
            at
            for at, column in layout.columns.items()
            if not column.repeats or column.role == "subdivision"
        }
        listed = [] if self._rows.exported else layout.sampled(self._heading_at)
        is_flat = self._levels or any(layout.sampled(at) for at, _ in layout.having("marker"))
        self._outline = Outline([] if is_flat else listed)
        self._has_stops = remarks.end_in_stops(listed)
        titled = {at for at, title in enumerate(layout.titles) if title}
        self._untitled = set(range(self._width)) - titled - layout.columns.keys()
        self._reported: set[int] = set()
        self._title_lengths = {len(t) + more for t in layout.titles if t for more in range(4)}
        self._title_starts = {_start(title) for title in layout.titles}
        self._say(
            message(
                "%(form)s; %(described)s.",
                form=self._table.form,
                described=remarks.described(layout),
            )
        )
        self._say(source)
        if ignored := sorted(titled - layout.columns.keys() | dict(layout.having("ignore")).keys()):
            names = ", ".join(map(layout.name, ignored))
            self._say(
                message(
                    "Ignored columns: %(names)s. --column TITLE=ROLE says what one holds.",
                    names=names,
                )
            )
        if self._outline:
            self._say(message("The indents or numbers of the headings were read as a hierarchy."))
        doubts = [
            *remarks.doubts(self._table, layout, self._options),
            *remarks.doubts_of_headings(listed, self._has_stops, bool(self._outline or is_flat)),
        ]
        self._ready += [Notice(self._table.place(), doubt) for doubt in doubts]

    def _say(self, text: str) -> None:
        self._ready.append(Notice(self._table.place(), text, "info"))

    def entries(self) -> Iterator[SheetEntry]:
        first, place_of, ready = self._layout.header, self._table.place, self._ready
        for number, cells in self._table.rows():
            if number == first:
                continue
            place = place_of(number)
            if isinstance(cells, RowError):
                self._reject(place, cells, marked=False)
            elif not (text := "".join(cells)).strip():
                self._above = []
                ready.append(Skipped(place, "blank"))
            elif number < first:
                ready.append(Skipped(place, "above the header"))
            else:
                if may_be_garbled(text) and not self._rows.exported:
                    cells = [self._mending.mend(cell, place) for cell in cells]
                self._take(place, cells, len(text))
            if ready:
                yield from ready
                ready.clear()
        self._release()
        yield from ready
        yield from self._mending.notices()
        yield from self._placeholders.notices()
        if first and len(self._layout.columns) >= _TEMPLATE_COLUMNS and not self._layout.sample:
            yield EmptyList(place_of(None))

    def _take(self, place: Location, cells: list[str], length: int) -> None:
        if len(cells) < self._width:
            cells += [""] * (self._width - len(cells))
        if self._is_header(place, cells):
            self._ready.append(Skipped(place, "repeated header"))
            return
        if cause := self._why_no_heading(place, cells):
            self._ready.append(Skipped(place, cause))
            return
        marker = cells[self._marker_at].strip() if self._marker_at is not None else ""
        try:
            if length > limits.TEXT_LENGTH or self._untitled or len(cells) > self._width:
                self._check_cells(cells)
            if not PLACEHOLDERS.isdisjoint(map(str.strip, cells)):
                self._ready += self._placeholders.clear(place, cells, self._vital)
                marker = marker and cells[self._marker_at or 0].strip()
            self._take_cells(place, cells, marker)
            self._above = cells
        except RowError as error:
            self._above = []
            self._reject(place, error, marked=bool(marker) and self._target_at is None)
        if warnings := self._labels.warnings:
            self._ready += [Notice(place, warning) for warning in warnings]
            warnings.clear()

    def _why_no_heading(self, place: Location, cells: list[str]) -> str | None:
        if self._type_at is not None and "Collection" in cells[self._type_at]:
            return "collection"
        is_second = place.number == self._layout.header + 1 > 1
        return (
            "ROBOT template"
            if is_second and _ROBOT.fullmatch(cells[self._heading_at].strip())
            else None
        )

    def _take_cells(self, place: Location, cells: list[str], marker: str) -> None:
        if self._has_stops:
            cells[self._heading_at] = without_final_stop(cells[self._heading_at].rstrip())
        if marker and self._target_at is not None:
            self._take_relation(place, cells, marker, cells[self._target_at])
        elif marker:
            self._take_marked(place, cells, marker)
        elif cells[self._heading_at].strip():
            self._take_entry(place, cells)
        elif not any(map(str.strip, cells)):
            self._ready.append(Skipped(place, "blank"))
        elif self._entry and self._continues(cells):
            self._rows.add_to(self._entry, cells)
            self._entry.rows += 1
        else:
            self._take_entry(place, cells)

    def _continues(self, cells: list[str]) -> bool:
        """Whether a row has only more variants, links or notes, beneath those of the row above."""
        filled = [at for at, cell in enumerate(cells) if cell.strip()]
        return not self._rows.exported and all(
            at in self._layout.columns
            and at not in self._vital
            and "".join(self._above[at : at + 1]).strip()
            for at in filled
        )

    def _take_relation(self, place: Location, cells: list[str], marker: str, target: str) -> None:
        """A row of term, relation and term is read as its first term with a marker row."""
        term, other = cells[self._heading_at].strip(), [""] * len(cells)
        other[self._heading_at] = target
        is_same = (
            self._entry and self._above and term in ("", self._above[self._heading_at].strip())
        )
        if not is_same:
            self._take_entry(place, cells)
            cast(Record, self._entry).rows = 0
        self._take_marked(place, other, marker)

    def _all_headings(self) -> set[str]:
        rows = (cells for _, cells in self._table.rows() if isinstance(cells, list))
        columns = [at for at, column in self._layout.columns.items() if column.gives_heading]
        return {key(*dashed_parts(x[at])) for x in rows for at in columns if at < len(x)}

    def _all_ids(self) -> set[str]:
        rows = (cells for _, cells in self._table.rows() if isinstance(cells, list))
        columns = [at for at, _ in self._layout.having("id")]
        return {whole_number(x[at].strip()) for x in rows for at in columns if at < len(x)}

    def _is_header(self, place: Location, cells: list[str]) -> bool:
        """Whether a row is a header again. One with its columns in a new order takes over."""
        layout, cell = self._layout, cells[self._heading_at].strip()
        if len(cell) not in self._title_lengths or _start(cell) not in self._title_starts:
            return False
        if sum(map(bool, layout.titles)) == 1:  # "Heading" is repeated; "Headings" is a heading.
            return cell.lower() == "".join(layout.titles).lower() == "".join(cells).strip().lower()
        own, known = _titled(cells), _titled(layout.titles)
        if own != known and set(own.values()) == set(known.values()):
            self._adopt(layout_under(place.number or 0, cells, [], self._options))
            return True
        same = [at for at, column in own.items() if known.get(at) == column]
        return self._heading_at in same and len(same) > 1

    def _check_cells(self, cells: list[str]) -> None:
        for at, cell in enumerate(cells):
            if len(cell) > limits.TEXT_LENGTH:
                raise RowError.saying(
                    "The cell in %(name)s is longer than the limit of %(text_length)s characters. "
                    "Shorten it.",
                    name=self._layout.name(at),
                    text_length=Count(limits.TEXT_LENGTH),
                )
            if not cell.strip() or (at < self._width and at not in self._untitled):
                continue
            if at >= self._width and self._layout.header and self._table.delimiter in (",", ";"):
                raise RowError.saying(
                    "The row has more cells than the header. Put quotation marks round any cell "
                    'that holds "%(delimiter)s".',
                    delimiter=self._table.delimiter,
                )
            if at not in self._reported:
                self._reported.add(at)
                self._labels.warnings.append(
                    message(
                        '"%(cell)s" stands in %(name)s, which has no title and was ignored. '
                        "Give it a title, or say what it holds with --column.",
                        cell=cell.strip()[:40],
                        name=self._layout.name(at),
                    )
                )

    def _take_entry(self, place: Location, cells: list[str]) -> None:
        if self._levels:
            *ancestors, record = self._levels.records(place, cells)
            self._release()
            self._ready += ancestors
        elif self._outline and cells[self._heading_at].strip():
            cells[self._heading_at] = self._outline.bare(cells[self._heading_at])
            self._outline.place(record := self._rows.record(place, cells))
            self._release()
        else:
            record = self._rows.record(place, cells)
            self._release()
        self._entry = record
        for at, column in self._use:
            targets = self._rows.labels_in(cells[at], column)
            self._sees += [Record(place, [label], rows=0) for label in targets]

    def _take_marked(self, place: Location, cells: list[str], text: str) -> None:
        marker = marker_for(text)
        if marker is None:
            raise RowError.saying(
                '"%(text)s" is not a marker. Use see, see also, BT, NT, RT or UF, or clear the '
                "cell.",
                text=text[:40],
            )
        if self._entry_rejected:
            raise RowError.saying(
                '"%(text)s" refers from row %(entry_rejected)s, which was rejected. Put that row '
                "right.",
                text=text,
                entry_rejected=self._entry_rejected,
            )
        if self._entry is None:
            raise RowError.saying(
                '"%(text)s" has no heading above it to refer from. Put the %(role)s on the row '
                "above, or clear the marker.",
                text=text,
                role="variant" if marker.role == "use" else "heading",
            )
        marked = self._rows.record(place, cells)
        if not marked.labels:
            raise RowError.saying(
                '"%(text)s" has no heading beside it. Fill it in, or clear the row.', text=text
            )
        if marker.role == "use":
            self._sees.append(marked)
            return
        apply_marker(self._entry, marker, marked, cells[self._heading_at])
        self._entry.rows += 1
        if marker.role == "link" and says_more(marked):
            marked.status, marked.rows, marked.replaces = "implied", 0, frozenset()
            self._ready.append(marked)

    def _reject(self, place: Location, error: RowError, marked: bool) -> None:
        if not marked:
            self._release()
            self._entry_rejected = place.number
        self._ready.append(Rejected(place, error.args[0]))

    def _release(self) -> None:
        if self._entry and self._sees:
            self._ready += as_variant(self._entry, self._sees)
            self._sees = []
        elif self._entry:
            self._ready.append(self._entry)
        self._entry = self._entry_rejected = None

    def _marc_of_file(self) -> Marc:
        if self._marc is None:
            rows = (cells for _, cells in self._table.rows() if isinstance(cells, list))
            self._marc = marc_of(cell for cells in rows for cell in cells)
            if self._marc is None:
                raise InputError.saying(
                    "%(place)s: MARC 21 and UNIMARC swap $y and $z, and the headings do not show "
                    "which is meant. Give --marc marc21 or --marc unimarc.",
                    place=self._table.place(),
                )
            name = "MARC 21" if self._marc == "marc21" else "UNIMARC"
            self._say(
                message(
                    "Codes were read as %(name)s, going by what $y and $z hold. See --marc.",
                    name=name,
                )
            )
        return self._marc


def _start(text: str) -> str:
    """Enough to tell most headings from a title at a glance, whatever its case and accents."""
    return text[:2].lower() if text.isascii() else key(text[0])


def _titled(cells: list[str]) -> dict[int, Column | str]:
    return {at: column_for(cell) or key(cell) for at, cell in enumerate(cells) if cell.strip()}
