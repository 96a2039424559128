"""OWL 2 DL, for Protégé, in the compact or the pairwise profile."""

from typing import BinaryIO

from ontology_builder.errors import ExportError
from ontology_builder.store.database import Store
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.owl.compact import Compact
from ontology_builder.writers.owl.pairwise import Pairwise
from ontology_builder.writers.rdf.outputs import Output, publish
from ontology_builder.writers.rdf.publication import Publication
from ontology_builder.writers.rdf.skos import Skos

_PROFILES: dict[str, type[Compact | Pairwise]] = {"compact": Compact, "pairwise": Pairwise}


def write(
    store: Store, out: BinaryIO, options: WriteOptions, skos: BinaryIO | None = None
) -> list[str]:
    """With `skos`, the same pass writes SKOS in Turtle there: reading is half the work."""
    if options.profile not in _PROFILES:
        raise ExportError.saying(
            'There is no profile "%(name)s". Use compact or pairwise.', name=options.profile
        )
    publication = Publication(store, options)
    outputs = [Output(_PROFILES[options.profile](publication), out, options.syntax)]
    if skos:
        outputs.append(Output(Skos(publication), skos, "ttl"))
    return publish(publication, *outputs)
