"""Puts an export where it is wanted: in a file, or in another library's objects."""

import io
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ontology_builder.errors import ExportError
from ontology_builder.store import Store
from ontology_builder.store.copies import files_of
from ontology_builder.support import Progress
from ontology_builder.support.overwriting import Outputs
from ontology_builder.writers import FORMATS, WriteOptions, address_remarks, choose_format, write

if TYPE_CHECKING:
    import rdflib


def export(
    store: Store,
    path: Path,
    format: str | None,
    options: WriteOptions,
    progress: Progress | None,
    *,
    force: bool = False,
) -> list[str]:
    """Write a file, whole or not at all, in the syntax that its ending names."""
    outputs = Outputs([path], files_of(store), force=force)
    name, syntax = choose_format(path, format)
    if name != "owl" and (options.nest or options.profile != "compact"):
        raise ExportError(
            f"{path}: a profile and nesting apply to OWL alone. "
            "End the name in .owl, or give --format owl."
        )
    if options.lang and name != "thesaurus":
        raise ExportError(f"{path}: only the printed thesaurus is in one language.")
    if options.drafts and FORMATS[name].public:
        raise ExportError(f"{path}: this format is for the public, and never has drafts.")
    with outputs.writing(path) as out:
        remarks = write(store, out, name, replace(options, syntax=syntax), progress)
    return [*remarks, *address_remarks(store, name)]


def to_rdflib(store: Store, format: str, options: WriteOptions) -> "rdflib.Graph":
    import rdflib

    return rdflib.Graph().parse(_in_memory(store, format, options), format=options.syntax)


def to_owlready2(store: Store, options: WriteOptions) -> Any:
    import owlready2

    ontology = owlready2.World().get_ontology(store.settings.base_iri)
    return ontology.load(fileobj=_in_memory(store, "owl", options), format="rdfxml")


def _in_memory(store: Store, format: str, options: WriteOptions) -> io.BytesIO:
    write(store, buffer := io.BytesIO(), format, options)
    buffer.seek(0)
    return buffer
