"""A proposal, what it offers, and the operations that would carry an offer out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ontology_builder.editing.operations import Operation
from ontology_builder.model import Ref, Term
from ontology_builder.model.terms import TermRole
from ontology_builder.store.database import Store
from ontology_builder.store.proposals import State

MOST_OFFERS = 5
SUGGESTED = ("match", "place", "broader")
"""The kinds whose offers are scored candidates."""


class Offer(NamedTuple):
    """One way to settle a proposal: a candidate, with the evidence for it."""

    label: str
    uri: str | None = None
    score: float = 1.0
    why: Sequence[str] = ()
    """A few words for each piece of evidence. A `message` is translated when it is shown."""
    operations: Sequence[Operation] = ()
    concept: str | None = None
    """The id of the reference's concept or, once it is filed, the key of its copy."""
    heading: str | None = None
    """The id of our own heading, if that is what is offered."""
    reference: Store | None = None
    """Until it is filed."""


class Premise(NamedTuple):
    """Something that was true of a heading when a proposal was made, and that it relies on."""

    heading: str
    label: str
    field: str
    digest: str


@dataclass(frozen=True, slots=True)
class Proposal:
    kind: str
    """`match`, `place`, `broader`, `rename`, `withdrawn`, or what a person asked for."""
    about: Ref | Term | None
    """A heading, a subdivision or a qualifier. Once it is gone, None."""
    offers: Sequence[Offer]
    """The best first."""
    sure: bool = False
    settles: int = 1
    """How many headings."""
    reason: str = ""
    # The queue gives it the rest.
    id: str = ""
    term: str = ""
    lang: str = ""
    author: str = ""
    by_person: bool = False
    time: str = ""
    state: State = "open"
    chosen: int | None = None
    decider: str | None = None
    decided: str | None = None
    change: int | None = None
    overtaken: str = ""
    """Why it can no longer be applied, if events have overtaken it."""
    form: Mapping[str, Any] | None = None
    """What its author sent, for whoever amends it. The library does not look inside."""
    version: str = ""
    """Differs whenever what it offers does."""
    amended: bool = False
    role: TermRole | None = None
    """Whether it is about a subdivision or a qualifier. One text may be both, and a heading too."""

    @property
    def exact_id(self) -> str:
        """Names it as it is now. By this it is accepted only if nobody has changed it since."""
        return f"{self.id}@{self.version}"

    @property
    def heading(self) -> Ref | None:
        return self.about if isinstance(self.about, Ref) else None
