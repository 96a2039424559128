"""A script that parses the xls file on its standard input with little memory to spare.

It prints, as JSON, each sheet's name, rows, columns and filled cells, or else the parser's error.
"""

import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook


def _cap_memory(limit: int) -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # A lower cap is in force, or the system has none.
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _sheets(data: bytes) -> list[tuple[str, int, int, int]]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = []
    for name in workbook.sheet_names:
        sheet = workbook.get_sheet_by_name(name)
        if sheet.end:
            cells = sum(len(row) - row.count("") for row in sheet.iter_rows())
            found.append((name, sheet.end[0] + 1, sheet.end[1] + 1, cells))
    return found


if __name__ == "__main__":
    content = sys.stdin.buffer.read()
    _cap_memory((256 << 20) + 40 * len(content))
    try:
        json.dump(_sheets(content), sys.stdout)
    except BaseException as error:  # A panic in the parser is no `Exception`.
        json.dump(str(error), sys.stdout)
