"""A hierarchy laid out with one column for each level."""

from ontology_builder.formats.sheet.cells import shield
from ontology_builder.model import Label
from ontology_builder.model.records import Location, Record, Reference, StatedLink
from ontology_builder.readers.sheet.header import Layout
from ontology_builder.readers.sheet.rows import RowReader
from ontology_builder.readers.sheet.table import RowError


class LevelReader:
    """A row's heading is its deepest cell. Empty cells to the left are as in the rows above."""

    def __init__(self, layout: Layout, rows: RowReader) -> None:
        self._rows = rows
        self._layout = layout
        self._levels = sorted(layout.having("level"), key=lambda level: level[1].number)
        self._path: list[Label | None] = []
        self._seen: set[tuple[Label, Label | None]] = set()

    def records(self, place: Location, cells: list[str]) -> list[Record]:
        """The row's record, after one for each of its ancestors that no row has stated yet."""
        path: list[Label | None] = []
        for at, column in self._levels:
            label = (
                self._rows.labels.parse(shield(cells[at]), column.lang)[0] if cells[at] else None
            )
            path.append(label if label and label.main else None)
        filled = [depth for depth, label in enumerate(path) if label]
        if not filled:
            return [self._rows.record(place, cells)]
        if filled[0] and not any(self._path[: filled[0]]):
            raise RowError.saying(
                "%(name)s has no level above it. Fill in its broader headings, or move it to the "
                "first level.",
                name=self._layout.name(self._levels[filled[0]][0]),
            )
        inherited = (self._path + [None] * filled[0])[: filled[0]]
        self._path = inherited + path[filled[0] : filled[-1] + 1]
        chain = [label for label in self._path if label]
        steps = list(zip(chain, [None, *chain], strict=False))
        records = [
            _under(Record(place, [label], rows=0), broader)
            for label, broader in steps[:-1]
            if (label, broader) not in self._seen
        ]
        records.append(_under(self._rows.record(place, cells, chain[-1]), steps[-1][1]))
        self._seen.update(steps)
        return records


def _under(record: Record, broader: Label | None) -> Record:
    if broader and broader != record.labels[0]:
        record.links = [*record.links, StatedLink("broader", Reference(broader))]
    return record
