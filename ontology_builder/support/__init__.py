"""What any package may need: files, memory, processes and progress."""

from ontology_builder.support.processes import start

__all__ = ["start"]
