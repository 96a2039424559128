"""The titles behind headings, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass

from ontology_builder.records import Place, Reference


@dataclass(slots=True)
class TitleRecord:
    """What one bibliographic record says."""

    place: Place
    subjects: Sequence[Reference] = ()
