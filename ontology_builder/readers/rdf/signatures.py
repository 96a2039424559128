"""Tells the syntax of an RDF file from its first bytes, without loading a parser."""

import codecs
import re
import zlib
from typing import Literal

from ontology_builder.readers.encodings import marked_codec

Syntax = Literal["turtle", "nquads", "rdfxml", "jsonld", "owlxml", "owl-text"]
"""N-Triples is read as Turtle. The last is known only so that a refusal can name it."""

HEAD_BYTES = 64 * 1024
GZIP = b"\x1f\x8b"

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_COMMENTS = re.compile(r"(?:\s+|#[^\r\n]*)*")
_IRI = r"<[^<>\r\n]*+>"
_TURTLE = re.compile(
    rf"(?i:@?prefix)\s++[^\s:]*+:\s*+{_IRI}|(?i:@?base)\s*+{_IRI}"
    # Without a directive, a whole triple: two IRIs in a row might be the cells of a sheet.
    rf"|(?:{_IRI}|_:\S++)\s*+(?:{_IRI}|a\s)\s*+"
    rf'(?:(?:{_IRI}|_:\S*\w|"(?:[^"\\]|\\.)*"(?:@[\w-]++|\^\^{_IRI})?)\s*+[.;,]|[\[(]|""")'
)
_NQUADS = re.compile(
    rf'(?:{_IRI}|_:\S++) ++{_IRI} ++(?:{_IRI}|_:\S++|"(?:[^"\\]|\\.)*+"\S*+) ++{_IRI} *+\.'
)
_OWL_TEXT = re.compile(r"Prefix(?:\(|:\s)[^<\r\n]*<|Ontology(?:\(|:\s*)<")
_XML_PROLOGUE = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->)*", re.DOTALL)
_XML_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([\w.-]+)[\s>\[]")
_ONTOLOGY_IN_RDF = re.compile(r"Ontology\s[^<>]*rdf:about")
_JSON_LD = re.compile(r'[\[{][\s\[{]*+"')
_JSON_LD_KEY = re.compile(r'"@(?:context|id|graph|type)"\s*:')
_DOWNLOADS: dict[Syntax, re.Pattern[bytes]] = {
    "turtle": re.compile(rb"# BEGIN /authorities/\S+\s+(?:<http|_:)"),
    "jsonld": re.compile(
        rb'\{[^\n]*?"@context": ?"[^"]*/authorities/\w+/context\.json"[^\n]*+(?<![,\[{])(?:\n|\Z)'
    ),
}
_STRAY = 2000
_UNMISTAKABLE: dict[Syntax, re.Pattern[str]] = {
    "turtle": re.compile(rf"^@prefix [^\s:]*+: ++{_IRI}", re.MULTILINE),
    "jsonld": re.compile(r'^[\s\[{]*+"@(?:context|graph|id)":', re.MULTILINE),
    "rdfxml": re.compile(r"^<rdf:RDF\s", re.MULTILINE),
}


def _unpacked(head: bytes) -> bytes:
    try:
        is_packed = head.startswith(GZIP)
        return zlib.decompressobj(wbits=31).decompress(head, HEAD_BYTES) if is_packed else head
    except zlib.error:
        return b""


def download_syntax(head: bytes) -> Syntax | None:
    """The syntax of a file that is laid out as the Library of Congress lays out its downloads."""
    start = _unpacked(head).removeprefix(codecs.BOM_UTF8).lstrip()
    return next((syntax for syntax, mark in _DOWNLOADS.items() if mark.match(start)), None)


def syntax_of(head: bytes) -> Syntax | None:
    head = _unpacked(head)
    text = head.decode(marked_codec(head) or "utf-8", "replace").lstrip()
    start = _after(_COMMENTS, text)
    if _TURTLE.match(text, start):
        return "turtle"
    if _NQUADS.match(text, start):
        return "nquads"
    if _OWL_TEXT.match(text, start):
        return "owl-text"
    if _JSON_LD.match(text):
        return "jsonld" if _JSON_LD_KEY.search(text) else None
    # With something stray in front, it is better refused as RDF than read as a list of headings.
    stray = (syntax for syntax, mark in _UNMISTAKABLE.items() if mark.search(text, 0, _STRAY))
    return _xml_syntax(text) or next(stray, None)


def _after(pattern: re.Pattern[str], text: str) -> int:
    found = pattern.match(text)
    return found.end() if found else 0


def _xml_syntax(text: str) -> Syntax | None:
    root = _XML_ROOT.match(text, _after(_XML_PROLOGUE, text))
    if root is None or root[1].lower() in ("collection", "record", "html"):
        return None
    if root[1] == "Ontology" and not _ONTOLOGY_IN_RDF.search(text):
        return "owlxml"
    # RDF/XML may leave out `rdf:RDF` and start with its one resource.
    is_rdf = root[1] == "RDF" or (_RDF in text and ":about" in text)
    return "rdfxml" if is_rdf else None
