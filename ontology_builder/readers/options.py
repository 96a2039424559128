"""What a user can tell the readers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.columns import column_letter
from ontology_builder.text.identity import key
from ontology_builder.text.language import language_tag


@dataclass(frozen=True, slots=True)
class ReadOptions:
    lang: str | None = None
    """The language of labels whose column or record names none."""
    encoding: str | None = None
    sheets: Sequence[str] = ()
    """The sheets of a workbook to read, instead of all."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """What a column holds, by its title or letter: `{"Term": "heading"}`."""
    marc: Literal["marc21", "unimarc"] | None = None
    schemes: Sequence[str] = ()
    """The vocabularies whose subjects to take from titles."""
    plain: bool = False
    """Whether each line of a text file is a heading, whatever the file looks like."""
    titles_only: bool = False
    """Whether a sheet is read for its titles, and so needs no column of subjects."""

    def title_of(self, at: int, title: str) -> str:
        """What `columns` says that a column holds, by its title, letter or number; or its title."""
        asked = {key(name): role for name, role in self.columns.items()}
        names = (key(title), key(column_letter(at)), str(at + 1)) if asked else ()
        return next((asked[name] for name in names if name in asked), title)

    def __post_init__(self) -> None:
        for name in ("sheets", "schemes"):
            if isinstance(one := getattr(self, name), str):
                object.__setattr__(self, name, (one,))
        if self.lang is not None:
            tag = language_tag(self.lang)
            if tag is None:
                raise InputError.saying(
                    "“%(value)s” is not a language code. Give one such as el or en.",
                    value=self.lang,
                )
            object.__setattr__(self, "lang", tag)
