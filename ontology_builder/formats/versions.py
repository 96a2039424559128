"""What an exported row or MARC record said when it was written, as short digests.

With them an import tells what the file's user changed from what a colleague has changed since.
They depend on the heading alone, so the same vocabulary still gives the same file.
"""

import re
from base64 import b32encode
from collections.abc import Iterator
from hashlib import blake2b
from typing import Any, NamedTuple, Self

from ontology_builder.model import Heading, Label, Link
from ontology_builder.model.records import Field, Record, StatedLink

LISTS: tuple[Field, ...] = ("variants", "hidden", "notes", "mappings", "attributes", "identifiers")
_SIZE = 6
_DIGEST = f"[a-z2-7]{{{_SIZE}}}"
_LABEL = re.compile(rf"([a-z0-9-]*)([=~])({_DIGEST})({_DIGEST})")
_CELL = re.compile(rf"v1:((?:{_DIGEST}){{3,}})((?:,{_LABEL.pattern})*)")


def digest(*values: object) -> str:
    """Spreadsheets alter white space, so that does not count."""
    text = "\x1f".join(" ".join(str(value).split()) for value in values)
    return b32encode(blake2b(text.encode(), digest_size=5).digest())[:_SIZE].decode().lower()


def kinds_digest(label: Label) -> str:
    return digest(*(use[1:] for use in label.subdivisions))


def value_digest(field: str, value: Any) -> str:
    if isinstance(value, Link | StatedLink):
        return digest(value.type, value.target.id or value.target, value.designator)
    return digest(field, *((value.text, value.lang) if isinstance(value, Label) else value))


def withdrawable(holder: Heading | Record) -> dict[str, tuple[Field, Any]]:
    """By its digest, each value that a MARC record can take back by leaving it out."""
    labels = list(holder.labels.values() if isinstance(holder, Heading) else holder.labels)
    values = [
        *(("labels", x) for x in labels),
        *listed(holder),
        *((x.type, x) for x in holder.links),
    ]
    return {value_digest(field, value): (field, value) for field, value in values}


def listed(holder: Heading | Record) -> Iterator[tuple[Field, Any]]:
    """Each value of the cells that hold several, with its field."""
    for field in LISTS:
        yield from ((field, value) for value in getattr(holder, field))
    for link in holder.links:
        if not (isinstance(link, Link) and link.reverse):
            yield link.type, link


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
    def of(cls, heading: Heading) -> Self:
        labels = {
            lang: LabelVersion(digest(label.text), kinds_digest(label), lang in heading.composed)
            for lang, label in heading.labels.items()
        }
        values = frozenset(value_digest(*value) for value in listed(heading))
        return cls(digest(heading.id), digest(heading.kind), digest(heading.status), values, labels)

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
        labels = (f",{lang}{'=~'[x.composed]}{x.text}{x.kinds}" for lang, x in self.labels.items())
        return f"v1:{digests}{''.join(labels)}"

    def has(self, label: Label) -> bool:
        """Whether the row had this very label."""
        return label.lang in self.labels and self.labels[label.lang].text == digest(label.text)
