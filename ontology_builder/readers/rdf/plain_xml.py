"""Checks RDF/XML before the RDF parser sees it, and rewrites it plain where it is not.

Protégé and others shorten namespaces with entities, so a DTD cannot simply be refused. Entities
that stand for a short text are filled in here. Nothing outside the file is ever read.
"""

import re
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NoReturn
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.text.messages import message

_ENTITY_LENGTH = 500
_GROWTH = 20
"""How many times its size a file may be with its entities filled in."""
_SLACK = 1 << 20
_REFERENCE = re.compile(r"&([^&;]+);")
_WITHOUT_ENTITIES = message("Save it without entities, or as Turtle.")


def plain_xml(file: IO[bytes], path: Path, stack: ExitStack, *, recoded: bool) -> IO[bytes]:
    """The file if it is plain UTF-8 XML, else a copy that is. `recoded` overrules its header."""
    try:
        _Checker(path, recoded).parse(file)
    except _NotPlainError:
        copy = stack.enter_context(TemporaryFile())  # noqa: SIM115
        _Rewriter(path, recoded, copy, _SLACK + _GROWTH * file.seek(0, 2)).parse(file)
        return copy
    return file


def stray_text_line(path: Path) -> int | None:
    """The first line with text beside an element, which the RDF parser refuses with no place.

    Call it only on a file that `plain_xml` has passed.
    """
    parser = expat.ParserCreate()
    # For each open element: the line of its text, whether it has children, and whether it may mix.
    stack: list[list[int]] = [[0, 0, 1]]
    found: list[int] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        stack[-1][1] = 1
        is_literal = "Literal" in attributes.values() or (len(stack) > 1 and stack[-1][2])
        stack.append([0, 0, int(is_literal)])

    def text(data: str) -> None:
        if data.strip():
            stack[-1][0] = stack[-1][0] or parser.CurrentLineNumber

    def end(name: str) -> None:
        line, has_children, is_literal = stack.pop()
        found.extend([line] if line and has_children and not is_literal else [])

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    with path.open("rb") as file, suppress(expat.ExpatError, ValueError, LookupError):
        parser.ParseFile(file)
    return min(found, default=None)


class _NotPlainError(Exception):
    pass


class _Checker:
    def __init__(self, path: Path, recoded: bool) -> None:
        self.path = path
        self.depth = 0
        self.parser = expat.ParserCreate("utf-8" if recoded else None)
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.XmlDeclHandler = self.declaration
        self.parser.StartDoctypeDeclHandler = self.doctype

    def parse(self, file: IO[bytes]) -> None:
        file.seek(0)
        # White space may not stand before the declaration, but pasting a file often puts it there.
        head = file.read(_SLACK)
        try:
            if head.lstrip().startswith(b"<?xml") and head[:1].isspace():
                self.irregular()
                head = head.lstrip()
            while head:
                self.parser.Parse(head, False)
                head = file.read(_SLACK)
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            self.refuse(
                message(
                    "this is not well-formed XML (%(cause)s). If it was cut short, get it "
                    "again; if it is not in UTF-8, name its encoding with --encoding.",
                    cause=expat.ErrorString(error.code),
                )
            )
        except (LookupError, ValueError):
            self.refuse(
                message("the encoding that it declares cannot be read. Name it with --encoding.")
            )

    def refuse(self, cause: str) -> NoReturn:
        raise InputError.saying(
            "%(file)s, line %(currentlinenumber)s: %(cause)s",
            file=self.path,
            currentlinenumber=self.parser.CurrentLineNumber,
            cause=cause,
        ) from None

    def irregular(self) -> None:
        raise _NotPlainError

    def declaration(self, version: str, encoding: str | None, standalone: int) -> None:
        if encoding and encoding.lower() != "utf-8":
            self.irregular()

    def doctype(self, name: str, system: str | None, public: str | None, subset: bool) -> None:
        if system or public:
            self.refuse(
                message("it refers to an external DTD, which is never read. Remove the DOCTYPE.")
            )
        self.irregular()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > limits.NESTING:
            self.refuse(
                message(
                    "elements are nested deeper than the limit of %(limit)s. Save the "
                    "vocabulary as N-Triples, which nests nothing.",
                    limit=limits.NESTING,
                )
            )

    def end(self, name: str) -> None:
        self.depth -= 1


class _Rewriter(_Checker):
    def __init__(self, path: Path, recoded: bool, out: IO[bytes], room: int) -> None:
        super().__init__(path, recoded)
        self.out = out
        self.room = room
        self.entities = dict.fromkeys(("amp", "lt", "gt", "quot", "apos"), 1)
        self.parser.buffer_text = True
        self.parser.EntityDeclHandler = self.entity
        self.parser.SkippedEntityHandler = self.undeclared
        self.parser.CharacterDataHandler = lambda text: self.write(escape(text))

    def irregular(self) -> None:
        """The copy will not have it."""

    def entity(self, name: str, parameter: bool, value: str | None, *_: str | None) -> None:
        if value is None or parameter:
            self.refuse(
                message(
                    '"%(name)s" is an external or parameter entity, which is never read. '
                    "%(advice)s",
                    name=name,
                    advice=_WITHOUT_ENTITIES,
                )
            )
        # One that is not declared yet could turn out to be of any length.
        inner = [self.entities.get(other, _ENTITY_LENGTH) for other in _REFERENCE.findall(value)]
        self.entities[name] = length = len(value) + sum(inner)
        if length > _ENTITY_LENGTH or "<" in value:
            self.refuse(
                message(
                    'the entity "%(name)s" holds markup, or expands past the limit of '
                    "%(limit)s characters. %(advice)s",
                    name=name,
                    limit=_ENTITY_LENGTH,
                    advice=_WITHOUT_ENTITIES,
                )
            )

    def undeclared(self, name: str, parameter: bool) -> None:
        self.refuse(
            message(
                'the entity "%(name)s" is not declared in the file. %(advice)s',
                name=name,
                advice=_WITHOUT_ENTITIES,
            )
        )

    def start(self, name: str, attributes: dict[str, str]) -> None:
        super().start(name, attributes)
        written = "".join(f" {key}={quoteattr(value)}" for key, value in attributes.items())
        self.write(f"<{name}{written}>")

    def end(self, name: str) -> None:
        super().end(name)
        self.write(f"</{name}>")

    def write(self, text: str) -> None:
        self.room -= self.out.write(text.encode())
        if self.room < 0:
            self.refuse(
                message(
                    "its entities expand past the limit of %(limit)s times its size. %(advice)s",
                    limit=_GROWTH,
                    advice=_WITHOUT_ENTITIES,
                )
            )
