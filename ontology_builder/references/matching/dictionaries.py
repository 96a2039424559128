"""Reads dictionaries: the files of dictd, as FreeDict has them, or a sheet."""

import gzip
import re
import zlib
from collections.abc import Iterator
from itertools import chain, combinations
from pathlib import Path

from ontology_builder.errors import InputError
from ontology_builder.model.records import Rejected
from ontology_builder.readers.sheet.plain_tables import (
    NoHeaderError,
    language_of_column,
    named_rows,
    two_columns,
)
from ontology_builder.text.messages import message

Headword = tuple[str, list[str]]
"""A word or a phrase, and its translations with the usual one first."""

_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_ENDINGS = re.compile(r"\.(index|dict|dict\.dz)$")
_REMARKS = re.compile(r"/[^/]*/|<[^<>]*>|\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|^\s*\d+\.|\s\d+\.$")
_BETWEEN = re.compile(r"[,;|\n]")
_MOST_WORDS = 4
_MOST_BYTES = 512 * 1024 * 1024


def read_dictionary(path: Path) -> Iterator[Headword]:
    """It may run in either direction."""
    entries = _dictd(path) if _ENDINGS.search(path.name) else _sheet(path)
    if not (first := next(entries, None)):
        raise InputError.saying("%(file)s: it has no word with a translation.", file=path)
    return chain([first], entries)


def _sheet(path: Path) -> Iterator[Headword]:
    try:
        rows = list(named_rows(path, language_of_column, ""))
    except NoHeaderError:
        rows = list(two_columns(path))
    for row in rows:
        if isinstance(row, Rejected):
            raise InputError.saying("%(place)s: %(cause)s", place=row.place, cause=row.cause)
        for one, other in combinations(row[1].values(), 2):
            for word in re.split("[;|]", one):
                senses = [other, *_BETWEEN.split(other)] if "," in other else _BETWEEN.split(other)
                yield word.strip(), [sense.strip() for sense in senses]


def _dictd(path: Path) -> Iterator[Headword]:
    stem = _ENDINGS.sub("", path.name)
    index, packed = path.with_name(f"{stem}.index"), path.with_name(f"{stem}.dict.dz")
    texts = packed if packed.exists() else path.with_name(f"{stem}.dict")
    try:
        lines = index.read_text(encoding="utf-8").splitlines()
        with gzip.open(texts) if texts is packed else texts.open("rb") as file:
            data = file.read(_MOST_BYTES)
        places = sorted({place for line in lines if (place := _place(line))})
    except FileNotFoundError as error:
        said = message(
            "%(file)s: there is no such file. A dictd dictionary is an .index and a .dict.dz, side "
            "by side.",
            file=error.filename,
        )
        raise InputError(said) from None
    except (OSError, ValueError, EOFError, zlib.error) as error:
        said = message(
            "%(file)s: this cannot be read as a dictd dictionary (%(cause)s).",
            file=path,
            cause=error,
        )
        raise InputError(said) from None
    for start, length in places:
        head, *senses = data[start : start + length].decode(errors="replace").split("\n")
        found = (x.strip() for sense in senses for x in _BETWEEN.split(_REMARKS.sub("", sense)))
        translations = [x for x in found if 0 < len(x.split()) <= _MOST_WORDS]
        for word in _REMARKS.sub("", head).split(","):
            yield word.strip(), translations


def _place(line: str) -> tuple[int, int] | None:
    """Where an entry starts, and how long it is."""
    if not line.strip() or line.startswith(("00database", "00-database")):
        return None
    _, start, length, *_ = line.split("\t")
    return _number(start), _number(length)


def _number(digits: str) -> int:
    return sum(_DIGITS.index(digit) << 6 * at for at, digit in enumerate(reversed(digits)))
