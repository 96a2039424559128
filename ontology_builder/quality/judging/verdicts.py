"""What the judge says of a string."""

from typing import Literal, NamedTuple, get_args

from ontology_builder.model import Label
from ontology_builder.quality.judging.found import Found
from ontology_builder.quality.judging.strings import stated_kind
from ontology_builder.text import key

Verdict = Literal[
    "established", "built", "outdated", "ambiguous", "invalid", "unknown", "unchecked"
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
SOUND: tuple[Verdict, ...] = ("established", "built")
FAULTY: tuple[Verdict, ...] = ("outdated", "ambiguous", "invalid")


class Head(NamedTuple):
    """The heading that a string begins with, where the fault lies there and not in what follows."""

    length: int
    """In parts."""
    successors: tuple[str, ...] = ()
    """What each of the judgement's options has in its place."""


class Judgement(NamedTuple):
    verdict: Verdict
    why: str = ""
    proposed: Label | None = None
    certain: bool = False
    """Whether `proposed` may be applied without a look."""
    heading: Found | None = None
    """The heading that the string is or begins with, once it is as proposed."""
    choices: tuple[Label, ...] = ()
    same_record: bool = True
    """Whether the heading's record is the one that the old string named."""
    head: Head | None = None

    @property
    def options(self) -> tuple[Label, ...]:
        """What a cataloguer may choose from."""
        return self.choices or ((self.proposed,) if self.proposed else ())


def with_head(label: Label, length: int, new: Label) -> Label:
    """A string with a new heading in place of its first parts. Subdivisions keep their codes."""
    rest = label.subdivisions[length - 1 :]
    coded = {key(use.text): use.kind for use in label.subdivisions if stated_kind(use)}
    own = []
    for use in new.subdivisions:
        kinds = {coded.get(key(use.text)), stated_kind(use)}
        is_as_coded = key(use.text) in coded and (None in kinds or kinds == {"topical", "form"})
        own.append(use._replace(kind=coded[key(use.text)], guessed=False) if is_as_coded else use)
    # The new heading may end in the very subdivision that followed the old one.
    is_repeated = own and rest and key(own[-1].text) == key(rest[0].text)
    return new._replace(subdivisions=(*own, *rest[bool(is_repeated) :]))
