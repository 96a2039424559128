"""What a user can tell the writers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class WriteOptions:
    syntax: str
    """The file ending that names the syntax, without its dot: `ttl`, `mrc`, `xlsx`."""
    profile: Literal["compact", "pairwise"] = "compact"
    nest: bool = False
    under: str | None = None
    """The id of a heading: write only its branch, with the ancestors that it needs."""
    advance: Callable[[int], None] | None = None
    """Told of each batch of headings written."""
    since: str | None = None
    """A release or a date: write only the records that have changed after it."""
    lang: str | None = None
    """That of a printed thesaurus."""
    drafts: bool = False
    """Whether MARC has drafts too. A library system would take them for headings."""
