"""A subject field as a whole: its tag, its vocabulary, its words and its identifiers."""

from typing import NamedTuple

from ontology_builder.formats.marc.labels import is_word
from ontology_builder.formats.marc.punctuation import clean, without_final_stop
from ontology_builder.formats.marc.record import Field, Flavour
from ontology_builder.readers.marc.titles.subjects import SUBJECT_TAGS

AUTHORITY_CODE: dict[Flavour, str] = {"marc21": "0", "unimarc": "3"}
"""The subfield that holds the number or IRI of an authority record."""
NUMBER_CODES: dict[Flavour, str] = {"marc21": "019", "unimarc": "39"}
"""With those that go along with it: `$1` names the thing itself, and `$9` is Koha's link."""


class Subject(NamedTuple):
    field: Field
    flavour: Flavour
    scheme: str
    is_own: bool
    """Whether its vocabulary is the library's own, whatever its name."""

    @property
    def as_read(self) -> Field:
        """A local field, such as 690, under the tag of the field that it imitates."""
        return self.field._replace(tag=SUBJECT_TAGS[self.flavour].get(self.field.tag, ""))

    @property
    def has_fixed_tag(self) -> bool:
        """Local fields hold any kind of heading, and a genre field may hold a topic of LCSH."""
        return self.as_read.tag != self.field.tag or self.field.tag in ("655", "608", "648", "647")

    @property
    def numbers(self) -> list[str]:
        return self.field.values(AUTHORITY_CODE[self.flavour])

    @property
    def identity(self) -> str:
        """The field as a report shows it: without its punctuation, its role or its volume."""
        field, tag, pieces = self.field, self.as_read.tag, []
        for code, text in field.subfields:
            if is_word(code, tag, self.flavour):
                pieces.append(f"${code}{without_final_stop(clean(text))}")
            elif code in f"2{NUMBER_CODES[self.flavour]}":
                pieces.append(f"${code}{clean(text)}")
        return f"{field.tag} {field.indicators.replace(' ', '#')} {''.join(pieces)}"
