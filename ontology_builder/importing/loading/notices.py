"""Reports the faults that an import recorded as it found them, and that the form would refuse."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from ontology_builder.model.records import Location, Notice, in_words
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import heading_rows, hierarchy, label_rows
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text.messages import Count, message

if TYPE_CHECKING:
    from ontology_builder.editing.previews import Renamed


def after_renaming(
    change: Change, before: Iterable[tuple[Location, HeadingRow]]
) -> Iterator[Notice]:
    """Takes headings as they were before a record changed them."""
    store = change.store
    for place, old in before:
        new = heading_rows.by_number(store, old.n)
        if new is None or new.label == old.label:
            continue
        for label in change.labels(old.n, "preferred"):
            for twin in label_rows.twins(store, old.n, label) if label.text == new.label else ():
                yield Notice(
                    place,
                    message(
                        '"%(label)s" is now the label of two headings (see also %(source)s). '
                        "Merge them in the workbench, or add a qualifier.",
                        label=new.label,
                        source=in_words(twin.source),
                    ),
                )


def cycles(change: Change, raised: Mapping[tuple[int, int], Location]) -> Iterator[Notice]:
    """Each cycle that a new link closes. Takes those links, with the places that stated them."""
    store, told = change.store, set[int]()
    suspects = hierarchy.in_or_between_cycles(store, {upper for _, upper in raised})
    for (lower, upper), place in raised.items():
        is_suspect = {lower, upper} <= suspects and not {lower, upper} <= told
        if is_suspect and (cycle := hierarchy.cycle_through(store, lower, upper)):
            told.update(cycle)
            way = [lower, *cycle[: cycle.index(lower) + 1]]
            named = heading_rows.named(store, way)
            labels = " → ".join(named[n].label for n in way)
            yield Notice(place, message("This makes a cycle: %(way)s.", way=labels))


def revivals(change: Change) -> Iterator[Notice]:
    sql = "SELECT source, h.label FROM deletion JOIN heading h USING (id) WHERE n > ? ORDER BY n"
    for source, label in change.execute(sql, (change.last_old,)):
        yield Notice(
            Location(source),
            message('An editor had deleted "%(label)s", and this brings it back.', label=label),
        )


def links_to_the_deprecated(change: Change, linked: dict[int, Location]) -> Iterator[Notice]:
    """Takes the headings that have gained a link, each with a place that stated one."""
    sql = f"SELECT n, label FROM heading WHERE n {AMONG} AND status = 'deprecated' ORDER BY n"
    for n, label in change.execute(sql, (to_json(list(linked)),)):
        yield Notice(
            linked[n],
            message(
                '"%(label)s" is deprecated, and this links to it. See `headings check '
                "--rule deprecated-link`.",
                label=label,
            ),
        )


def carried_along(
    place: Location, heading: HeadingRow, renamed: "list[Renamed]"
) -> Iterator[Notice]:
    """What a record's rename or merge has done to other headings."""
    if count := len({own.id for own in renamed if not own.merged_into} - {heading.id}):
        said = message(
            "Headings that were renamed along with “%(label)s”: %(count)s.",
            label=heading.label,
            count=Count(count),
        )
        yield Notice(place, said)
    # Each heading's primary label comes first.
    merged = {own.id: own for own in reversed(renamed) if own.merged_into}
    for own in reversed(merged.values()):
        said = message(
            "“%(label)s” became “%(other)s”, which was there already, and the two were merged.",
            label=own.old.text,
            other=own.new.text,
        )
        yield Notice(place, said)
