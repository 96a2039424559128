"""Writes the store as MARC 21 authority records."""

from typing import BinaryIO

from ontology_builder.store.database import Store
from ontology_builder.writers.marc import write_records
from ontology_builder.writers.options import WriteOptions


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    return write_records(store, out, options, "marc21")
