"""What an import did with each row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

from ontology_builder.model.records import Location, Notice, Rejected

Outcome = Literal["added", "updated", "merged", "unchanged", "skipped", "rejected"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)


class Difference(NamedTuple):
    """One fact that a change added, removed or replaced."""

    heading_id: str | None
    heading: str
    """Its label today, or else its last one. Empty for a setting, a collection or a title."""
    field: str
    """`heading`, `label`, `variant`, `hidden`, `kind`, `status`, `lang`, `iri`, a type of link,
    `note`, `attribute`, `mapping`, `identifier`, `subdivisions`, `title`, `setting` or
    `collection`, or `term`: the label of a subdivision or a qualifier. A dry run also has
    `composed`, and `implied` for a new heading that is only implied."""
    detail: str
    """A label's language, a note's kind, an attribute's name, a link's designator."""
    old: str | None
    new: str | None

    @property
    def is_new(self) -> bool:
        return self.field in ("heading", "implied") and self.old is None

    def __str__(self) -> str:
        if self.is_new:
            return f"{self.heading}: new" + ", implied" * (self.field == "implied")
        if self.field == "heading":
            return f"{self.heading}: removed"
        what = self.field.replace("_", " ") + (f" ({self.detail})" if self.detail else "")
        what = f"{self.heading}: {what}" if self.heading else what
        if self.old is None or self.new is None:
            return f'{what} {"removed" if self.new is None else "added"}: "{self.new or self.old}"'
        return f'{what} "{self.old}" → "{self.new}"'


@dataclass
class ImportReport:
    files: list[str]
    rows: Counter[Outcome] = field(default_factory=Counter)
    """Every row or record counts once. A marker row counts with the entry that it belongs to."""
    skipped: Counter[str] = field(default_factory=Counter)
    """The skipped rows, by cause."""
    rejected: list[Rejected] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    merges: list[Notice] = field(default_factory=list)
    """Each row that turned out to be a heading already met."""
    headings: int = 0
    """How many headings are new to the store, the implied ones included."""
    implied: int = 0
    titles: int = 0
    """How many titles are new to the store."""
    guessed: int = 0
    """How many subdivisions were given a kind by guessing."""
    conflicts: list[Notice] = field(default_factory=list)
    """Each thing that both a file's user and a colleague have changed since its export."""
    cycles: list[Notice] = field(default_factory=list)
    withdrawn: int = 0
    """How many headings were deprecated because a new edition lacks them."""
    changes: list[Difference] = field(default_factory=list)
    """After a dry run, all that would change: first in old headings, then the new ones."""
    change: int | None = None
    """Its number in the history, if it changed anything."""
    applied: bool = False
    """False after a dry run, and when `strict` met a rejected row."""

    @property
    def warnings(self) -> list[Notice]:
        return [*self.conflicts, *self.cycles, *self.remarks]

    @property
    def remarks(self) -> list[Notice]:
        """The warnings that are neither conflicts nor cycles."""
        return [notice for notice in self.notices if notice.level == "warning"]

    def warn(self, place: Location, message: str) -> None:
        self.notices.append(Notice(place, message))

    def to_json(self) -> dict[str, Any]:
        return {
            "files": self.files,
            "applied": self.applied,
            "change": self.change,
            "rows": self.rows.total(),
            **{outcome: self.rows[outcome] for outcome in OUTCOMES},
            "new": {"headings": self.headings, "implied": self.implied, "titles": self.titles},
            "guessed": self.guessed,
            "skipped_by_cause": dict(self.skipped),
            "rejections": [row.to_json() for row in self.rejected],
            "merges": [{**row.place.to_json(), "message": row.message} for row in self.merges],
            "notices": [
                {**notice.place.to_json(), "level": notice.level, "message": notice.message}
                for notice in (*self.notices, *self.conflicts, *self.cycles)
            ],
            "conflicts": len(self.conflicts),
            "cycles": len(self.cycles),
            "withdrawn": self.withdrawn,
            "changes": [difference._asdict() for difference in self.changes],
        }

    def to_text(self, most: int | None = None) -> str:
        """The report for a person, with at most `most` lines in the lists that hold no errors."""
        read = [notice for notice in self.notices if notice.level == "info"]
        lines = [
            *_section("How the files were read", read, most),
            *self._counts(),
            *_section("Entered more than once", self.merges, most),
            *(["Would change:", *(f"  {x}" for x in self.changes), ""] if self.changes else []),
            *_section("Worth a look", self.remarks, None if self.changes else most),
            *_section("Changed by someone else too", self.conflicts, None),
            *_section("New cycles", self.cycles, None),
            *_section("Rejected", self.rejected, None),
        ]
        return "\n".join(lines).rstrip()

    def _counts(self) -> Iterator[str]:
        yield f"Rows and records read: {self.rows.total():,}"
        causes = ", ".join(f"{n:,} {cause}" for cause, n in self.skipped.most_common())
        for outcome in OUTCOMES:
            detail = f"  ({causes})" if outcome == "skipped" and causes else ""
            yield f"  {outcome:<10}{self.rows[outcome]:>9,}{detail}"
        yield ""
        yield f"New headings: {self.headings:,} ({self.implied:,} implied)"
        if self.titles:
            yield f"New titles: {self.titles:,}"
        if self.withdrawn:
            yield f"Deprecated, since this edition lacks them: {self.withdrawn:,}"
        if self.guessed:
            yield f"Subdivisions whose kind was guessed: {self.guessed:,}"
        yield ""


def _section(title: str, rows: Sequence[Notice | Rejected], most: int | None) -> Iterator[str]:
    return section(title, [f"{x[0]}: " + x[1].replace("\n", "\n    ") for x in rows], most)


def section(title: str, lines: Sequence[str], most: int | None) -> Iterator[str]:
    """A list in a report, cut short after `most` lines."""
    if lines:
        yield f"{title}:"
        yield from (f"  {line}" for line in lines[:most])
        if most is not None and len(lines) > most:
            yield f"  … and {len(lines) - most:,} more; --json lists them all."
        yield ""
