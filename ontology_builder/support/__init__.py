"""What any package may need: files, memory, processes and progress."""

from ontology_builder.support.processes import call

__all__ = ["call"]
