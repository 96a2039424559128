"""OWL 2 DL, for Protégé, in the compact or the pairwise profile."""

from typing import BinaryIO

from ontology_builder.errors import ExportError
from ontology_builder.rdf.publication import Publication
from ontology_builder.rdf.syntaxes import serialize
from ontology_builder.store.database import Store
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.owl.compact import Compact
from ontology_builder.writers.owl.pairwise import Pairwise

_PROFILES: dict[str, type[Compact | Pairwise]] = {"compact": Compact, "pairwise": Pairwise}


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    if options.profile not in _PROFILES:
        raise ExportError(f'There is no profile "{options.profile}". Use compact or pairwise.')
    publication = Publication(store, options)
    ontology = _PROFILES[options.profile](publication)
    remarks = serialize(ontology.everything(), out, options.syntax, ontology.prefixes)
    return publication.remarks + remarks
