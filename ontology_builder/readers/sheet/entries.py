"""Goes down a sheet and accounts for every row."""

from collections.abc import Iterator

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.columns import Column, column_for, marker_for
from ontology_builder.formats.strings import Marc, marc_of
from ontology_builder.model.records import EmptyList, Location, Notice, Record, Rejected, Skipped
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.delimited import has_table_ending
from ontology_builder.readers.sheet.header import Layout, layout_under, unknown_titles
from ontology_builder.readers.sheet.labels import LabelReader
from ontology_builder.readers.sheet.languages import default_language
from ontology_builder.readers.sheet.levels import LevelReader
from ontology_builder.readers.sheet.markers import apply_marker, as_variant, says_more
from ontology_builder.readers.sheet.rows import RowReader
from ontology_builder.readers.sheet.table import RowError, Table
from ontology_builder.text.identity import key

SheetEntry = Record | EmptyList | Skipped | Rejected | Notice
_TEMPLATE_COLUMNS = 4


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
        self._adopt(layout)

    def _adopt(self, layout: Layout) -> None:
        self._layout = layout
        language, source = default_language(layout, self._options)
        self._labels = LabelReader(layout, language, self._marc_of_file)
        self._rows = RowReader(layout, self._labels)
        self._levels = LevelReader(layout, self._rows) if layout.having("level") else None
        self._marker_at = next((at for at, _ in layout.having("marker")), None)
        self._use = layout.having("use")
        self._width = max(len(layout.titles), max(layout.columns) + 1)
        self._heading_at = min(at for at, c in layout.columns.items() if c.gives_heading)
        titled = {at for at, title in enumerate(layout.titles) if title}
        self._untitled = set(range(self._width)) - titled - layout.columns.keys()
        self._reported: set[int] = set()
        self._title_lengths = {len(t) + more for t in layout.titles if t for more in range(4)}
        self._title_starts = {_start(title) for title in layout.titles}
        self._say(f"{self._table.form}; {_described(layout)}.")
        self._say(source)
        if ignored := sorted(titled - layout.columns.keys() | dict(layout.having("ignore")).keys()):
            names = ", ".join(map(layout.name, ignored))
            self._say(f"Ignored columns: {names}. --column TITLE=ROLE says what one holds.")
        doubts = _doubts(self._table, layout, self._options)
        self._ready += [Notice(self._table.place(), doubt) for doubt in doubts]

    def _say(self, message: str) -> None:
        self._ready.append(Notice(self._table.place(), message, "info"))

    def entries(self) -> Iterator[SheetEntry]:
        first, place_of, ready = self._layout.header, self._table.place, self._ready
        for number, cells in self._table.rows():
            if number == first:
                continue
            place = place_of(number)
            if isinstance(cells, RowError):
                self._reject(place, cells, marked=False)
            elif not (text := "".join(cells)).strip():
                ready.append(Skipped(place, "blank"))
            elif number < first:
                ready.append(Skipped(place, "above the header"))
            else:
                self._take(place, cells, len(text))
            if ready:
                yield from ready
                ready.clear()
        self._release()
        yield from ready
        yield from self._rows.links.mismatches()
        if first and len(self._layout.columns) >= _TEMPLATE_COLUMNS and not self._layout.sample:
            yield EmptyList(place_of(None))

    def _take(self, place: Location, cells: list[str], length: int) -> None:
        if len(cells) < self._width:
            cells += [""] * (self._width - len(cells))
        if self._is_header(place, cells):
            self._ready.append(Skipped(place, "repeated header"))
            return
        marker = cells[self._marker_at].strip() if self._marker_at is not None else ""
        try:
            if length > limits.TEXT_LENGTH or self._untitled or len(cells) > self._width:
                self._check_cells(cells)
            if marker:
                self._take_marked(place, cells, marker)
            else:
                self._take_entry(place, cells)
        except RowError as error:
            self._reject(place, error, marked=bool(marker))
        if warnings := self._labels.warnings:
            self._ready += [Notice(place, warning) for warning in warnings]
            warnings.clear()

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
                raise RowError(
                    f"The cell in {self._layout.name(at)} is longer than the limit of "
                    f"{limits.TEXT_LENGTH:,} characters. Shorten it."
                )
            if not cell.strip() or (at < self._width and at not in self._untitled):
                continue
            if at >= self._width and self._layout.header and self._table.delimiter in (",", ";"):
                raise RowError(
                    "The row has more cells than the header. Put quotation marks round any cell "
                    f'that holds "{self._table.delimiter}".'
                )
            if at not in self._reported:
                self._reported.add(at)
                self._labels.warnings.append(
                    f'"{cell.strip()[:40]}" stands in {self._layout.name(at)}, which has no title '
                    "and was ignored. Give it a title, or say what it holds with --column."
                )

    def _take_entry(self, place: Location, cells: list[str]) -> None:
        if self._levels:
            *ancestors, record = self._levels.records(place, cells)
            self._release()
            self._ready += ancestors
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
            raise RowError(
                f'"{text[:40]}" is not a marker. Use see, see also, BT, NT, RT or UF, '
                "or clear the cell."
            )
        if self._entry_rejected:
            raise RowError(
                f'"{text}" refers from row {self._entry_rejected}, which was rejected. '
                "Put that row right."
            )
        if self._entry is None:
            raise RowError(
                f'"{text}" has no heading above it to refer from. '
                f"Put the {'variant' if marker.role == 'use' else 'heading'} on the row above, "
                "or clear the marker."
            )
        marked = self._rows.record(place, cells)
        if not marked.labels:
            raise RowError(f'"{text}" has no heading beside it. Fill it in, or clear the row.')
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
        self._ready.append(Rejected(place, str(error)))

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
                raise InputError(
                    f"{self._table.place()}: MARC 21 and UNIMARC swap $y and $z, and the headings "
                    "do not show which is meant. Give --marc marc21 or --marc unimarc."
                )
            name = "MARC 21" if self._marc == "marc21" else "UNIMARC"
            self._say(f"Codes were read as {name}, going by what $y and $z hold. See --marc.")
        return self._marc


def _start(text: str) -> str:
    """Enough to tell most headings from a title at a glance, whatever its case and accents."""
    return text[:2].lower() if text.isascii() else key(text[0])


def _titled(cells: list[str]) -> dict[int, Column | str]:
    return {at: column_for(cell) or key(cell) for at, cell in enumerate(cells) if cell.strip()}


def _doubts(table: Table, layout: Layout, options: ReadOptions) -> Iterator[str]:
    for title in unknown_titles(layout, options):
        yield f'--column names "{title}", and no column has that title.'
    if layout.header or options.columns:
        return
    cells = [cell for at, _ in layout.having("heading") for cell in layout.sampled(at)]
    if cells and (table.sheet or has_table_ending(table.file)):
        yield (
            f'No header was recognised, so "{cells[0].strip()[:40]}" was taken as a heading. '
            "If it is a title, name it with --column."
        )
    if len({cell.startswith(("\t", "  ")) for cell in cells}) > 1:
        yield "Indented lines are not read as a hierarchy. Use the titles Level 1, Level 2."


def _described(layout: Layout) -> str:
    if not layout.header:
        return "no header"
    if layout.having("level"):
        shape = "one column for each level"
    elif any(layout.sampled(at) for at, _ in layout.having("marker")):
        shape = "marker rows"
    else:
        shape = "one row for each heading"
    return f"header in row {layout.header}; {shape}"
