"""What any package may need: files, memory, processes and progress."""

from ontology_builder.support.processes import call, cap, start
from ontology_builder.support.progress import Progress

__all__ = ["Progress", "call", "cap", "start"]
