"""What `validate` found, as JSON, as text, and as a workbook whose decisions can be fed back."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ontology_builder.errors import InputError
from ontology_builder.model import Label, parse_label
from ontology_builder.model.faults import label_fault
from ontology_builder.model.records import Location, Notice, Rejected
from ontology_builder.quality.judging import FAULTY, VERDICTS, Judgement, Verdict
from ontology_builder.readers.sheet.plain_tables import named_rows
from ontology_builder.text import key, message, split_parts
from ontology_builder.writers import write_table

_MOST_RECORDS = 500
"""Of one heading, in the workbook."""
_MOST_GROUPS = 200_000
_TITLES = [
    "Heading",
    "Verdict",
    "Titles",
    "Proposed",
    "Decision",
    "Why",
    "Mended",
    "Tag",
    "Records",
]
_YES, _NO = {"yes", "y", "ok", "x", "ναι"}, {"no", "n", "keep", "οχι"}


class Judged(NamedTuple):
    """One subject field, or one line of a list."""

    record: str
    tag: str | None
    text: str
    verdict: Verdict
    proposed: str | None
    uri: str | None
    why: str


@dataclass(slots=True)
class Group:
    """All the uses of one string that is not in order."""

    first: Judged
    judgement: Judgement
    count: int = 0
    mended: int = 0
    records: list[str] = field(default_factory=list)


@dataclass
class ValidationReport:
    verdicts: Counter[Verdict] = field(default_factory=Counter)
    """How many fields or lines got each."""
    records: int = 0
    corrected: int = 0
    """How many records, or lines, have something that can be mended for certain."""
    judged: list[Judged] = field(default_factory=list)
    """Every field, unless they were handed on one by one."""
    rejected: list[Rejected] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    _groups: dict[tuple[object, ...], Group] = field(default_factory=dict)

    def count(self, judged: Judged, judgement: Judgement, *, mended: bool) -> None:
        self.verdicts[judged.verdict] += 1
        if judged.verdict not in (*FAULTY, "unknown"):
            return
        name = (judged.text, judged.tag, judged.verdict, judged.why)
        if name not in self._groups:
            if judged.verdict == "unknown" and len(self._groups) >= _MOST_GROUPS:
                return
            self._groups[name] = Group(judged, judgement._replace(heading=None))
        group = self._groups[name]
        group.count += 1
        group.mended += mended
        if len(group.records) < _MOST_RECORDS:
            group.records.append(judged.record)

    @property
    def groups(self) -> list[Group]:
        """The most used first."""
        return sorted(self._groups.values(), key=lambda own: (-own.count, own.first.text))

    @property
    def has_faults(self) -> bool:
        return bool(self.rejected) or any(self.verdicts[verdict] for verdict in FAULTY)

    def to_json(self) -> list[dict[str, Any]]:
        return [own._asdict() for own in self.judged]

    def to_text(self, most: int) -> str:
        lines = [f"Records or lines read: {self.records:,}"]
        lines += [f"  {verdict:<12}{self.verdicts[verdict]:>9,}" for verdict in VERDICTS]
        groups = self.groups
        for verdict in (*FAULTY, "unknown"):
            own = [group for group in groups if group.first.verdict == verdict]
            lines += ["", f"{verdict.capitalize()}, the most used of {len(own):,}:"] * bool(own)
            for group in own[:most]:
                proposed = f" → {group.first.proposed}" if group.first.proposed else ""
                lines += [
                    f"{group.count:>7,}  {group.first.text}{proposed}",
                    f"         {group.first.why}",
                ]
        for title, rows in (("Worth a look", self.notices), ("Not read", self.rejected)):
            lines += ["", f"{title}:", *(f"  {row[0]}: {row[1]}" for row in rows)] * bool(rows)
        return "\n".join(lines)

    def write(self, out: BinaryIO, syntax: str) -> None:
        write_table(out, syntax, _TITLES, map(_row, self.groups), "Subjects to look at")


def _row(group: Group) -> list[str]:
    first, choices = group.first, (label.text for label in group.judgement.choices)
    more = ["…"] * (group.count > len(group.records))
    return [
        first.text,
        first.verdict,
        str(group.count),
        first.proposed or " | ".join(choices),
        "",
        first.why,
        str(group.mended),
        first.tag or "",
        "; ".join([*group.records, *more]),
    ]


def is_report(path: Path) -> bool:
    """Whether a file is a report of ours, and not something to be judged."""
    if path.suffix.lower() not in (".xlsx", ".ods", ".csv"):
        return False
    try:
        rows = named_rows(path, lambda title: title if title in _TITLES else None, "")
        return any(not isinstance(row, Rejected) and "Verdict" in row[1] for row in islice(rows, 3))
    except InputError:
        return False


class Decisions:
    """What a cataloguer wrote in the Decision column of a report.

    A heading's row holds for all its records. If the row was copied, each copy holds for the
    records that it lists.
    """

    def __init__(self, path: Path | None) -> None:
        self._rows: dict[str, list[tuple[set[str], Label | None]]] = {}
        self._copies: Counter[tuple[str, str]] = Counter()
        titles = {
            key(title): title for title in ("Heading", "Proposed", "Decision", "Records", "Tag")
        }
        expected = message("Give a report of validate, with its columns Heading and Decision.")
        for row in named_rows(path, lambda x: titles.get(key(x)), expected) if path else ():
            if isinstance(row, Rejected):
                raise InputError.saying("%(place)s: %(cause)s", place=row.place, cause=row.cause)
            place, cells = row
            name = key(*split_parts(cells.get("Heading", "")))
            self._copies[name, cells.get("Tag", "")] += 1
            if "Decision" in cells:
                records = {own.strip() for own in cells.get("Records", "").split(";")}
                self._rows.setdefault(name, []).append((records, _decided(place, cells)))
        self._parted = {name for (name, _), count in self._copies.items() if count > 1}

    def of(self, label: Label, record: str) -> Iterator[Label | None]:
        """The string that is to replace it, or None to keep it. Nothing if it was not decided."""
        name = key(*label.parts) if self._rows else ""
        for records, new in self._rows.get(name, ()):
            if name not in self._parted or record in records:
                yield new


def _decided(place: Location, cells: dict[str, str]) -> Label | None:
    said, choices = cells["Decision"], cells.get("Proposed", "").split(" | ")
    if key(said) in _NO:
        return None
    if key(said) in _YES or said.isdecimal():
        at = int(said) if said.isdecimal() else 1 if len(choices) == 1 else 0
        if not (0 < at <= len(choices) and choices[0]):
            cause = message(
                "%(place)s: “%(value)s” does not say which heading is meant. Type the heading, or "
                "its place among those proposed.",
                place=place,
                value=said,
            )
            raise InputError(cause)
        said = choices[at - 1]
    if fault := label_fault(label := parse_label(said)):
        raise InputError.saying("%(place)s: %(cause)s", place=place, cause=fault)
    return label
