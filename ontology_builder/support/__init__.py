"""What any package may need: files, memory, processes and progress."""

from ontology_builder.support.processes import call
from ontology_builder.support.progress import Progress

__all__ = ["Progress", "call"]
