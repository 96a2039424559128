"""Reports the faults that an import recorded as it found them, and that the form would refuse."""

from collections.abc import Iterable, Iterator

from ontology_builder.model.records import Location, Notice
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, heading_rows, label_rows
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text.parts import split_parts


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
                    f'"{new.label}" is now the label of two headings (see also {twin.source}). '
                    "Merge them in the workbench, or add a qualifier.",
                )
        for main in matches.by_label(store, split_parts(old.label)).same:
            if main.n > change.last_old and (left := base_rows.count_subdivided(store, main.n)):
                yield Notice(
                    place,
                    f'Headings that are subdivided from "{old.label}" ({left:,}) were not renamed '
                    f'with it. Retype them too, or merge "{old.label}" into "{new.label}" in the '
                    "workbench.",
                )


def revivals(change: Change) -> Iterator[Notice]:
    sql = "SELECT source, h.label FROM deletion JOIN heading h USING (id) WHERE n > ? ORDER BY n"
    for source, label in change.execute(sql, (change.last_old,)):
        yield Notice(Location(source), f'An editor had deleted "{label}", and this brings it back.')


def links_to_the_deprecated(change: Change, linked: dict[int, Location]) -> Iterator[Notice]:
    """Takes the headings that have gained a link, each with a place that stated one."""
    sql = f"SELECT n, label FROM heading WHERE n {AMONG} AND status = 'deprecated' ORDER BY n"
    for n, label in change.execute(sql, (to_json(list(linked)),)):
        yield Notice(
            linked[n],
            f'"{label}" is deprecated, and this links to it. '
            "See `headings check --rule deprecated-link`.",
        )
