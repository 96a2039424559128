"""What a library chooses for its vocabulary. Settings are kept in the store."""

import json
import os
import re
from base64 import b64decode, b64encode
from dataclasses import dataclass, replace
from pathlib import Path

from ontology_builder.errors import HeadingsError
from ontology_builder.model.headings import Heading, Ref, Term
from ontology_builder.text.language import language_tag
from ontology_builder.text.parts import tidy

WORDED = ("title", "description", "about")
LOGO_BYTES = 200 * 1024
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
    record_url: str = ""
    """A title's page in that catalogue, with `{id}` where the number of its record goes."""
    example: str = ""
    """The label or id of the heading that the home page shows. If empty, one is picked."""
    references: str = ""
    """The stores that the workbench consults, parted as the folders of `PATH` are."""
    dictionaries: str = ""
    """The dictionaries that `suggest` uses if it is given none, parted likewise."""
    lcsh_url: str = "https://id.loc.gov/download/authorities/subjects.madsrdf.jsonld.gz"
    """Where LCSH is downloaded from, when someone asks for it."""
    agency: str = "headings"
    """The library's MARC organisation code, which stands beside the numbers of its records."""
    subject_system: str = "local"
    """The vocabulary's MARC source code, as a title's subject field gives it in `$2`."""

    description: str = ""
    about: str = ""
    """The text of the About page. A blank line parts its paragraphs."""
    translations: str = ""
    """The title, description and About page in each language, as JSON: see `wordings`."""
    publisher: str = ""
    licence: str = ""
    """Its address, or its name."""
    contact: str = ""
    """An e-mail address, or a page."""
    logo: str = ""
    """A picture, as a `data:` URI, so that a copy of the store has it too."""

    def wordings(self, name: str) -> dict[str, str]:
        """One of `WORDED` by language. The one for any other language is under no code."""
        own = {"": getattr(self, name), **json.loads(self.translations or "{}").get(name, {})}
        return {lang: text for lang, text in own.items() if text}

    def worded(self, name: str, lang: str) -> tuple[str, str]:
        """One of `WORDED` in a language or else in another, with the language that it is in."""
        own = self.wordings(name)
        if len(own) > 1 and own.get("") == Settings().title:
            del own[""]
        best = next((x for x in (lang, lang.partition("-")[0], *own) if x in own), "")
        return own.get(best, ""), best

    def picture(self) -> tuple[str, bytes]:
        """The logo's media type and content."""
        media_type, _, data = self.logo.removeprefix("data:").partition(";base64,")
        return media_type, b64decode(data)

    @property
    def is_local(self) -> bool:
        """Whether its IRIs name this machine, and so will not resolve for anyone else."""
        return is_local(self.base_iri)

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

    def changed(self, lang: str | None = None, **values: str | None) -> "Settings":
        """These settings with some values checked and replaced. None leaves a value as it is.

        With `lang`, the title, description and About page are given in that language.
        """
        checked, translations = {}, json.loads(self.translations or "{}")
        if lang and not (lang := language_tag(code := lang)):
            raise HeadingsError.saying(
                '"%(code)s" is not the code of a language, such as el or en.', code=code
            )
        for name, value in values.items():
            if name not in _CHECKS:
                raise HeadingsError.saying(
                    'There is no setting "%(name)s". Use %(choices)s.',
                    name=name,
                    choices=", ".join(_CHECKS),
                )
            if value is None:
                continue
            value = value if name in (*_PATHS, "about", "logo") else tidy(value)
            if lang and name in WORDED:
                own = {**translations.get(name, {}), lang: value and _CHECKS[name](value)}
                translations[name] = {code: text for code, text in own.items() if text}
            else:
                checked[name] = _CHECKS[name](value)
        translations = {name: own for name, own in translations.items() if own}
        kept = json.dumps(translations, ensure_ascii=False, sort_keys=True) if translations else ""
        return replace(self, translations=kept, **checked)


def _base_iri(value: str) -> str:
    if not _IRI.fullmatch(value) or "#" in value[:-1] or not value.isprintable():
        raise HeadingsError.saying(
            'The base IRI "%(value)s" is not an absolute IRI. Give one such as '
            "https://library.example.org/subjects/.",
            value=value,
        )
    return value if value.endswith(("/", "#", ":")) else value + "/"


def _title(value: str) -> str:
    if not value or not value.isprintable():
        raise HeadingsError.saying("The title must be printable text, and not empty.")
    return value


def _vocabulary_id(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_-]+", value):
        raise HeadingsError.saying(
            'The vocabulary id "%(value)s" may hold only A-Z, 0-9, "-" and "_".', value=value
        )
    return value


def _catalogue_url(value: str) -> str:
    if value and not (value.startswith(("http://", "https://")) and "{heading}" in value):
        raise HeadingsError.saying(
            "The catalogue URL must start with http:// or https:// and hold {heading}, as in "
            "https://opac.example.org/search?subject={heading}."
        )
    return value


def _record_url(value: str) -> str:
    if value and not (value.startswith(("http://", "https://")) and "{id}" in value):
        raise HeadingsError.saying(
            "The record URL must start with http:// or https:// and hold {id}, as in "
            "https://opac.example.org/record/{id}."
        )
    return value


def _lcsh_url(value: str) -> str:
    if value and not (value.startswith(("http://", "https://")) and _IRI.fullmatch(value)):
        raise HeadingsError.saying("The address of LCSH must start with http:// or https://.")
    return value or Settings().lcsh_url


def _files(value: str) -> str:
    paths = [Path(path).absolute() for path in value.split(os.pathsep) if path]
    for path in paths:
        if not path.is_file():
            raise HeadingsError.saying("%(file)s: there is no such file.", file=path)
    return os.pathsep.join(map(str, paths))


def _agency(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9:/-]{0,15}", value):
        raise HeadingsError.saying(
            'The agency "%(value)s" is not a MARC organisation code or an ISIL, such as GR-AtEVE: '
            'up to 16 of A-Z, 0-9, "-", "/" and ":".',
            value=value,
        )
    return value


def is_local(iri: str) -> bool:
    """Whether an IRI names this machine or a file on it."""
    return bool(re.match(r"https?://(localhost|127\.0\.0\.1|\[::1\])[:/]|file:", iri))


def _subject_system(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9/._-]{0,31}", value):
        raise HeadingsError.saying(
            'The subject system "%(value)s" is not a source code, such as lcsh, nlgsh or local.',
            value=value,
        )
    return value


def _line(value: str) -> str:
    if not value.isprintable():
        raise HeadingsError.saying(
            "%(value)s has a character that cannot be printed.", value=repr(value[:40])
        )
    return value


def _paragraphs(value: str) -> str:
    paragraphs = (_line(tidy(own)) for own in re.split(r"\n\s*\n", value))
    return "\n\n".join(filter(None, paragraphs))


def _logo(path: str) -> str:
    if not path:
        return ""
    try:
        with Path(path).open("rb") as file:
            data = file.read(LOGO_BYTES + 1)
    except OSError as error:
        raise HeadingsError.saying(
            "%(file)s: cannot be read (%(cause)s).", file=path, cause=error.strerror
        ) from None
    kind = next((kind for kind, sign in _PICTURES.items() if re.match(sign, data, re.DOTALL)), None)
    if kind is None or len(data) > LOGO_BYTES:
        raise HeadingsError.saying(
            "%(file)s: a logo must be a PNG, JPEG, WebP or SVG picture of up to %(most)s KB.",
            file=Path(path).name,
            most=LOGO_BYTES // 1024,
        )
    return f"data:image/{kind};base64,{b64encode(data).decode()}"


_PICTURES = {
    "png": rb"\x89PNG",
    "jpeg": rb"\xff\xd8\xff",
    "webp": rb"RIFF....WEBP",
    "svg+xml": rb".{0,1000}?<svg[\s>]",
}
_PATHS = ("references", "dictionaries")
_CHECKS = {
    "base_iri": _base_iri,
    "title": _title,
    "vocabulary_id": _vocabulary_id,
    "catalogue_url": _catalogue_url,
    "record_url": _record_url,
    **dict.fromkeys(_PATHS, _files),
    "lcsh_url": _lcsh_url,
    "agency": _agency,
    "subject_system": _subject_system,
    **dict.fromkeys(("description", "publisher", "licence", "contact", "example"), _line),
    "about": _paragraphs,
    "logo": _logo,
}
