"""What a store of an older format needs beyond its migration scripts."""

from pyroaring import BitMap

from ontology_builder.store import old_proposals
from ontology_builder.store.database import Store
from ontology_builder.store.facts import term_pairs
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.history.transactions import new_revision
from ontology_builder.store.index import updates


def upgrade(store: Store, old_format: int) -> None:
    """Run each step that a store of this format lacks. Its tables are already the current ones."""
    if old_format < 6:
        _derive_terms(store)
    if old_format < 10:
        _give_dismissals_cases(store)
        old_proposals.upgrade(store)
        _narrow_keys(store)


def _narrow_keys(store: Store) -> None:
    """Keys used to tell a full-width letter or digit from an ordinary one."""
    narrow = {code: code - 0xFEE0 for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()}
    store.connection.create_function("narrow", 1, lambda key: key.translate(narrow))
    columns = [(table, "key") for table in ("label", "subdivision", "context", "term_pair")]
    for table, column in (*columns, ("glossary", "key"), ("glossary", "other_key")):
        sql = f"UPDATE OR IGNORE {table} SET {column} = narrow({column}) WHERE {column} GLOB ?"
        store.connection.execute(sql, ("*[\uff10-\uff5a]*",))


def _give_dismissals_cases(store: Store) -> None:
    """Format 5 did not record which headings a dismissed finding listed, so it covers all."""
    every = BitMap(n for (n,) in store.connection.execute("SELECT n FROM heading"))
    every.run_optimize()
    sql = "UPDATE dismissal SET cases = ? WHERE cases IS NULL"
    store.connection.execute(sql, (every.serialize(),))


def _derive_terms(store: Store) -> None:
    """Learn the terms' labels, join the terms that turn out to be one, and compose labels.

    No fact changes, so the history has no entry for it.
    """
    change = Change(store, store.scalar("SELECT coalesce(max(n), 0) FROM change"))
    term_pairs.recount_languages(change)
    sql = """SELECT n FROM heading
        WHERE translations NOT NULL OR lang != (SELECT lang FROM term_language)"""
    change.relabelled = {n for (n,) in change.execute(sql)}
    if change.relabelled:
        derive(change)
        new_revision(change)
        updates.refresh(change, None)
