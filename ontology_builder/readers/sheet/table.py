"""A grid of text, whatever file it came from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from ontology_builder.errors import WordedError
from ontology_builder.model.records import Location
from ontology_builder.support.tuples import new


class RowError(WordedError):
    """One row cannot be imported. The message says why, and what to try."""


Row = tuple[int, list[str] | RowError]
"""A row's number as a spreadsheet shows it, and its cells."""


@dataclass(frozen=True, slots=True)
class Table:
    file: str
    rows: Callable[[], Iterator[Row]]
    """Starts from the top each time it is called."""
    form: str
    """What kind of file it is, in words for the report."""
    sheet: str | None = None
    unit: Literal["row", "line"] = "row"
    delimiter: str = ""
    lang: tuple[str, str] | None = None
    """In a workbook with a sheet for each language: this sheet's, and the first sheet's."""

    def place(self, number: int | None = None) -> Location:
        return new(Location, (self.file, number, self.unit, self.sheet))
