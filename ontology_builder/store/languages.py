"""The languages that the vocabulary's headings are written in."""

from ontology_builder.store import search_sets
from ontology_builder.store.database import Store


def coverage(store: Store) -> dict[str, float]:
    """Each language with the share of headings that have a label in it, the fullest first."""
    shown = search_sets.visible_headings(store)
    sizes = {
        lang: members.intersection_cardinality(shown)
        for lang, members in search_sets.by_value(store, "language").items()
    }
    ranked = sorted(sizes, key=lambda lang: (-sizes[lang], lang))
    return {lang: sizes[lang] / len(shown) for lang in ranked if sizes[lang]}
