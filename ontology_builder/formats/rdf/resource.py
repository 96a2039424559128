"""A resource and what is said of it: the little of RDF that the writers need."""

from collections.abc import Sequence
from dataclasses import dataclass

Text = tuple[str, str]
"""A literal, and its language tag or else nothing."""


@dataclass(slots=True)
class Resource:
    """With no IRI it is a blank node, written in place. Types and properties are prefixed names."""

    iri: str | None
    types: tuple[str, ...]
    statements: Sequence["Statement"]
    turtle: str | None = None
    """A blank node's text, once written. `History` is a component thousands of times over."""


Value = str | Text | bool | Resource | list["str | Resource"]
"""A string is an IRI, and a list is an RDF list."""
Statement = tuple[str, Value]
