"""Reads what tells the subject of main headings: their labels, links, subdivisions and titles."""

from collections.abc import Iterator

from ontology_builder.model import Kind
from ontology_builder.store.database import Store
from ontology_builder.store.index.set_names import IN_USE

_MAIN = "coalesce(h.main, h.n)"


def main_headings(store: Store) -> Iterator[tuple[int, str, Kind, str, str | None]]:
    """Those in use, alphabetically: number, id, kind, label and translations."""
    sql = f"""SELECT n, id, kind, label, translations FROM heading
        WHERE +main IS NULL AND status {IN_USE} ORDER BY sort, id"""
    return store.connection.execute(sql)


def variants(store: Store) -> Iterator[tuple[int, str]]:
    sql = "SELECT heading, text FROM label WHERE role = 'variant' AND parts IS NULL"
    return store.connection.execute(sql)


def attributes(store: Store, name: str) -> Iterator[tuple[int, bool, str, str]]:
    """A main heading, whether the attribute is its own or a subdivided heading's, and its value."""
    sql = f"""SELECT {_MAIN}, h.main IS NULL, value, scheme FROM attribute a
        JOIN heading h ON h.n = a.heading WHERE name = ? AND h.status {IN_USE} ORDER BY a.rowid"""
    return store.connection.execute(sql, (name,))


def links(store: Store) -> Iterator[tuple[int, str, int, str]]:
    """An unsubdivided heading, a link's type, the target's main heading, and the target's label.

    A qualifier that is a heading counts as a link of the type `context`.
    """
    sql = f"""SELECT l.source, type, {_MAIN}, h.label, h.id
            FROM link l JOIN heading h ON h.n = target
            WHERE type IN ('broader', 'related', 'see_also') AND h.status {IN_USE}
        UNION ALL SELECT u.heading, 'context', {_MAIN}, h.label, h.id FROM context_use u
            JOIN context c ON c.n = u.context JOIN heading h ON h.n = c.heading
            WHERE h.status {IN_USE} ORDER BY 5, 2"""
    return (row[:4] for row in store.connection.execute(sql))


def subdivisions(store: Store) -> Iterator[tuple[int, int, str]]:
    """A heading, its main heading, and each of its subdivisions that is no place and no period."""
    sql = """SELECT h.n, h.main, t.label FROM subdivision_use u JOIN heading h ON h.n = u.heading
        JOIN subdivision t ON t.n = u.subdivision
        WHERE coalesce(u.kind, 'topical') IN ('topical', 'form') ORDER BY h.id, position"""
    return store.connection.execute(sql)


def titles(store: Store) -> Iterator[tuple[int, str]]:
    return store.connection.execute("SELECT n, title || ' ' || subtitle FROM title ORDER BY id")


def title_subjects(store: Store) -> Iterator[tuple[int, int, int]]:
    """A title, one of its subjects, and that subject's main heading."""
    sql = f"""SELECT title, h.n, {_MAIN} FROM title_subject JOIN heading h ON h.n = heading
        WHERE h.status {IN_USE} ORDER BY title, position"""
    return store.connection.execute(sql)


def title_class_numbers(store: Store) -> Iterator[tuple[int, str, str]]:
    sql = "SELECT title, value, detail FROM title_fact WHERE name = 'class_number'"
    return store.connection.execute(sql)


def outside_names(store: Store) -> Iterator[tuple[int, str]]:
    """The IRIs and numbers by which a reference may know our headings."""
    sql = """SELECT heading, iri FROM mapping WHERE kind IN ('exact', 'close')
        UNION ALL SELECT n, iri FROM heading WHERE iri NOT NULL
        UNION ALL SELECT heading, value FROM identifier WHERE value GLOB '*[A-Za-z]*[0-9]*'"""
    return store.connection.execute(sql)
