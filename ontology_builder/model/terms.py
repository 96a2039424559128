"""A term is a main heading, a subdivision or a qualifier: a part that is translated once."""

from collections.abc import Container, Iterable, Iterator
from hashlib import blake2b
from typing import Literal

from ontology_builder.model.headings import Heading, Label, Subdivision
from ontology_builder.text.parts import qualifiers

TermRole = Literal["main", "subdivision", "qualifier"]


def correspond(one: Label, other: Label) -> bool:
    """Whether two labels of a heading translate each other part for part."""
    if len(one.subdivisions) != len(other.subdivisions):
        return False
    return all(map(_alike, one.subdivisions, other.subdivisions))


def _alike(one: Subdivision, other: Subdivision) -> bool:
    if any(map(str.isdigit, one.text)) != any(map(str.isdigit, other.text)):
        return False
    if one.kind == other.kind or None in (one.kind, other.kind):
        return True
    # A guess tells a place or a date from the rest, but hardly a form from a topic.
    return (one.guessed or other.guessed) and {one.kind, other.kind} == {"topical", "form"}


def pairs_in(one: Label, other: Label, *, qualified: bool) -> Iterator[tuple[TermRole, str, str]]:
    """The terms of one label, each with what stands for it in another, as far as that is plain."""
    if not correspond(one, other):
        return
    if one.subdivisions:
        yield "main", one.main, other.main
    for own, theirs in zip(one.subdivisions, other.subdivisions, strict=True):
        yield "subdivision", own.text, theirs.text
    ours, others = (qualifiers(x.main) if qualified else [] for x in (one, other))
    for at, qualifier in enumerate(ours):
        yield "qualifier", qualifier, others[at] if len(others) == len(ours) else ""


def composed_mark(label: Label) -> str:
    """What an export says beside a composed label. Once the label is retyped, it no longer fits."""
    return f"{label.lang} {blake2b(label.text.encode(), digest_size=4).hexdigest()}"


def still_composed(labels: Iterable[Label], marks: Container[str]) -> list[str]:
    """The languages of the labels that these marks fit."""
    return [label.lang for label in labels if composed_mark(label) in marks] if marks else []


def composed_marks(heading: Heading) -> list[str]:
    return [composed_mark(heading.labels[lang]) for lang in heading.composed]
