"""How old a store's records are, and who last changed their labels."""

from ontology_builder.store.database import Store
from ontology_builder.store.history.tables import LABEL

_STAMP = """iif(instr(data, '["005","'), substr(data, instr(data, '["005","') + 8, 14), NULL)"""


def stamp(store: Store, heading_id: str) -> str | None:
    """When its MARC record says that it was last changed."""
    sql = f"SELECT {_STAMP} FROM original WHERE heading = (SELECT n FROM heading WHERE id = ?)"
    found: str | None = store.scalar(sql, heading_id)
    return found


def newest_stamp(store: Store) -> str | None:
    found: str | None = store.scalar(f"SELECT max({_STAMP}) FROM original")
    return found


def newest_year(store: Store, prefix: str) -> str:
    """Of LC's numbers with this prefix, the latest year. From 2001 they begin with it in full."""
    sql = """SELECT max(substr(name, -10, 4)) FROM (
            SELECT value AS name FROM identifier UNION ALL SELECT iri FROM heading)
        WHERE name GLOB ?"""
    return store.scalar(sql, f"*{prefix}20{'[0-9]' * 8}") or ""


def was_retyped(store: Store, heading_id: str, lang: str) -> bool:
    """Whether its preferred label in a language was last changed by a person, and not by a
    reference's file or by accepting what a reference says."""
    role, own = (LABEL.logged(store, "after", column) for column in ("role", "lang"))
    sql = f"""SELECT (edited OR kind NOT IN ('import', 'enrich', 'accept'))
            AND n NOT IN (SELECT change FROM proposal WHERE NOT by_person AND change NOT NULL)
        FROM alteration JOIN change ON n = alteration.change
        WHERE heading = (SELECT h.n FROM heading h WHERE id = ?) AND +fact = 'label'
            AND {role} = 'preferred' AND {own} = ? ORDER BY n DESC"""
    return bool(store.scalar(sql, heading_id, lang))
