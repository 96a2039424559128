"""Store in, file out.

A writer is a module with one function:

    write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]

It streams, in a stable order, and returns a sentence for each kind of thing that it had to leave
out or change. It raises `ExportError` if it cannot do as asked. MARC's also takes a `flavour`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ontology_builder.errors import ExportError
from ontology_builder.formats.marc import FLAVOUR_NAMES
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress
from ontology_builder.text.messages import message
from ontology_builder.writers.cache import (
    edition as export_edition,
    kept as kept_export,
    place as export_path,
)
from ontology_builder.writers.options import WriteOptions

__all__ = [
    "FLAVOUR_NAMES",
    "FORMATS",
    "Format",
    "WriteOptions",
    "address_remarks",
    "choose_format",
    "export_edition",
    "export_path",
    "kept_export",
    "write",
    "write_table",
]


class Format(NamedTuple):
    module: str
    syntaxes: tuple[str, ...]
    """The endings that it writes. The first is its default."""
    public: bool
    """A public format leaves out drafts, staff notes and addresses."""


# An ending alone means the first format that writes it.
FORMATS = {
    "skos": Format("ontology_builder.writers.rdf", ("ttl", "rdf", "nt", "jsonld"), True),
    "marc21": Format("ontology_builder.writers.marc", ("mrc", "xml", "mrk"), False),
    "unimarc": Format("ontology_builder.writers.marc", ("mrc", "xml", "mrk"), False),
    "owl": Format("ontology_builder.writers.owl", ("owl", "rdf", "ttl", "nt", "jsonld"), True),
    "sheet": Format("ontology_builder.writers.sheet", ("xlsx", "csv", "tsv"), False),
    "thesaurus": Format("ontology_builder.writers.thesaurus", ("txt", "html"), True),
}


def choose_format(path: Path, name: str | None) -> tuple[str, str]:
    """The format and syntax for a file, from its ending and the format asked for, if any."""
    ending = path.suffix.lower().removeprefix(".")
    by_ending = [key for key, entry in FORMATS.items() if ending in entry.syntaxes]
    if name is None:
        if not by_ending:
            raise ExportError.saying(
                "%(file)s: its ending names no format. Use .ttl, .rdf, .nt or .jsonld for SKOS, "
                ".owl for OWL, .mrc, .xml or .mrk for MARC, .xlsx or .csv for a sheet, .txt or "
                ".html for the printed thesaurus, or give --format.",
                file=path,
            )
        return by_ending[0], ending
    if name not in FORMATS:
        raise ExportError.saying(
            'There is no format "%(name)s". Choose from %(choices)s.',
            name=name,
            choices=", ".join(FORMATS),
        )
    syntaxes = FORMATS[name].syntaxes
    if ending in syntaxes:
        return name, ending
    if ending in ("xml", "owl") and "rdf" in syntaxes:
        return name, "rdf"
    if by_ending:
        endings = ", ".join(f".{syntax}" for syntax in syntaxes)
        raise ExportError.saying(
            "%(file)s: %(name)s cannot be written as .%(ending)s. Use %(endings)s.",
            file=path,
            name=name,
            ending=ending,
            endings=endings,
        )
    return name, syntaxes[0]


def write(
    store: Store,
    out: BinaryIO,
    name: str,
    options: WriteOptions,
    progress: Progress | None = None,
    **also: object,
) -> list[str]:
    """Write one format from one state of the store, whatever is edited meanwhile.

    `also` has further arguments for that format's writer.
    """
    chosen = FORMATS[name]
    if options.since and (name not in FLAVOUR_NAMES or options.under):
        raise ExportError.saying(
            "Only the whole vocabulary's MARC records can be limited to those that changed. To "
            "see what changed, compare two releases."
        )
    with store.snapshot(), collecting_less():
        view = store.public() if chosen.public else store
        if name in FLAVOUR_NAMES and not options.drafts:
            view = view.without_drafts()
        if progress:
            total = None if options.under or options.since else headings.count(view)
            options = replace(options, advance=_counter(progress, "Writing", total))
        more = {"flavour": name} if name in FLAVOUR_NAMES else also
        remarks: list[str] = import_module(chosen.module).write(view, out, options, **more)
    return remarks


def address_remarks(store: Store, name: str) -> list[str]:
    """What to say of an export in this format, if its IRIs would resolve for nobody else."""
    said = message(
        "Its IRIs name localhost, which nobody else can reach. Set the base IRI before you "
        "publish it."
    )
    return [said] if name in ("skos", "owl") and store.settings.is_local else []


def write_table(
    out: BinaryIO, syntax: str, titles: Sequence[str], rows: Iterable[list[str]], name: str
) -> None:
    """Write rows of text under their titles, as a workbook, CSV or TSV."""
    from ontology_builder.writers import sheet

    sheet.write_table(out, syntax, titles, rows, name)


def _counter(progress: Progress, stage: str, total: int | None) -> Callable[[int], None]:
    done = 0

    def advance(written: int) -> None:
        nonlocal done
        done += written
        progress(stage, done, total)

    return advance
