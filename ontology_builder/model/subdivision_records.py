"""What an authority record says about a subdivision, which is no heading (MARC 21's 18X)."""

from typing import NamedTuple

from ontology_builder.model.headings import Subdivision
from ontology_builder.model.records import Location

Chain = tuple[Subdivision, ...]
"""One subdivision, or several that go together, as `History--20th century` do."""


class SubdivisionRecord(NamedTuple):
    place: Location
    number: str
    """Its control number, by which a later version replaces it. It may be empty."""
    chain: Chain
    variants: tuple[Chain, ...] = ()
    takes_place: bool | None = None
    """Whether a place may follow it, or None if the record does not say."""
    lists: tuple[str, ...] = ()
    """The lists under which it floats freely, such as `H 1095`."""
    deleted: bool = False


class PlaceForm(NamedTuple):
    """The form that a place takes as a subdivision, where that has a record of its own."""

    place: Location
    iri: str
    """That of the place's heading."""
    form: str
