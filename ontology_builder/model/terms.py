"""A term is a main heading, a subdivision or a qualifier: a part that is translated once."""

from collections.abc import Container, Iterable, Iterator
from functools import cache
from hashlib import blake2b
from typing import Literal

from ontology_builder.model.headings import Heading, Label, Subdivision
from ontology_builder.text.folds import fold
from ontology_builder.text.identity import same_heading
from ontology_builder.text.messages import cldr
from ontology_builder.text.parts import qualifiers

TermRole = Literal["main", "subdivision", "qualifier"]
_ALIKE = 4


def begins_with(label: Label, start: Label) -> bool:
    """Whether a label is another with more subdivisions."""
    length = len(start.parts)
    return len(label.parts) > length and same_heading(label.parts[:length], start.parts)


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
        if len(others) != len(ours):
            yield "qualifier", qualifier, ""
        elif may_translate(Label(qualifier, (), one.lang), Label(others[at], (), other.lang)):
            yield "qualifier", qualifier, others[at]


def may_translate(one: Label, other: Label) -> bool:
    """Whether two qualifiers of one heading may say the same.

    A list puts a town of its own country in a district, where a foreign list gives the country:
    `Τρίπολη (Αρκαδία)` is `Tripolē (Greece)`. So a country's name stands only for that country's.
    """
    for own, theirs in ((one, other), (other, one)):
        if country := _countries(own.lang).get(fold(own.main)):
            name = fold(cldr(theirs.lang).territories.get(country, ""))
            # `Ελλάς` will do for `Ελλάδα`.
            if fold(theirs.main)[:_ALIKE] != name[:_ALIKE]:
                return False
    return True


@cache
def _countries(lang: str) -> dict[str, str]:
    return {fold(name): code for code, name in cldr(lang).territories.items() if code.isalpha()}


def composed_mark(label: Label) -> str:
    """What an export says beside a composed label. Once the label is retyped, it no longer fits."""
    return f"{label.lang} {blake2b(label.text.encode(), digest_size=4).hexdigest()}"


def still_composed(labels: Iterable[Label], marks: Container[str]) -> list[str]:
    """The languages of the labels that these marks fit."""
    return [label.lang for label in labels if composed_mark(label) in marks] if marks else []


def composed_marks(heading: Heading) -> list[str]:
    return [composed_mark(heading.labels[lang]) for lang in heading.composed]
