"""Why a label or a text cannot be stored."""

import re

from ontology_builder import limits
from ontology_builder.model.headings import Label

_NOT_TEXT = re.compile("[\x00\ud800-\udfff]")


def label_fault(label: Label) -> str | None:
    """Why a label cannot be stored, if it cannot."""
    if not label.main:
        return "The main heading is empty."
    if len(label.subdivisions) > limits.SUBDIVISIONS:
        return (
            f'"{label.main[:40]}" has {len(label.subdivisions):,} subdivisions, and the limit is '
            f"{limits.SUBDIVISIONS}."
        )
    return text_fault(label.text, limits.LABEL_LENGTH)


def text_fault(text: str, limit: int) -> str | None:
    """Why a text cannot be stored, if it cannot."""
    if len(text) > limit:
        return f"{text[:40]!r}… has {len(text):,} characters, and the limit is {limit:,}."
    if not text.isprintable() and (found := _NOT_TEXT.search(text)):
        return f"{text[:40]!r} holds U+{ord(found.group()):04X}, which is not text. Retype it."
    return None
