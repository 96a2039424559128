"""What an import did with each row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from ontology_builder.model.records import Location, Notice, Rejected

Outcome = Literal["added", "updated", "merged", "unchanged", "skipped", "rejected"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)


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
    applied: bool = False
    """False after a dry run, and when `strict` met a rejected row."""

    @property
    def warnings(self) -> list[Notice]:
        return [notice for notice in self.notices if notice.level == "warning"]

    def warn(self, place: Location, message: str) -> None:
        self.notices.append(Notice(place, message))

    def to_json(self) -> dict[str, Any]:
        return {
            "files": self.files,
            "applied": self.applied,
            "rows": self.rows.total(),
            **{outcome: self.rows[outcome] for outcome in OUTCOMES},
            "new": {"headings": self.headings, "implied": self.implied, "titles": self.titles},
            "guessed": self.guessed,
            "skipped_by_cause": dict(self.skipped),
            "rejections": [{**_where(row.place), "cause": row.cause} for row in self.rejected],
            "merges": [{**_where(row.place), "message": row.message} for row in self.merges],
            "notices": [
                {**_where(notice.place), "level": notice.level, "message": notice.message}
                for notice in self.notices
            ],
        }

    def to_text(self, most: int | None = None) -> str:
        """The report for a person, with at most `most` lines in each list."""
        read = [(n.place, n.message) for n in self.notices if n.level == "info"]
        lines = [
            *_section("How the files were read", read, most),
            *self._counts(),
            *_section("Entered more than once", [(n.place, n.message) for n in self.merges], most),
            *_section("Worth a look", [(n.place, n.message) for n in self.warnings], most),
            *_section("Rejected", self.rejected, most),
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
        if self.guessed:
            yield f"Subdivisions whose kind was guessed: {self.guessed:,}"
        yield ""


def _where(place: Location) -> dict[str, Any]:
    return {"file": place.file, "sheet": place.sheet, "row": place.number}


def _section(title: str, rows: Sequence[tuple[Location, str]], most: int | None) -> Iterator[str]:
    if not rows:
        return
    yield f"{title}:"
    for place, message in rows[:most]:
        yield f"  {place}: " + message.replace("\n", "\n    ")
    if most is not None and len(rows) > most:
        yield f"  … and {len(rows) - most:,} more; --json lists them all."
    yield ""
