"""Cells that stand for no value: a spreadsheet's errors, and what people type for "none"."""

from collections.abc import Container, Iterator

from ontology_builder.formats.sheet.columns import column_letter
from ontology_builder.model.records import Location, Notice
from ontology_builder.readers.sheet.table import RowError
from ontology_builder.text.messages import Count, message

UNSAVED = "#UNSAVED FORMULA!"
_ERRORS = {
    "#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NULL!", "#NUM!", "#SPILL!", "#CALC!",
    "#ERROR!", "#Δ/Υ", "#ΑΝΑΦ!", "#ΟΝΟΜΑ?", "#ΤΙΜΗ!", "#ΔΙΑΙΡ./0!", "#NOM?", "#VALEUR!", UNSAVED,
    *(f"Err:{number}" for number in range(501, 540)),
}  # fmt: skip
_FILLERS = {
    "N/A", "n/a", "N/a", "n.a.", "NULL", "(null)", "(none)",
    "nan", "NaN", "\\N", "\u2013", "—", "?",
    *(f"{a}{'-' * length}{b}" for length in (1, *range(3, 41))
      for a in ("", ":") for b in ("", ":")),
}  # fmt: skip
PLACEHOLDERS = frozenset(_ERRORS | _FILLERS)


def fault_of(place: Location, at: int, cell: str) -> str | None:
    """What to say of a cell that holds an error."""
    name = f"{column_letter(at)}{place.number}"
    if cell == UNSAVED:
        return message(
            "The cell %(cell)s is a formula whose value was never saved. Open the workbook in a "
            "spreadsheet program, and save it again.",
            cell=name,
        )
    if cell in _ERRORS:
        return message("The cell %(cell)s holds the error %(error)s.", cell=name, error=cell)
    return None


class Placeholders:
    """Empties them. Each error is named, and the rest are counted."""

    def __init__(self, exported: bool) -> None:
        self._exported = exported
        """An export holds nothing but what the store has, and that may be a dash."""
        self._first: tuple[Location, str] | None = None
        self._count = 0

    def clear(self, place: Location, cells: list[str], vital: Container[int]) -> Iterator[Notice]:
        """An error in one of the `vital` columns costs the row."""
        for at, cell in enumerate(map(str.strip, cells)):
            if fault := fault_of(place, at, cell):
                if at in vital or self._exported:
                    raise RowError(fault)
                cells[at] = ""
                yield Notice(place, message("%(fault)s It was read as empty.", fault=fault))
            elif cell in _FILLERS and not self._exported:
                cells[at], self._count = "", self._count + 1
                self._first = self._first or (place, cell)

    def notices(self) -> Iterator[Notice]:
        if self._first:
            said = message(
                "Cells such as “%(text)s” were read as empty (%(count)s in all).",
                text=self._first[1],
                count=Count(self._count),
            )
            yield Notice(self._first[0], said)
