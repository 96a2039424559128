"""Why a label or a text cannot be stored."""

import re

from ontology_builder import limits
from ontology_builder.model.headings import Label
from ontology_builder.text.messages import Count, message

_NOT_TEXT = re.compile("[\x00\ud800-\udfff]")


def label_fault(label: Label) -> str | None:
    """Why a label cannot be stored, if it cannot."""
    if not label.main:
        return message("The main heading is empty.")
    if len(label.subdivisions) > limits.SUBDIVISIONS:
        return message(
            '"%(main)s" has %(label)s subdivisions, and the limit is %(subdivisions)s.',
            main=label.main[:40],
            label=Count(len(label.subdivisions)),
            subdivisions=limits.SUBDIVISIONS,
        )
    return text_fault(label.text, limits.LABEL_LENGTH)


def text_fault(text: str, limit: int) -> str | None:
    """Why a text cannot be stored, if it cannot."""
    if len(text) > limit:
        return message(
            "%(text)s… has %(other_text)s characters, and the limit is %(limit)s.",
            text=repr(text[:40]),
            other_text=Count(len(text)),
            limit=Count(limit),
        )
    if not text.isprintable() and (found := _NOT_TEXT.search(text)):
        return message(
            "%(text)s holds U+%(ord)s, which is not text. Retype it.",
            text=repr(text[:40]),
            ord=format(ord(found.group()), "04X"),
        )
    return None
