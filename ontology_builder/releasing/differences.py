"""How one state of a vocabulary differs from another."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, Literal, NamedTuple, get_args

from ontology_builder.releasing.states import Summary, state_named
from ontology_builder.support import Progress
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.overwriting import Outputs
from ontology_builder.text import key, sort_key, split_parts
from ontology_builder.writers import choose_format, write_table

Event = Literal["added", "removed", "renamed", "changed"]
EVENTS: tuple[Event, ...] = get_args(Event)
_TITLES = ["Change", "Heading", "Field", "Before", "After", "Id"]


class Difference(NamedTuple):
    event: Event
    id: str
    label: str
    lang: str
    field: str = ""
    before: str = ""
    after: str = ""


@dataclass
class Diff:
    differences: list[Difference]
    """By event, and then in the order of their headings."""

    @property
    def counts(self) -> dict[str, int]:
        """How many headings each event has."""
        counted = Counter(event for event, _ in {own[:2] for own in self.differences})
        return {event: counted[event] for event in EVENTS}

    def to_json(self) -> dict[str, list[dict[str, Any]]]:
        found: dict[str, dict[str, dict[str, Any]]] = {event: {} for event in EVENTS}
        for event, id_, label, _, field, before, after in self.differences:
            own = found[event].setdefault(id_, {"id": id_, "label": label})
            if event == "renamed":
                found[event][id_] = {"old": before, "new": after} | own
            elif event == "changed":
                change = {"field": field, "old": before or None, "new": after or None}
                own.setdefault("changes", []).append(change)
        return {event: list(own.values()) for event, own in found.items()}

    def summary(self) -> str:
        return ", ".join(f"{count:,} {event}" for event, count in self.counts.items()) + "."

    def to_text(self) -> str:
        lines, last = [], None
        for own in self.differences:
            if last is None or own.event != last.event:
                lines += ["", f"{own.event.capitalize()}:"]
            if last is None or own[:3] != last[:3]:
                lines.append(
                    f"  {own.before} → {own.after}" if own.event == "renamed" else f"  {own.label}"
                )
            if own.event == "changed":
                lines += [f"    - {own.field}: {own.before}"] * bool(own.before)
                lines += [f"    + {own.field}: {own.after}"] * bool(own.after)
            last = own
        return "\n".join([*lines[1:], *[""] * bool(lines), self.summary()])

    def write(self, out: BinaryIO, syntax: str) -> None:
        rows = ([x.event, x.label, x.field, x.before, x.after, x.id] for x in self.differences)
        write_table(out, syntax, _TITLES, rows, "Changes")


def diff(
    old: str,
    new: str,
    db: Path | None,
    report: Path | None,
    progress: Progress | None = None,
    *,
    force: bool = False,
) -> Diff:
    """Compare two stores, files, or releases of the store `db`. `report` names a sheet to write."""
    syntax = choose_format(report, "sheet")[1] if report else ""
    outputs = Outputs([report], [Path(old), Path(new), db], force=force)
    found = compare(state_named(old, db, progress), state_named(new, db, progress))
    if report:
        with outputs.writing(report) as out:
            found.write(out, syntax)
    return found


def compare(old: Iterable[bytes], new: Iterable[bytes]) -> Diff:
    with collecting_less():
        unmatched, added = set(old), []
        for line in new:
            if line in unmatched:
                unmatched.remove(line)
            else:
                added.append(Summary.read(line))
        removed = sorted(map(Summary.read, unmatched))
        pairs: list[tuple[Summary, Summary]] = []
        for names in _NAMES:
            removed, added = _pair(removed, added, names, pairs)
        now = {before.id: after.id for before, after in pairs}
        # An implied heading comes and goes with what refers to it. What it has of its own counts.
        pairs += [(own.bare(), own) for own in added if own.is_implied]
        pairs += [(own, own.bare()) for own in removed if own.is_implied]
        added += [after for before, after in pairs if before.is_implied > after.is_implied]
        removed += [before for before, after in pairs if before.is_implied < after.is_implied]
        pairs = [pair for pair in pairs if pair[0].is_implied == pair[1].is_implied]
        implied = {own.id for pair in pairs for own in pair if own.is_implied}
        found = [
            *(Difference("added", *own[:3]) for own in added if not own.is_implied),
            *(Difference("removed", *own[:3]) for own in removed if not own.is_implied),
        ]
        for pair in pairs:
            before, after = (_with_own_links(own, implied) for own in pair)
            found += _between(before, after, now)
    return Diff(sorted(found, key=lambda x: (EVENTS.index(x.event), sort_key(x.label), x.id)))


_NAMES: tuple[Callable[[Summary], list[str]], ...] = (
    lambda own: [own.id],
    lambda own: own.numbers,
    lambda own: [key(*split_parts(own.label))],
)


def _pair(
    old: list[Summary],
    new: list[Summary],
    names: Callable[[Summary], list[str]],
    pairs: list[tuple[Summary, Summary]],
) -> tuple[list[Summary], list[Summary]]:
    """Add to `pairs` those that share a name, and give back the rest."""
    named = {name: own for own in old for name in names(own)}
    taken, left = set(), []
    for after in new:
        known = (named[x] for x in names(after) if x in named and named[x].id not in taken)
        before = next(known, None)
        # Two records with one label and different numbers are two records.
        if before and (names is not _NAMES[-1] or not (before.numbers and after.numbers)):
            taken.add(before.id)
            pairs.append((before, after))
        else:
            left.append(after)
    return [own for own in old if own.id not in taken], left


def _with_own_links(own: Summary, implied: set[str]) -> Summary:
    """A link between an implied heading and an established one is told of the established one."""
    if not own.is_implied:
        return own
    return own._replace(links=[link for link in own.links if link[1] in implied])


def _between(old: Summary, new: Summary, now: dict[str, str]) -> Iterator[Difference]:
    before, after = ({(field, value): value for field, value in x.facts} for x in (old, new))
    labels = [
        {name: text for name, text in x if name.startswith("label@")} for x in (before, after)
    ]
    for field in sorted(labels[0].keys() & labels[1], key=lambda x: (x != f"label@{new.lang}", x)):
        if (was := labels[0][field]) != (text := labels[1][field]):
            yield Difference("renamed", new.id, text, field[6:], field, was, text)
            del before[field, was], after[field, text]
            after.pop(("variant", was), None)  # A rename keeps the old label by itself.
    for facts, own, ids in ((before, old, now), (after, new, {})):
        for link, target, label, designator in own.links:
            words = f"{designator}: {label}" if designator else label
            facts[link, f"{ids.get(target, target)} {designator}"] = words
    lost = [(name[0], text) for name, text in before.items() if name not in after]
    gained = [(name[0], text) for name, text in after.items() if name not in before]
    # An implied heading may have no line, and then only its label says that it is the same in both.
    same = set(lost) & set(gained)
    for field in dict.fromkeys(name for name, _ in (*lost, *gained)):
        old_ones, new_ones = (
            [x[1] for x in own if x[0] == field and x not in same] for own in (lost, gained)
        )
        if len(old_ones) == len(new_ones) == 1:
            yield Difference("changed", *new[:3], field, old_ones[0], new_ones[0])
        else:
            yield from (Difference("changed", *new[:3], field, text, "") for text in old_ones)
            yield from (Difference("changed", *new[:3], field, "", text) for text in new_ones)
