"""Measures a workbook before it is parsed.

The parser allocates a sheet's whole range at once, and ends the process if it cannot. So a zipped
workbook is first streamed through, and an xls file is first tried in a process of its own.
"""

import copy
import io
import zipfile
from collections.abc import Callable, Iterator
from typing import BinaryIO, TypeVar
from xml.parsers import expat

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.columns import column_letter
from ontology_builder.model.records import Location
from ontology_builder.readers.sheet.extents import (
    SMALL_CELLS,
    SPARSENESS,
    Extent,
    OdsScan,
    Scan,
    Span,
    XlsxScan,
)
from ontology_builder.readers.sheet.quick_bounds import is_plainly_small
from ontology_builder.support import processes
from ontology_builder.text.messages import Count, message

_T = TypeVar("_T")
_CHUNK = 1 << 18
# Real workbooks unpack to some 10 to 50 times their size.
_SMALL_BYTES, _PACKING = 64 << 20, 150
_TRIAL_SECONDS = 60


def measure(name: str, file: BinaryIO) -> dict[str, list[Span]]:
    """Refuse a workbook that is past a limit. Give the merged cells that the parser misses."""
    zipped = file.read(2) == b"PK"
    file.seek(0)
    extents = _zipped_extents(name, file) if zipped else _xls_extents(name, file)
    file.seek(0)
    for extent in extents:
        _refuse_extent(name, extent)
    # The parser holds all the sheets of an ods file at once, and each cell's text apart.
    if sum(extent.characters for extent in extents) > limits.UNPACKED_BYTES // 2 or (
        sum(extent.area for extent in extents) > 2 * limits.SHEET_CELLS
    ):
        raise _too_large(name)
    return {extent.sheet: extent.spans for extent in extents if extent.spans}


def _refuse_extent(name: str, extent: Extent) -> None:
    allowed = min(limits.SHEET_CELLS, max(SMALL_CELLS, SPARSENESS * extent.cells))
    if extent.area > allowed:
        raise InputError.saying(
            "%(location)s: its cells reach %(column_letter)s%(rows)s, a range of %(area)s cells, "
            "and the limit for this sheet is %(allowed)s. Delete any stray cell far from the "
            "table (Ctrl+End finds it), or save the table as CSV.",
            location=Location(name, sheet=extent.sheet),
            column_letter=column_letter(extent.columns - 1),
            rows=extent.rows,
            area=Count(extent.area),
            allowed=Count(allowed),
        )


def _too_large(name: str) -> InputError:
    return InputError.saying(
        "%(name)s: the workbook unpacks to more than the limit (%(unpacked_bytes)s MiB, or "
        "%(packing)s times its size). Save the table as CSV, and import that.",
        name=name,
        unpacked_bytes=Count(limits.UNPACKED_BYTES >> 20),
        packing=_PACKING,
    )


def _zipped_extents(name: str, file: BinaryIO) -> list[Extent]:
    allowed = min(limits.UNPACKED_BYTES, max(_SMALL_BYTES, _PACKING * file.seek(0, 2)))
    with zipfile.ZipFile(file) as archive:
        names = {part.lower() for part in archive.namelist()}
        if sum(part.file_size for part in archive.infolist()) > allowed:
            raise _too_large(name)
        if not names & {"xl/workbook.xml", "xl\\workbook.xml", "content.xml"}:
            raise ValueError(message("it is a zip file with no xlsx or ods workbook in it"))
        if "content.xml" not in names and is_plainly_small(
            chunks for _, chunks in _xml_parts(name, archive, allowed)
        ):
            return []
        ods, xlsx = OdsScan(), XlsxScan()
        for xlsx.part, chunks in _xml_parts(name, archive, allowed):
            _scan(name, xlsx.part, chunks, ods if xlsx.part.lower() == "content.xml" else xlsx)
    return ods.extents() + xlsx.extents()


def _xml_parts(
    name: str, archive: zipfile.ZipFile, allowed: int
) -> Iterator[tuple[str, Iterator[bytes]]]:
    """Each part's XML, the shared strings first. Pictures and the like are only counted."""
    left = allowed

    def chunks(part: zipfile.ZipInfo) -> Iterator[bytes]:
        nonlocal left
        # The size that a part declares may be false, and the parser would read past it.
        unbounded = copy.copy(part)
        unbounded.file_size = allowed + 2 * _CHUNK
        is_xml = part.filename.lower().endswith((".xml", ".rels"))
        with archive.open(unbounded) as stream:
            while chunk := stream.read(_CHUNK):
                left -= len(chunk)
                if left < 0:
                    raise _too_large(name)
                if is_xml := is_xml or b"sheetData" in chunk:
                    yield chunk

    for part in sorted(archive.infolist(), key=lambda p: "sharedstr" not in p.filename.lower()):
        yield part.filename, chunks(part)


def _scan(name: str, part: str, chunks: Iterator[bytes], scan: Scan) -> None:
    def refuse_entities(*_: object) -> None:
        raise InputError.saying(
            "%(name)s: its part %(part)s declares XML entities, which no spreadsheet program "
            "writes and which are never expanded. Save the workbook again, or save it as CSV.",
            name=name,
            part=part,
        )

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    parser.StartElementHandler = scan.start
    parser.EndElementHandler = scan.end
    parser.CharacterDataHandler = scan.text
    for chunk in chunks:
        parser.Parse(chunk)


def in_trial(work: Callable[..., _T], data: bytes, *more: object) -> _T:
    """Call a function on an xls file's bytes, with a cap on its time and memory."""
    memory = (256 << 20) + 40 * len(data)
    return processes.call(work, data, *more, seconds=_TRIAL_SECONDS, memory=memory)


def _xls_extents(name: str, file: BinaryIO) -> list[Extent]:
    try:
        result = in_trial(_try_xls, file.read())
    except (TimeoutError, ChildProcessError):
        raise InputError.saying(
            "%(name)s: reading it would pass the limit on memory or time. It has a stray cell far "
            "from the table (Ctrl+End finds it), or it is damaged. Delete that cell, or save the "
            "table as xlsx or CSV.",
            name=name,
        ) from None
    if isinstance(result, str):
        raise ValueError(result)
    return result


def _try_xls(data: bytes) -> list[Extent] | str:
    """Parse the file, and give the extent of each sheet, or else the parser's error."""
    from python_calamine import CalamineWorkbook

    found = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name, load_merged_cells=True)
            if sheet.end:
                cells = sum(len(row) - row.count("") for row in sheet.iter_rows())
                found.append(Extent(name, sheet.end[0] + 1, sheet.end[1] + 1, cells))
    except BaseException as error:  # A panic in the parser is no `Exception`.
        return str(error)
    return found
