"""Where and when each heading is about. The facets and the OWL both come from here."""

from ontology_builder.store.database import Store
from ontology_builder.store.extents.homonyms import Place
from ontology_builder.store.extents.when import Chronicle, years_in, years_of
from ontology_builder.store.extents.where import Gazetteer
from ontology_builder.store.kept import kept

__all__ = ["Chronicle", "Gazetteer", "Place", "chronicle", "gazetteer", "years_in", "years_of"]


def gazetteer(store: Store) -> Gazetteer:
    return kept(store, Gazetteer)


def chronicle(store: Store) -> Chronicle:
    return kept(store, Chronicle)
