"""Writes resources as Turtle, RDF/XML, N-Triples or JSON-LD, one at a time.

The text is put together here, and not by an RDF library, because that is several times as fast,
and because it nests lists and restrictions where a reader expects to see them. IRIs and language
tags must be well formed already: see `wellformed.py`.
"""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import count, islice
from typing import Any, BinaryIO

from ontology_builder.formats.rdf.resource import Resource, Value
from ontology_builder.formats.rdf.terms import expand
from ontology_builder.text.messages import message

MEDIA_TYPES = {
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "nt": "application/n-triples",
    "jsonld": "application/ld+json",
}

_BATCH = 100
_NEEDS_ESCAPE = re.compile('["\\\\\x00-\x1f\x7f\x85\u2028\u2029\ufffe\uffff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_NEEDS_ENTITY = re.compile("[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}


class Document:
    """An RDF document that is being written."""

    def __init__(self, out: BinaryIO, syntax: str, prefixes: Mapping[str, str]) -> None:
        self.write = out.write
        self._syntax = _SYNTAXES[syntax](prefixes)
        self.remarks = self._syntax.remarks
        """A sentence for anything that the syntax could not carry."""
        out.write(self._syntax.opening().encode())

    def add(self, resources: Iterable[Resource]) -> None:
        waiting = iter(resources)
        while text := self.text_of(islice(waiting, _BATCH)):
            self.write(text)

    def text_of(self, resources: Iterable[Resource]) -> bytes:
        """What `add` would write. In Turtle and RDF/XML, it may go into another such document."""
        # Each is encoded alone: one Greek letter would slow all that it was joined to.
        return b"".join(map(str.encode, map(self._syntax.resource, resources)))

    def finish(self) -> None:
        self.write(self._syntax.closing.encode())


def _escape(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}"


def _quoted(text: str, lang: str) -> str:
    if _NEEDS_ESCAPE.search(text):
        text = _NEEDS_ESCAPE.sub(_escape, text)
    return f'"{text}"@{lang}' if lang else f'"{text}"'


class _Syntax(ABC):
    closing = ""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = prefixes
        self.remarks: list[str] = []
        self._expand = cache(partial(expand, prefixes=prefixes))

    def opening(self) -> str:
        return ""

    @abstractmethod
    def resource(self, resource: Resource) -> str: ...


class _Turtle(_Syntax):
    def opening(self) -> str:
        return "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in self.prefixes.items())

    def resource(self, resource: Resource) -> str:
        body = " ;\n    ".join(self._lines(resource))
        return f"\n<{resource.iri}>\n    {body} .\n"

    def _lines(self, resource: Resource) -> list[str]:
        lines = ["a " + ", ".join(resource.types)] if resource.types else []
        for name, value in resource.statements:
            if type(value) is str:
                lines.append(f"{name} <{value}>")
            elif type(value) is tuple:
                text, lang = value
                if '"' in text or "\\" in text or not text.isprintable():
                    text = _NEEDS_ESCAPE.sub(_escape, text)
                lines.append(f'{name} "{text}"@{lang}' if lang else f'{name} "{text}"')
            elif type(value) is list:
                members = "\n        ".join(["(", *map(self._node, value)])
                lines.append(f"{name} {members}\n    )")
            elif type(value) is Resource:
                lines.append(f"{name} {self._node(value)}")
            else:
                lines.append(f"{name} {str(value).lower()}")
        return lines

    def _node(self, value: str | Resource) -> str:
        if isinstance(value, str):
            return f"<{value}>"
        if value.turtle is None:
            value.turtle = f"[ {' ; '.join(self._lines(value))} ]"
        return value.turtle


class _NTriples(_Syntax):
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__(prefixes)
        self._blanks = (f"_:b{number}" for number in count(1))

    def resource(self, resource: Resource) -> str:
        return "".join(self._lines(f"<{resource.iri}>", resource))

    def _lines(self, subject: str, resource: Resource) -> Iterator[str]:
        nested: list[str] = []
        for name in resource.types:
            yield f"{subject} <{self._expand('rdf:type')}> <{self._expand(name)}> .\n"
        for name, value in resource.statements:
            yield f"{subject} <{self._expand(name)}> {self._term(value, nested)} .\n"
        yield from nested

    def _term(self, value: Value, lines: list[str]) -> str:
        """The term for a value. The triples that describe it are added to `lines`."""
        if isinstance(value, str):
            return f"<{value}>"
        if isinstance(value, tuple):
            return _quoted(*value)
        if isinstance(value, bool):
            return f'"{str(value).lower()}"^^<{self._expand("xsd:boolean")}>'
        if isinstance(value, Resource):
            blank = next(self._blanks)
            lines.extend(self._lines(blank, value))
            return blank
        rdf = self.prefixes["rdf"]
        cells = [*islice(self._blanks, len(value)), f"<{rdf}nil>"]
        for cell, member, rest in zip(cells, value, cells[1:], strict=False):
            first = self._term(member, lines)
            lines.append(f"{cell} <{rdf}first> {first} .\n{cell} <{rdf}rest> {rest} .\n")
        return cells[0]


class _RdfXml(_Syntax):
    closing = "</rdf:RDF>\n"

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__(prefixes)
        self._typed = cache(self._tag_and_types)

    def opening(self) -> str:
        spaces = "".join(
            f'\n    xmlns:{prefix}="{iri.replace("&", "&amp;")}"'
            for prefix, iri in self.prefixes.items()
        )
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{spaces}>\n'

    def resource(self, resource: Resource) -> str:
        tag, lines = self._typed(resource.types)
        lines = lines.copy()
        for name, value in resource.statements:
            if type(value) is str:
                if "&" in value:
                    value = value.replace("&", "&amp;")
                lines.append(f'<{name} rdf:resource="{value}"/>')
            elif type(value) is tuple:
                text, lang = value
                if "&" in text or "<" in text or ">" in text or not text.isprintable():
                    text = _NEEDS_ENTITY.sub(self._entity, text)
                if lang:
                    lines.append(f'<{name} xml:lang="{lang}">{text}</{name}>')
                else:
                    lines.append(f"<{name}>{text}</{name}>")
            elif type(value) is Resource:
                lines.append(f"<{name}>{self.resource(value)}</{name}>")
            elif type(value) is list:
                members = "\n    ".join(["", *map(self._member, value)])
                lines.append(f'<{name} rdf:parseType="Collection">{members}\n  </{name}>')
            else:
                datatype = self._expand("xsd:boolean")
                lines.append(f'<{name} rdf:datatype="{datatype}">{str(value).lower()}</{name}>')
        if not resource.iri:
            return f"<{tag}>{''.join(lines)}</{tag}>"
        body = "\n  ".join(lines)
        return f'<{tag} rdf:about="{resource.iri.replace("&", "&amp;")}">\n  {body}\n</{tag}>\n'

    def _tag_and_types(self, types: tuple[str, ...]) -> tuple[str, list[str]]:
        tag, *others = types or ("rdf:Description",)
        return tag, [f'<rdf:type rdf:resource="{self._expand(name)}"/>' for name in others]

    def _member(self, value: str | Resource) -> str:
        if isinstance(value, str):
            return f'<rdf:Description rdf:about="{value.replace("&", "&amp;")}"/>'
        return self.resource(value)

    def _entity(self, found: re.Match[str]) -> str:
        if found[0] not in _ENTITIES:
            self.remarks[:] = [
                message("XML cannot carry control characters. Each was written as a space.")
            ]
        return _ENTITIES.get(found[0], " ")


class _JsonLd(_Syntax):
    closing = "\n]}\n"
    _comma = ""

    def opening(self) -> str:
        return f'{{"@context": {json.dumps(dict(self.prefixes), indent=2)},\n"@graph": ['

    def resource(self, resource: Resource) -> str:
        comma, self._comma = self._comma, ","
        return f"{comma}\n{json.dumps(self._node(resource), ensure_ascii=False)}"

    def _node(self, resource: Resource) -> dict[str, Any]:
        node: dict[str, Any] = {"@id": resource.iri} if resource.iri else {}
        if resource.types:
            node["@type"] = list(resource.types)
        for name, value in resource.statements:
            node.setdefault(name, []).append(self._value(value))
        return node

    def _value(self, value: Value) -> Any:
        if isinstance(value, str):
            return {"@id": value}
        if isinstance(value, tuple):
            return {"@value": value[0], "@language": value[1]} if value[1] else value[0]
        if isinstance(value, list):
            return {"@list": [self._value(member) for member in value]}
        return self._node(value) if isinstance(value, Resource) else value


_SYNTAXES: dict[str, type[_Syntax]] = {
    "ttl": _Turtle,
    "nt": _NTriples,
    "rdf": _RdfXml,
    "owl": _RdfXml,
    "jsonld": _JsonLd,
}
