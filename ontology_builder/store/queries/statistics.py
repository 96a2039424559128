"""Counts of what the store holds."""

from typing import Any

from ontology_builder.model import Term
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.queries import terms
from ontology_builder.store.titles import descriptions

_MOST_SHARED = 20


def totals(store: Store) -> dict[str, Any]:
    """All the counts, as `headings stats --json` prints them."""
    shown = store.visible()

    def counted(column: str, source: str) -> dict[str, int]:
        sql = f"SELECT {column}, count(*) FROM {source} GROUP BY 1 ORDER BY 2 DESC, 1"
        return dict(store.connection.execute(sql))

    facts = "title_fact WHERE name IN ('language', 'content_type', 'location') AND name ="
    return _headline(store) | {
        "kinds": counted("kind", f"heading WHERE {shown}"),
        "statuses": counted("status", f"heading WHERE {shown}"),
        "languages": counted(
            "iif(lang = '', 'und', lang)", f"label WHERE role = 'preferred' AND {_listed(store)}"
        ),
        "subdivision_kinds": counted("kind", "subdivision WHERE kind IS NOT NULL"),
        "most_shared": [
            {"id": term.id, "label": term.label, "kind": term.kind, "headings": term.headings}
            for term in most_shared(store)
        ],
        "title_languages": counted("value", f"{facts} 'language'"),
        "content_types": counted("value", f"{facts} 'content_type'"),
        "marc": field_use(store),
    }


def most_shared(store: Store) -> list[Term]:
    clause = "WHERE t.headings > 1 ORDER BY t.headings DESC, t.sort, t.id LIMIT ?"
    return list(terms.subdivisions(store, clause, _MOST_SHARED))


def field_use(store: Store) -> list[dict[str, Any]]:
    """For each kind of record and format: how many have each field and subfield, and how often."""
    groups: dict[tuple[str, str], dict[str, Any]] = {}
    sql = "SELECT * FROM field_use WHERE records > 0 ORDER BY content, format, field"
    for content, flavour, field, records, uses in store.connection.execute(sql):
        # In this order, the record comes before its fields, and a field before its subfields.
        if not field:
            group = {"content": content, "format": flavour, "records": records, "fields": {}}
            groups[content, flavour] = group
            continue
        fields, use = groups[content, flavour]["fields"], {"records": records, "uses": uses}
        if len(field) == 3:
            fields[field] = use | {"subfields": {}}
        else:
            fields[field[:3]]["subfields"][field[3:]] = use
    return list(groups.values())


def _listed(store: Store) -> str:
    """`Store.visible` for the `label` table, without a look at the heading of every label."""
    return f"heading NOT IN (SELECT n FROM heading WHERE NOT {store.visible()})"


def _headline(store: Store) -> dict[str, Any]:
    """A link counts once, and derived links do not count."""
    shown = store.visible()

    def links(link_type: str, ends: str = "l.source, l.target") -> Any:
        return store.scalar(
            f"SELECT count(*) FROM (SELECT DISTINCT {ends} FROM link l"
            " JOIN heading a ON a.n = l.source JOIN heading b ON b.n = l.target"
            f" WHERE type = ? AND {store.visible('a')} AND {store.visible('b')})",
            link_type,
        )

    either_way = "min(l.source, l.target), max(l.source, l.target)"
    return {
        "headings": store.scalar(f"SELECT count(*) FROM heading WHERE {shown}"),
        "implied": store.scalar("SELECT count(*) FROM heading WHERE status = 'implied'"),
        "variants": store.scalar(
            f"SELECT count(*) FROM label WHERE role = 'variant' AND {_listed(store)}"
        ),
        "subdivisions": store.scalar("SELECT count(*) FROM subdivision"),
        "contexts": store.scalar("SELECT count(*) FROM context"),
        "titles": descriptions.count(store),
        "links": {
            "broader": links("broader"),
            "related": links("related", either_way),
            "see_also": links("see_also", either_way),
        },
    }


def coverage(store: Store) -> dict[str, float]:
    """Each language with the share of headings that have a label in it, the fullest first."""
    shown = sets.visible_headings(store)
    sizes = {
        lang: members.intersection_cardinality(shown)
        for lang, members in sets.by_value(store, "language").items()
    }
    ranked = sorted(sizes, key=lambda lang: (-sizes[lang], lang))
    return {lang: sizes[lang] / len(shown) for lang in ranked if sizes[lang]}


def label_counts(store: Store) -> dict[tuple[str, str], int]:
    """How many labels the headings in use have, by language and role."""
    sql = """SELECT label.lang, role, count(*) FROM label JOIN heading ON n = heading
        WHERE status IN ('established', 'implied') GROUP BY 1, 2"""
    return {(lang, role): count for lang, role, count in store.connection.execute(sql)}
