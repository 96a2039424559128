"""Makes a file safe to parse: unpacked, in UTF-8, free of entities, and not nested too deep."""

import codecs
import gzip
import mmap
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.readers.encodings import marked_codec
from ontology_builder.readers.rdf.plain_json import check_contexts
from ontology_builder.readers.rdf.plain_xml import plain_xml
from ontology_builder.readers.rdf.signatures import GZIP, Syntax

_CHUNK = 1 << 20
_PACKING_RATIO = 200
"""N-Triples, the most repetitive syntax, packs about 30 to 1."""

# Everything up to the next bracket that is not inside a string, an IRI or a comment. No branch
# can fail once it has begun, so that damaged text too is scanned in linear time.
_TO_BRACKET = {
    "turtle": re.compile(
        rb"""(?:[^][()"'<#\\]+|<[^<>\n(]*(?:(?<!<)\([^<>\n]*)?>?|#[^\r\n]*|\\.?"""
        rb'''|"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*(?:""")?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?'''
        rb"""|'''[^'\\]*(?:(?:\\.|'(?!''))[^'\\]*)*(?:''')?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?"""
        rb"){0,1000}(?:([\[(])|([\])]))?",
        re.DOTALL,
    ),
    "jsonld": re.compile(
        rb'(?:[^][{}"]+|"[^"\\]*(?:\\.[^"\\]*)*"?){0,1000}(?:([\[{])|([\]}]))?', re.DOTALL
    ),
}
_BETWEEN_DOCUMENTS = {
    "rdfxml": re.compile(rb"</rdf:RDF>\s*+(?=<\?xml\s|<rdf:RDF\s)"),
    "jsonld": re.compile(rb"\}[ \t\r]*+\n\s*+(?=\{)"),
}


def guarded(path: Path, syntax: Syntax, encoding: str | None) -> Iterator[tuple[Path, IO[bytes]]]:
    """Each document in the file, ready for the parser, with the name by which errors call it."""
    with ExitStack() as stack:
        file: IO[bytes] = stack.enter_context(path.open("rb"))
        if _head(file).startswith(GZIP):
            file = _copy(_unpacked(file, path, limits.FILE_BYTES), stack)
        if codec := marked_codec(_head(file)) or encoding:
            file = _copy(_in_utf8(file, path, codec), stack)
        for start, end, name in _documents(file, path, syntax):
            with ExitStack() as copies:
                document = file if name == path else _copy(_stretch(file, start, end), copies)
                yield name, _checked(document, name, syntax, bool(codec), copies)


def chunks_of(path: Path) -> Iterator[bytes]:
    """The file's bytes, unpacked if it is packed. None are kept, so it may be of any size."""
    with path.open("rb") as file:
        if _head(file).startswith(GZIP):
            yield from _unpacked(file, path, sys.maxsize)
        else:
            yield from iter(partial(file.read, _CHUNK), b"")


def _documents(file: IO[bytes], path: Path, syntax: Syntax) -> list[tuple[int, int, Path]]:
    """Where each begins and ends. Publishers of large vocabularies put one after another."""
    starts = [0]
    if syntax in _BETWEEN_DOCUMENTS and _head(file):
        with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
            starts += [found.end() for found in _BETWEEN_DOCUMENTS[syntax].finditer(text)]
    bounds = list(pairwise([*starts, file.seek(0, 2)]))
    if len(bounds) == 1:
        return [(*bounds[0], path)]
    return [(*own, Path(f"{path} ({number})")) for number, own in enumerate(bounds, 1)]


def _stretch(file: IO[bytes], start: int, end: int) -> Iterator[bytes]:
    file.seek(start)
    return (file.read(min(_CHUNK, end - at)) for at in range(start, end, _CHUNK))


def _checked(
    file: IO[bytes], path: Path, syntax: Syntax, recoded: bool, stack: ExitStack
) -> IO[bytes]:
    file.seek(0)
    if syntax in ("rdfxml", "owlxml"):
        file = plain_xml(file, path, stack, recoded=recoded)
    else:
        for _ in _in_utf8(file, path, "utf-8"):
            pass
        _check_brackets(file, path, syntax)
    if syntax == "jsonld":
        check_contexts(file, path)
    file.seek(0)
    return file


def _head(file: IO[bytes]) -> bytes:
    file.seek(0)
    head = file.read(4)
    file.seek(0)
    return head


def _copy(chunks: Iterator[bytes], stack: ExitStack) -> IO[bytes]:
    copy = stack.enter_context(TemporaryFile())  # noqa: SIM115
    copy.writelines(chunks)
    copy.seek(0)
    return copy


def _unpacked(file: IO[bytes], path: Path, most: int) -> Iterator[bytes]:
    limit = min(most, _CHUNK + _PACKING_RATIO * path.stat().st_size)
    try:
        with gzip.open(file) as packed:
            while chunk := packed.read(_CHUNK):
                if packed.tell() > limit:
                    raise InputError.saying(
                        "%(file)s: it unpacks to more than the limit of %(packing_ratio)s times "
                        "its size, or %(file_bytes)s GiB. If you trust it, unpack it and import "
                        "it in pieces.",
                        file=path,
                        packing_ratio=_PACKING_RATIO,
                        file_bytes=limits.FILE_BYTES >> 30,
                    )
                yield chunk
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError.saying(
            "%(file)s: cannot be unpacked (%(error)s). Download it again.", file=path, error=error
        ) from None


def _in_utf8(file: IO[bytes], path: Path, codec: str) -> Iterator[bytes]:
    try:
        b" ".decode(codec, "ignore")  # Refuses codecs that are not for text.
    except (LookupError, UnicodeError):
        raise InputError.saying(
            '%(file)s: there is no encoding "%(codec)s". Try utf-8 or cp1253.',
            file=path,
            codec=codec,
        ) from None
    decoder = codecs.getincrementaldecoder(codec)()
    line = 1
    try:
        while chunk := file.read(_CHUNK):
            yield decoder.decode(chunk).encode()
            line += chunk.count(b"\n")
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        line += chunk.count(b"\n", 0, getattr(error, "start", 0))
        raise InputError.saying(
            "%(file)s, line %(line)s: the text is not in %(upper)s. Save the file as UTF-8, or "
            "name its encoding with --encoding.",
            file=path,
            line=line,
            upper=codec.upper(),
        ) from None


def _check_brackets(file: IO[bytes], path: Path, syntax: Syntax) -> None:
    if not _head(file):
        return
    depth = 0
    with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        too_deep = None
        for found in _TO_BRACKET["jsonld" if syntax == "jsonld" else "turtle"].finditer(text):
            if found.lastindex == 2:
                depth = max(depth - 1, 0)
            elif found.lastindex and (depth := depth + 1) > limits.NESTING:
                too_deep = found.end()
                break
        if too_deep is None:
            return
        starts = range(0, too_deep, _CHUNK)
        line = 1 + sum(text[at : min(at + _CHUNK, too_deep)].count(b"\n") for at in starts)
    raise InputError.saying(
        "%(file)s, line %(line)s: brackets are nested deeper than the limit of %(nesting)s. Save "
        "the vocabulary as N-Triples, which nests nothing.",
        file=path,
        line=line,
        nesting=limits.NESTING,
    )
