"""What an exported row, record or class said when it was written, as short digests.

With them an import tells what the file's user changed from what a colleague has changed since.
They depend on the heading alone, so the same vocabulary still gives the same file.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from hashlib import blake2b
from itertools import product
from typing import Any, NamedTuple, Self

from ontology_builder.formats.rdf.wellformed import wellformed_iri
from ontology_builder.model import Heading, Label, Link, Mapping
from ontology_builder.model.records import Field, Record, StatedLink

Value = tuple[Field, Any]
"""A variant, a note, a link or the like, with the field that holds it. A link's is its type."""

LISTS: tuple[Field, ...] = ("variants", "hidden", "notes", "mappings", "attributes", "identifiers")
_DIGEST = "[a-z2-7]{6}"
_LABEL = re.compile(rf"([a-z0-9-]*)([=~])({_DIGEST})({_DIGEST})")
_CELL = re.compile(rf"v1:((?:{_DIGEST}){{3,}})((?:,{_LABEL.pattern})*)")
_TEN_BITS = list(map("".join, product("abcdefghijklmnopqrstuvwxyz234567", repeat=2)))
_SPACES = re.compile(r"[\s\x00-\x1f]+")


def digest(*values: object) -> str:
    """Thirty bits, in base 32. White space does not count, since other programs alter it."""
    text = "\x1f".join([_SPACES.sub(" ", str(value)).strip() for value in values])
    bits = int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=5).digest())
    return _TEN_BITS[bits >> 30] + _TEN_BITS[bits >> 20 & 1023] + _TEN_BITS[bits >> 10 & 1023]


_common_digest = lru_cache(maxsize=4096)(digest)


def kinds_digest(label: Label) -> str:
    return _common_digest(*[use[1:] for use in label.subdivisions])


def guess_digest(code: str) -> str:
    """By this, a guess that a row came with is told from one that its user has typed."""
    return _common_digest("guess", code)


def value_digest(field: str, value: Any) -> str:
    if isinstance(value, Link | StatedLink):
        return digest(value.type, value.target.id or value.target, value.designator)
    return digest(field, *((value.text, value.lang) if isinstance(value, Label) else value))


def values_of(holder: Heading | Record) -> Iterator[Value]:
    for field in LISTS:
        for value in getattr(holder, field):
            yield field, value
    for link in holder.links:
        yield link.type, link


def by_digest(values: Iterable[Value], *, in_rdf: bool = False) -> dict[str, Value]:
    """With `in_rdf`, a mapping counts as RDF has it: with its IRI mended, or not at all."""
    found = {}
    for field, value in values:
        if not (in_rdf and field == "mappings"):
            found[value_digest(field, value)] = field, value
        elif iri := wellformed_iri(value.iri):
            found[value_digest(field, Mapping(value.kind, iri))] = field, value
    return found


def digests_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(_DIGEST, text))


class LabelVersion(NamedTuple):
    text: str
    kinds: str
    composed: bool


class Version(NamedTuple):
    id: str
    kind: str
    status: str
    values: frozenset[str]
    labels: dict[str, LabelVersion]

    @classmethod
    def of(cls, holder: Heading | Record, values: Iterable[str]) -> Self:
        """`values` has the digest of each value that the file states."""
        own = holder.labels.values() if isinstance(holder, Heading) else holder.labels
        labels = {
            x.lang: LabelVersion(digest(x.text), kinds_digest(x), x.lang in holder.composed)
            for x in own
        }
        kind, status = _common_digest(holder.kind), _common_digest(holder.status)
        return cls(digest(holder.id), kind, status, frozenset(values), labels)

    @classmethod
    def parse(cls, cell: str) -> Self | None:
        if not (found := _CELL.fullmatch(cell)):
            return None
        own_id, kind, status, *values = re.findall(_DIGEST, found[1])
        labels = {
            lang: LabelVersion(text, kinds, sign == "~")
            for lang, sign, text, kinds in _LABEL.findall(found[2])
        }
        return cls(own_id, kind, status, frozenset(values), labels)

    def __str__(self) -> str:
        digests = "".join((self.id, self.kind, self.status, *sorted(self.values)))
        labels = [f",{lang}{'=~'[x.composed]}{x.text}{x.kinds}" for lang, x in self.labels.items()]
        return f"v1:{digests}{''.join(labels)}"

    def has(self, label: Label) -> bool:
        """Whether the file had this very label."""
        return label.lang in self.labels and self.labels[label.lang].text == digest(label.text)


def version_of(record: Record, heading_id: str | None) -> Version | None:
    """What a record said of the heading with this id when it was exported, if it tells."""
    parsed = filter(None, map(Version.parse, record.version.split()))
    return next((version for version in parsed if version.id == digest(heading_id)), None)
