"""MARCXML and MarcXchange, with any namespace or none, alone or inside an OAI-PMH or SRU reply."""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.marc.record import (
    RECORD_BYTES,
    TAG,
    Damage,
    Field,
    MarcRecord,
    Subfield,
    whole_leader,
)
from ontology_builder.text.messages import message

OPENING = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
)
CLOSING = b"</collection>\n"

_PREFIX = r"(?:[\w.-]+:)?"
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_ROOT = re.compile(rf"<(?![?!]){_PREFIX}([\w.-]+)([^>]*)")
_MARC_ELEMENT = re.compile(rf"<{_PREFIX}(?:leader\s*>|leader\s+xmlns|(?:control|data)field\s)")
_RECORD_START = re.compile(rf"<{_PREFIX}record[\s>]".encode())
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;"})


def recognises(head: str) -> bool:
    text = _COMMENT.sub("", head).lstrip()
    root = _ROOT.search(text)
    if not (text.startswith("<") and root) or root[1] in ("RDF", "html") or "rdf:about" in root[2]:
        return False
    is_marc_root = root[1] in ("collection", "record") and "MARC21/slim" in root[2]
    return is_marc_root or bool(_MARC_ELEMENT.search(text))


def parse(text: Iterable[str]) -> Iterator[MarcRecord | Damage]:
    """Each record in the pieces of a text. After a fault in the XML, it goes on at the next."""
    reading: _Reading | None = _Reading()
    for block in _blocks(text):
        while block:
            if reading is None:
                if not (start := _RECORD_START.search(block)):
                    break
                reading, block = _Reading(resumed=True), block[start.start() :]
            fault = reading.feed(block)
            yield from reading.take()
            if fault is None:
                break
            reading, block = None, block[fault:]
    if reading:
        reading.finish()
        yield from reading.take()


def _blocks(text: Iterable[str]) -> Iterator[bytes]:
    """The text in UTF-8, cut only before a tag, and without space before the first."""
    rest, begun = "", False
    for piece in text:
        rest = rest + piece if begun else piece.lstrip()
        begun = begun or bool(rest)
        if (cut := rest.rfind("<")) > 0:
            yield rest[:cut].encode(errors="surrogatepass")
            rest = rest[cut:]
        if len(rest) > RECORD_BYTES:
            raise InputError.saying(
                "an element is longer than the limit of %(record_bytes)s MiB.",
                record_bytes=RECORD_BYTES >> 20,
            )
    yield rest.encode(errors="surrogatepass")


class _Reading:
    """One run of the parser, from the start of the file or of a record up to the first fault."""

    def __init__(self, resumed: bool = False) -> None:
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.EntityDeclHandler = parser.SkippedEntityHandler = _refuse_entity
        self._text: list[str] = []
        parser.CharacterDataHandler = self._text.append
        self._resumed = resumed
        self._found: list[MarcRecord | Damage] = []
        self._attributes: list[dict[str, str]] = []
        self._fed = 0
        self._begin()
        self._open = False
        if resumed:
            self.feed(b"<resumed>")

    def _begin(self) -> None:
        self._leader = self._fault = ""
        self._fields: list[Field] = []
        self._subfields: list[Subfield] = []
        self._start_byte = self._parser.CurrentByteIndex

    def take(self) -> list[MarcRecord | Damage]:
        found, self._found = self._found, []
        return found

    def feed(self, block: bytes) -> int | None:
        """Parse a block. If it has a fault, say where in it to look for the next record."""
        before, self._fed = self._fed, self._fed + len(block)
        try:
            self._parser.Parse(block, False)
        except expat.ExpatError as error:
            at = max(self._parser.ErrorByteIndex - before, 0)
            # Outside a record, a fault loses nothing unless it is in a record's own first tag.
            tag = max(block.rfind(b"<", 0, at + 1), 0)
            at_record = not self._open and bool(_RECORD_START.match(block, tag))
            if at_record and not (self._resumed and len(self._attributes) == 1):
                return tag
            if self._open or at_record:
                self._damage(
                    message(
                        "its XML is not well formed (%(cause)s)",
                        cause=expat.ErrorString(error.code),
                    )
                )
            return max(at, 1)
        if self._open and self._fed - self._start_byte > RECORD_BYTES:
            raise InputError.saying(
                "a record is longer than the limit of %(record_bytes)s MiB.",
                record_bytes=RECORD_BYTES >> 20,
            )
        if not self._open:
            self._text.clear()
        return None

    def finish(self) -> None:
        if self._open or (self._attributes and not self._resumed):
            self._found.append(
                Damage(message("the file is cut short here. Copy or export it again."))
            )

    def _damage(self, cause: str) -> None:
        self._found.append(Damage(message("%(cause)s. Mend it, or export it again.", cause=cause)))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._attributes.append(attributes)
        if len(self._attributes) > limits.NESTING:
            raise InputError.saying(
                "its elements are nested deeper than the limit of %(nesting)s.",
                nesting=limits.NESTING,
            )
        name = name.rpartition(":")[2]
        if name == "record":  # OAI-PMH and SRU have a `record` of their own around MARC's.
            if self._open and self._fields:
                self._damage(message("it has no end tag"))
                del self._attributes[-2:-1]
            self._begin()
            self._open = True
        elif name in ("subfield", "datafield", "controlfield", "leader"):
            self._text.clear()

    def _end(self, name: str) -> None:
        attributes = self._attributes.pop()
        name = name.rpartition(":")[2]
        if name == "subfield":
            if len(code := attributes.get("code", "")) != 1:
                self._fault = message("a subfield has no code of one character")
            self._subfields.append((code, "".join(self._text)))
        elif name in ("datafield", "controlfield"):
            self._add_field(name, attributes)
        elif name == "leader":
            self._leader = "".join(self._text)
        elif name == "record":
            if self._fault:
                self._damage(self._fault)
            elif self._open:
                self._found.append(MarcRecord(whole_leader(self._leader), self._fields))
            self._begin()
            self._open = False

    def _add_field(self, name: str, attributes: dict[str, str]) -> None:
        tag = attributes.get("tag", "").strip()
        if not TAG.fullmatch(tag):
            self._fault = message("a field has no tag of three characters")
        elif name == "datafield":
            indicators = "".join((attributes.get(own) or " ")[0] for own in ("ind1", "ind2"))
            blanked = indicators.replace("#", " ").replace("\xa0", " ")
            self._fields.append(Field(tag, blanked, tuple(self._subfields)))
        elif tag in ("LDR", "000"):
            self._leader = "".join(self._text)
        else:
            self._fields.append(Field(tag, data="".join(self._text)))
        self._subfields = []


def _refuse_entity(name: str, *_: object) -> None:
    raise InputError.saying(
        'it uses the XML entity "%(name)s". Entities are not read, as they can expand without '
        "bound or bring in other files. Save it without them.",
        name=name,
    )


def serialise(record: MarcRecord) -> bytes:
    lines = ["<record>", f"  <leader>{record.leader.translate(_ESCAPES)}</leader>"]
    for field in record.fields:
        if field.data is not None:
            data = field.data.translate(_ESCAPES)
            lines.append(f'  <controlfield tag="{field.tag}">{data}</controlfield>')
            continue
        first, second = (indicator.translate(_ESCAPES) for indicator in field.indicators)
        lines.append(f'  <datafield tag="{field.tag}" ind1="{first}" ind2="{second}">')
        lines += [
            f'    <subfield code="{code.translate(_ESCAPES)}">{text.translate(_ESCAPES)}</subfield>'
            for code, text in field.subfields
        ]
        lines.append("  </datafield>")
    return "\n".join([*lines, "</record>\n"]).encode()
