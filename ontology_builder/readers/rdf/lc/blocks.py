"""Cuts one of LC's downloads into its records, and gives the triples of each.

In JSON-LD a record is a line. In N-Triples it is the lines from `# BEGIN` to `# END`.
"""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from ontology_builder.errors import InputError
from ontology_builder.formats.marc.record import RECORD_BYTES
from ontology_builder.readers.rdf import parser
from ontology_builder.readers.rdf.graph import Object, Triple
from ontology_builder.readers.rdf.guards import chunks_of
from ontology_builder.readers.rdf.signatures import Syntax
from ontology_builder.readers.rdf.vocabularies import prefixed, property_named
from ontology_builder.support.json_text import from_json

_BEGIN, _END = b"# BEGIN ", b"# END "
# Nearly half of all lines are about the record's own history, or repeat its label word by word.
_NOT_READ = re.compile(
    rb"\n[^ \n]++ <http://(?:id\.loc\.gov/ontologies/RecordInfo#|purl\.org/vocab/changeset/"
    rb"|www\.loc\.gov/mads/rdf/v1#(?:adminMetadata|element|citationStatus)"
    rb"|www\.w3\.org/1999/02/22-rdf-syntax-ns#type> <[^#>]++#(?:RecordInfo|\w+Element)>)[^\n]*+"
)
_TYPES_NOT_READ = ("ri:RecordInfo", "cs:ChangeSet", "madsrdf:TopicElement")


def blocks(path: Path, syntax: Syntax) -> Iterator[bytes]:
    """The text of each record. A packed file is unpacked as it is read, and never whole."""
    separator = b"\n" if syntax == "jsonld" else b"\n" + _BEGIN
    rest = b""
    for chunk in chunks_of(path):
        *whole, rest = (rest + chunk).split(separator)
        yield from filter(bytes.strip, whole)
        if len(rest) > RECORD_BYTES:
            raise InputError.saying(
                "%(file)s: a record is longer than the limit of %(record_bytes)s MiB.",
                file=path,
                record_bytes=RECORD_BYTES >> 20,
            )
    # Half a download must not pass for a whole edition.
    if not (_is_whole_line(rest) if syntax == "jsonld" else b"\n" + _END in rest):
        raise InputError.saying(
            "%(file)s: it ends in the middle of a record. Download it again.", file=path
        )
    if rest.strip():
        yield rest


def _is_whole_line(line: bytes) -> bool:
    try:
        return not line.strip() or bool(_document(line))
    except ValueError:
        return False


def _document(line: bytes) -> dict[str, Any]:
    document = from_json(line.removeprefix(b"\xef\xbb\xbf"))
    if not isinstance(document, dict):
        raise ValueError(line[:40].decode(errors="replace"))
    return document


def triples(block: bytes, syntax: Syntax) -> tuple[str, list[Triple]]:
    """The end of the record's own IRI, and its triples. Raises `ValueError` if it is damaged."""
    if syntax == "jsonld":
        document = _document(block)
        found: list[Triple] = []
        try:
            _Nodes(found).objects(document.get("@graph", []))
        except (AttributeError, TypeError, RecursionError) as error:
            raise ValueError(error) from None
        return str(document.get("@id", "")), found
    name = block.partition(b"\n")[0].decode().rpartition(" ")[2].strip()
    lines = _NOT_READ.sub(b"", block[block.find(b"\n") :])
    return name, list(parser.n_triples(lines))


class _Nodes:
    """Reads LC's JSON-LD without its context, which does no more than name the usual prefixes."""

    def __init__(self, found: list[Triple]) -> None:
        self._found = found
        self._numbers = count()

    def objects(self, values: Any) -> list[Object]:
        found: list[Object] = []
        for value in values if type(values) is list else (values,):
            if type(value) is not dict:
                found += [] if value is None else [(str(value), "")]
            elif "@value" in value:
                found.append((str(value["@value"]), str(value.get("@language", ""))))
            elif "@list" in value:
                found.append(self._list(self.objects(value["@list"])))
            else:
                found.append(self._node(value))
        return found

    def _node(self, node: dict[str, Any]) -> str:
        subject = str(node.get("@id") or f"_:.{next(self._numbers)}")
        types = node.get("@type", ())
        if types in _TYPES_NOT_READ:
            return subject
        for own in (types,) if type(types) is str else types:
            self._found.append((subject, "rdf:type", prefixed(own)))
        for name, values in node.items():
            if name[:1] != "@" and name not in ("madsrdf:adminMetadata", "madsrdf:elementList"):
                objects, name = self.objects(values), property_named(name)
                self._found += [(subject, name, value) for value in objects]
        return subject

    def _list(self, members: list[Object]) -> str:
        rest = "rdf:nil"
        for member in reversed(members):
            cell = f"_:.{next(self._numbers)}"
            self._found += [(cell, "rdf:first", member), (cell, "rdf:rest", rest)]
            rest = cell
        return rest
