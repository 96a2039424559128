"""What a store of an older format needs beyond its migration scripts."""

from ontology_builder.store.database import Store
from ontology_builder.store.facts import term_pairs
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.history.transactions import new_revision
from ontology_builder.store.index import updates


def derive_terms(store: Store) -> None:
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
