"""What a rule reports, and how that is put into words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from ontology_builder.model import Ref
from ontology_builder.quality.checks.fixes import Fix, Unmap
from ontology_builder.quality.checks.wording import WORDING, WORDS
from ontology_builder.store.dismissals import Dismissal
from ontology_builder.store.queries.heading_rows import Seen
from ontology_builder.text.messages import Message, cldr, languages, message

Severity = Literal["error", "warning", "info"]

_MOST_QUOTED = 6
_OF_TERMS = ("near-duplicate", "rival-translations")
"""Their headings only show where a term is used, so another heading is no new case."""


class Word(str):
    """A code, such as a kind of subdivision, that each language has a word for."""


class Language(str):
    """A language tag, which is shown with its name."""


Value = str | int | tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Fault:
    """A finding as a rule yields it, with headings named by their row numbers."""

    case: str
    """Which of the rule's messages tells of it."""
    headings: Sequence[int]
    """Those that the message names as %(0)s, %(1)s and so on."""
    values: Mapping[str, Value] = field(default_factory=dict)
    others: Sequence[int] = ()
    """More headings, which are listed after those in alphabetical order."""
    fix: Fix | None = None
    about: str | None = None
    """What makes it the same fault another day. By default it is the headings and the texts
    that the message names or, where it names no heading, all the others."""
    weight: int = 0
    """The findings of a rule are listed heaviest first, and then in alphabetical order."""


@dataclass(frozen=True, slots=True)
class Finding:
    """Something for a cataloguer to look at."""

    id: str
    """The same for as long as the fault is, and so what a dismissal remembers."""
    rule: str
    severity: Severity
    seen: tuple[Seen, ...] = field(repr=False)
    case: str = field(repr=False)
    values: Mapping[str, Value] = field(repr=False)
    fix: Fix | None = field(repr=False)
    dismissed: bool = False

    @property
    def headings(self) -> list[Ref]:
        return [own.ref for own in self.seen]

    @property
    def message(self) -> str:
        return self.message_in("en")

    def is_among(self, dismissed: Mapping[str, Dismissal]) -> bool:
        """Whether it was dismissed, and has listed no other heading since."""
        found = dismissed.get(self.id)
        if found is None or self.rule in _OF_TERMS:
            return found is not None
        return all(own.n in found.cases for own in self.seen)

    def message_in(self, lang: str) -> str:
        return self._worded(self.case, lang)

    def fix_in(self, lang: str) -> str:
        """What its fix would do, or nothing if it has none."""
        case = "unmap" if isinstance(self.fix, Unmap) else "fix"
        return self._worded(case, lang) if self.fix else ""

    def _worded(self, case: str, lang: str) -> str:
        lang = lang if lang in languages() else "en"
        values = {**{str(n): own.ref.label for n, own in enumerate(self.seen[:3])}, **self.values}
        shown = {name: _shown(value, lang) for name, value in values.items()}
        return WORDING[self.rule][case].into(lang) % shown

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "rule": self.rule,
            "severity": self.severity,
            "headings": [{"id": ref.id, "label": ref.label} for ref in self.headings],
            "message": self.message,
            "fix": self.fix_in("en") or None,
            "dismissed": self.dismissed,
        }


def _shown(value: Value, lang: str) -> str:
    if isinstance(value, Message):
        return value.into(lang)
    if isinstance(value, Word):
        return WORDS[value].into(lang)
    if isinstance(value, Language):
        return _language(value, lang)
    if isinstance(value, int):
        return f"{value:,}".replace(",", cldr(lang).number_symbols["latn"]["group"])
    if isinstance(value, str):
        return message("“%(text)s”", text=value).into(lang)
    shown = [_shown(one, lang) for one in value[:_MOST_QUOTED]]
    if len(value) > _MOST_QUOTED:
        return ", ".join([*shown, "…"])
    if len(shown) < 2:
        return "".join(shown)
    listed = message("%(others)s and %(last)s", others=", ".join(shown[:-1]), last=shown[-1])
    return listed.into(lang)


@cache
def _language(tag: str, lang: str) -> str:
    import icu

    name = icu.Locale(tag).getDisplayName(icu.Locale(str(cldr(lang))))
    return tag if name == tag else f"{name} ({tag})"
