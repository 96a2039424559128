"""What a library chooses for its vocabulary. Settings are kept in the store."""

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

from ontology_builder.errors import HeadingsError
from ontology_builder.model.headings import Heading, Ref, Term
from ontology_builder.text.parts import tidy

_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:(?:[^\x00-\x20\x7f-\x9f<>\"{}|\\^`%]|%[0-9A-Fa-f]{2})+")


@dataclass(frozen=True, slots=True)
class Settings:
    base_iri: str = "http://localhost:8000/"
    """URIs are this and the navigator's paths, so they resolve where it is served."""
    title: str = "Subject headings"
    vocabulary_id: str = "headings"
    """The vocabulary's name in the Skosmos API."""
    catalogue_url: str = ""
    """A search of the library's own catalogue, with `{heading}` where the heading goes."""
    references: str = ""
    """The stores that the workbench consults, parted as the folders of `PATH` are."""
    dictionaries: str = ""
    """The dictionaries that `suggest` uses if it is given none, parted likewise."""
    agency: str = "headings"
    """The library's MARC organisation code, which stands beside the numbers of its records."""
    subject_system: str = "local"
    """The vocabulary's MARC source code, as a title's subject field gives it in `$2`."""

    def reference_paths(self) -> list[Path]:
        return [Path(path) for path in self.references.split(os.pathsep) if path]

    def dictionary_paths(self) -> list[Path]:
        return [Path(path) for path in self.dictionaries.split(os.pathsep) if path]

    def heading_uri(self, heading: Heading | Ref) -> str:
        return heading.iri or f"{self.base_iri}headings/{heading.id}"

    def subdivision_uri(self, subdivision: Term) -> str:
        return f"{self.base_iri}subdivisions/{subdivision.id}"

    def context_uri(self, context: Term) -> str:
        return f"{self.base_iri}contexts/{context.id}"

    def changed(self, **values: str | None) -> "Settings":
        """These settings with some values checked and replaced. None leaves a value as it is."""
        checked = {}
        for name, value in values.items():
            if name not in _CHECKS:
                raise HeadingsError(f'There is no setting "{name}". Use {", ".join(_CHECKS)}.')
            if value is not None:
                checked[name] = _CHECKS[name](value if name in _PATHS else tidy(value))
        return replace(self, **checked)


def _base_iri(value: str) -> str:
    if not _IRI.fullmatch(value) or "#" in value[:-1] or not value.isprintable():
        raise HeadingsError(
            f'The base IRI "{value}" is not an absolute IRI. '
            "Give one such as https://library.example.org/subjects/."
        )
    return value if value.endswith(("/", "#", ":")) else value + "/"


def _title(value: str) -> str:
    if not value or not value.isprintable():
        raise HeadingsError("The title must be printable text, and not empty.")
    return value


def _vocabulary_id(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_-]+", value):
        raise HeadingsError(f'The vocabulary id "{value}" may hold only A-Z, 0-9, "-" and "_".')
    return value


def _catalogue_url(value: str) -> str:
    if value and not (value.startswith(("http://", "https://")) and "{heading}" in value):
        raise HeadingsError(
            "The catalogue URL must start with http:// or https:// and hold {heading}, as in "
            "https://opac.example.org/search?subject={heading}."
        )
    return value


def _files(value: str) -> str:
    paths = [Path(path).absolute() for path in value.split(os.pathsep) if path]
    for path in paths:
        if not path.is_file():
            raise HeadingsError(f"{path}: there is no such file.")
    return os.pathsep.join(map(str, paths))


def _agency(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9:/-]{0,15}", value):
        raise HeadingsError(
            f'The agency "{value}" is not a MARC organisation code or an ISIL, such as GR-AtEVE: '
            'up to 16 of A-Z, 0-9, "-", "/" and ":".'
        )
    return value


def _subject_system(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9/._-]{0,31}", value):
        raise HeadingsError(
            f'The subject system "{value}" is not a source code, such as lcsh, nlgsh or local.'
        )
    return value


_PATHS = ("references", "dictionaries")
_CHECKS = {
    "base_iri": _base_iri,
    "title": _title,
    "vocabulary_id": _vocabulary_id,
    "catalogue_url": _catalogue_url,
    **dict.fromkeys(_PATHS, _files),
    "agency": _agency,
    "subject_system": _subject_system,
}
