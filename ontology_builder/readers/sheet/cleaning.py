"""Makes a row's cells say what was meant, for sheets that are no list of headings."""

from collections.abc import Collection, Iterator

from ontology_builder import limits
from ontology_builder.formats.sheet.columns import column_letter
from ontology_builder.model.records import Location, Notice
from ontology_builder.readers.repairs import Mending
from ontology_builder.readers.sheet.placeholders import PLACEHOLDERS, Placeholders
from ontology_builder.readers.sheet.table import RowError, Table
from ontology_builder.text.messages import Count


class Cleaning:
    """As in an import, garbled text is mended, `N/A` is empty, and an error costs its row."""

    def __init__(self, table: Table, width: int, used: Collection[int]) -> None:
        self._delimiter = table.delimiter
        self._width = width
        self._used = used
        self._mending = Mending()
        self._placeholders = Placeholders(exported=False)

    def cells(self, place: Location, cells: list[str]) -> list[str]:
        """As many as the header has, and empty but for those that are used."""
        if self._delimiter in (",", ";") and any(map(str.strip, cells[self._width :])):
            raise RowError.saying(
                "The row has more cells than the header. Put quotation marks round any cell that "
                "holds “%(sign)s”.",
                sign=self._delimiter,
            )
        clean = [""] * self._width
        for at in self._used:
            if at < len(cells):
                if len(cells[at]) > limits.TEXT_LENGTH:
                    raise RowError.saying(
                        "The cell in %(name)s is longer than the limit of %(text_length)s "
                        "characters. Shorten it.",
                        name=column_letter(at),
                        text_length=Count(limits.TEXT_LENGTH),
                    )
                clean[at] = self._mending.mend(cells[at], place).strip()
        if not PLACEHOLDERS.isdisjoint(clean):
            list(self._placeholders.clear(place, clean, self._used))
        return clean

    def notices(self) -> Iterator[Notice]:
        yield from self._mending.notices()
        yield from self._placeholders.notices()
