"""Files in, entries out. A file's format is told from its content.

A reader is a module with two functions:

    recognises(head: bytes) -> bool        # given the first 64 KiB
    read(paths: Sequence[Path], options: ReadOptions) -> Iterator[Parsed]

It raises `InputError` if a file cannot be read at all, and yields `Rejected` for one bad row.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import EmptyList, Record, Rejected
from ontology_builder.model.subdivision_records import SubdivisionRecord
from ontology_builder.model.titles import TitleRecord
from ontology_builder.readers.encodings import looks_like_text
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.rdf.signatures import download_syntax
from ontology_builder.text.messages import message

__all__ = ["ReadOptions", "read"]


_HEAD_BYTES = 64 * 1024


class _Format(NamedTuple):
    module: str
    together: bool = False
    """Whether its files are read as one, since a vocabulary may be spread over several."""


# The first that recognises a file reads it.
_FORMATS = (
    _Format("ontology_builder.readers.marc"),
    _Format("ontology_builder.readers.rdf", together=True),
    _Format("ontology_builder.readers.sheet"),
)


def read(paths: Iterable[Path], options: ReadOptions) -> Iterator[Parsed]:
    """The entries of all the files. A file that is unreadable or has no heading is an error."""
    for batch in batches(paths, options):
        yield from _read_batch(_format_of(batch[0], options), batch, options)


def batches(paths: Iterable[Path], options: ReadOptions) -> list[list[Path]]:
    """The files that have to be read as one."""
    found: dict[Path | _Format, list[Path]] = {}
    for path in dict.fromkeys(paths):
        form = _format_of(path, options)
        found.setdefault(form if form.together else path, []).append(path)
    return list(found.values())


def head_of(path: Path) -> bytes:
    """The start of a file that can be read, and is neither empty nor too large."""
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        size = path.stat().st_size
    except FileNotFoundError:
        raise InputError.saying("%(file)s: there is no such file.", file=path) from None
    except OSError as error:
        cause = message("it is a folder") if path.is_dir() else error.strerror
        raise InputError.saying(
            "%(file)s: cannot be read (%(cause)s).", file=path, cause=cause
        ) from None
    if not head:
        raise InputError.saying("%(file)s: the file is empty.", file=path)
    if size > limits.FILE_BYTES and not download_syntax(head):
        raise InputError.saying(
            "%(file)s: the file is larger than the limit of %(file_bytes)s GiB. Split it, and "
            "import the pieces.",
            file=path,
            file_bytes=limits.FILE_BYTES >> 30,
        )
    return head


def _format_of(path: Path, options: ReadOptions) -> _Format:
    head = head_of(path)
    if options.plain and looks_like_text(head):
        return _FORMATS[-1]
    for candidate in _FORMATS:
        if import_module(candidate.module).recognises(head):
            return candidate
    raise InputError.saying(
        "%(file)s: this is not a spreadsheet, a list of headings, MARC or RDF. Save it as xlsx or "
        "as CSV, and import that.",
        file=path,
    )


def _read_batch(found: _Format, paths: list[Path], options: ReadOptions) -> Iterator[Parsed]:
    names = ", ".join(map(str, paths))
    fruitful = False
    first_rejected = None
    try:
        for entry in import_module(found.module).read(paths, options):
            if isinstance(entry, Rejected):
                first_rejected = first_rejected or entry
            elif not fruitful:
                fruitful = isinstance(entry, Record | TitleRecord | SubdivisionRecord | EmptyList)
            yield entry
    except OSError as error:
        raise InputError.saying(
            "%(names)s: cannot be read (%(error)s).", names=names, error=error.strerror or error
        ) from None
    if not fruitful:
        why = f"\n{first_rejected.place}: {first_rejected.cause}" if first_rejected else ""
        raise InputError.saying(
            "%(names)s: no heading was found in it.%(why)s", names=names, why=why
        )
