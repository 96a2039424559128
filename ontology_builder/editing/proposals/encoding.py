"""How operations, evidence and concepts are written as JSON, and read back."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any, cast

from ontology_builder.editing.adoption.concepts import Concept, Related
from ontology_builder.editing.operations import Operation
from ontology_builder.editing.proposals.offers import Offer, Premise
from ontology_builder.model import (
    Attribute,
    Heading,
    Identifier,
    Label,
    Link,
    Mapping as ConceptMapping,
    Note,
    Ref,
    Subdivision,
    Term,
)
from ontology_builder.store.rows import from_json, to_json
from ontology_builder.text.messages import Message, message_for

# These names are in stores, so a class that is renamed keeps its old one here.
_TUPLES: dict[str, Any] = {
    "attribute": Attribute,
    "concept": Concept,
    "identifier": Identifier,
    "label": Label,
    "link": Link,
    "mapping": ConceptMapping,
    "note": Note,
    "offer": Offer,
    "premise": Premise,
    "related": Related,
    "subdivision": Subdivision,
}
_NAMES = {kind: name for name, kind in _TUPLES.items()}


def encode(value: object) -> str:
    """A heading or a term is written as its id."""
    return to_json(_plain(value))


def decode(text: str) -> Any:
    return _typed(from_json(text))


def _plain(value: Any) -> Any:
    if isinstance(value, Message):
        return {"message": [value.context, value.template, _plain(value.values)]}
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Heading | Ref | Term):
        return value.id
    if isinstance(value, Operation):
        own = {x.name: _plain(getattr(value, x.name)) for x in fields(cast(Any, value))}
        return {"operation": [value.name, own]}
    if name := _NAMES.get(type(value)):
        return {name: [_plain(x) for x in value]}
    if isinstance(value, Mapping):
        return {"dict": {key: _plain(x) for key, x in value.items()}}
    return [_plain(x) for x in value] if isinstance(value, Iterable) else str(value)


def _typed(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_typed, value))
    if not isinstance(value, dict):
        return value
    ((name, content),) = value.items()
    if name == "dict":
        return {key: _typed(x) for key, x in content.items()}
    if name == "operation":
        return Operation.named[content[0]](**{key: _typed(x) for key, x in content[1].items()})
    if name == "message":
        return message_for(content[0], content[1], **_typed(content[2]))
    return _TUPLES[name](*map(_typed, content))
