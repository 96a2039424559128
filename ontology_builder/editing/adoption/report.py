"""What `enrich` matched, what it brought in, and what it left for a cataloguer to decide."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

from ontology_builder.model.reports import ImportReport, section

Ground = Literal["identifier", "label", "variant"]
GROUNDS: tuple[Ground, ...] = get_args(Ground)
"""What a match rests on, the surest first."""
Addition = Literal["labels", "variants", "notes", "mappings", "broader", "related"]


class Named(NamedTuple):
    """A heading of ours with its id, or one of the reference with its IRI, if it has one."""

    id: str | None
    label: str

    def __str__(self) -> str:
        return f'"{self.label}"' + (f" ({self.id})" if self.id else "")


class Match(NamedTuple):
    heading: Named
    concept: Named
    by: Ground | None
    """None for a heading that was made, as a broader term."""
    added: list[tuple[Addition, str]]


class Ambiguity(NamedTuple):
    heading: Named
    candidates: Sequence[Named]
    cause: str


class Withheld(NamedTuple):
    heading: Named
    message: str


@dataclass
class EnrichReport:
    reading: ImportReport
    """How the reference's files were read."""
    matches: list[Match] = field(default_factory=list)
    new: list[Match] = field(default_factory=list)
    proposed: list[Match] = field(default_factory=list)
    """Matches that rest on a variant alone. They wait for an editor, as proposals."""
    ambiguous: list[Ambiguity] = field(default_factory=list)
    withheld: list[Withheld] = field(default_factory=list)
    """What was not brought in, because it would clash with something of ours."""
    unmatched: int = 0
    applied: bool = False

    @property
    def added(self) -> dict[str, int]:
        counts = Counter(what for x in (*self.matches, *self.new) for what, _ in x.added)
        return {"headings": len(self.new), **{what: counts[what] for what in get_args(Addition)}}

    def to_json(self) -> dict[str, Any]:
        return {
            "applied": self.applied,
            "matched": len(self.matches),
            "unmatched": self.unmatched,
            "added": self.added,
            "matches": [_match_json(match) for match in self.matches],
            "new": [_match_json(match) for match in self.new],
            "proposed": [_match_json(match) for match in self.proposed],
            "ambiguous": [
                {
                    "heading": heading._asdict(),
                    "candidates": [_concept_json(concept) for concept in candidates],
                    "cause": cause,
                }
                for heading, candidates, cause in self.ambiguous
            ],
            "withheld": [{"heading": x._asdict(), "message": why} for x, why in self.withheld],
            "reference": {
                key: value
                for key, value in self.reading.to_json().items()
                if key in ("files", "rows", "rejected", "rejections", "notices")
            },
        }

    def to_text(self, most: int | None = None) -> str:
        """The report for a person. `most` bounds each list but that of ambiguous matches."""
        fruitful = [_match_text(match) for match in self.matches if match.added]
        ambiguous = [
            f"{heading}: {cause}" + "".join(f"\n      {concept}" for concept in candidates)
            for heading, candidates, cause in self.ambiguous
        ]
        lines = [
            *self._counts(),
            *section("Enriched", fruitful, most),
            *section("New broader terms", [_match_text(match) for match in self.new], most),
            *section("Proposed, and not applied", list(map(_match_text, self.proposed)), most),
            *section("Ambiguous, and not applied", ambiguous, None),
            *section("Not brought in", [f"{x}: {why}" for x, why in self.withheld], most),
            *section("Rejected", [f"{at}: {why}" for at, why in self.reading.rejected], most),
        ]
        return "\n".join(lines).rstrip()

    def _counts(self) -> Iterator[str]:
        grounds = Counter(match.by for match in self.matches)
        by = ", ".join(f"{grounds[ground]:,} by {ground}" for ground in GROUNDS if grounds[ground])
        yield f"Headings in the reference: {self.reading.headings:,}"
        yield f"Matched: {len(self.matches):,}" + f" ({by})" * bool(by)
        yield f"Proposed to an editor, since only a variant fits: {len(self.proposed):,}"
        yield f"Ambiguous: {len(self.ambiguous):,}"
        yield f"Not found: {self.unmatched:,}"
        yield ""
        yield "Brought in:"
        for what, count in self.added.items():
            yield f"  {_LINKS[what] + ' links' if what in _LINKS else what:<10}{count:>9,}"
        yield ""


def _concept_json(concept: Named) -> dict[str, str | None]:
    return {"iri": concept.id, "label": concept.label}


def _match_json(match: Match) -> dict[str, Any]:
    added: dict[str, list[str]] = {}
    for what, text in match.added:
        added.setdefault(what, []).append(text)
    concept = _concept_json(match.concept)
    return {"heading": match.heading._asdict(), "concept": concept, "by": match.by, "added": added}


def _match_text(match: Match) -> str:
    shown = [
        f"{_LINKS[what]} {x}" if what in _LINKS else x for what, x in match.added if what in _SHOWN
    ]
    counted = Counter(what for what, _ in match.added if what not in _SHOWN)
    shown += [f"{n} {what if n > 1 else what.removesuffix('s')}" for what, n in counted.items()]
    found = f' = "{match.concept.label}", by {match.by}' if match.by else ""
    return f'"{match.heading.label}"{found}' + (f": {'; '.join(shown)}" if shown else "")


_LINKS = {"broader": "BT", "related": "RT"}
_SHOWN = ("labels", *_LINKS)
