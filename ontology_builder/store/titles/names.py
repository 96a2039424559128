"""Links titles to the headings of their creators, works and expressions.

No such link is stored. A title keeps the name as its record gave it, and the heading is found
when it is read, so the link holds whichever came first and follows renames, merges and undo.
"""

from ontology_builder.model import AGENT_KINDS, WORK_KINDS, Identifier, Kind
from ontology_builder.model.titles import Name
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.rows import AMONG, from_json, to_json

# A jurisdiction is established as a place, and a sheet's headings are all topics until told.
_CREATOR_KINDS: frozenset[Kind] = AGENT_KINDS | {"place", "topic"}

_NAMES = f"""
    SELECT relation, t.label, identifier, scheme, json_group_array(title) FROM title_name t
    WHERE key IN (SELECT key FROM label WHERE heading {AMONG})
    OR (identifier != '' AND identifier IN (
        SELECT value FROM identifier WHERE heading {AMONG}
        UNION ALL SELECT iri FROM heading WHERE n {AMONG}))
    GROUP BY 1, 2, 3, 4"""


def heading_of(store: Store, name: Name) -> int | None:
    """The one heading that a name stands for: by identifier, else by label, else as a variant."""
    kinds = _CREATOR_KINDS if name.relation == "creator" else WORK_KINDS

    def fitting(found: list[matches.HeadingRow]) -> list[matches.HeadingRow]:
        return [x for x in found if x.kind in kinds and (store.drafts or x.status != "draft")]

    def spelled(role: str) -> list[matches.HeadingRow]:
        found = fitting(matches.by_label(store, [name.label], role).same)
        return [x for x in found if not _is_a_namesake(store, name.identifier, x)]

    identifiers = [name.identifier] if name.identifier else []
    found = fitting(matches.by_identifiers(store, None, identifiers)) or spelled("preferred")
    if all(heading.status == "implied" for heading in found):
        found = [x for x in spelled("variant") if x.status == "established"] or found
    in_use = {x.n for x in found if x.status == "established"} or {x.n for x in found}
    return in_use.pop() if len(in_use) == 1 else None


def _is_a_namesake(store: Store, own: Identifier | None, heading: matches.HeadingRow) -> bool:
    """Whether the agency that numbered a name has another number for this heading."""
    if own is None or own.scheme in ("", "uri"):
        return False
    theirs = matches.identifiers_of(store, heading)
    return own not in theirs and any(other.scheme == own.scheme for other in theirs)


def titles_naming(store: Store, heading: int) -> list[int]:
    """The titles that name a heading or, if it is a work, any of its expressions."""
    execute = store.connection.execute
    sql = (
        "SELECT link.source FROM link JOIN heading ON n = link.source"
        f" WHERE target = ? AND type = 'expression_of' AND {store.visible()}"
    )
    meant = {heading, *(n for (n,) in execute(sql, (heading,)))}
    titles: set[int] = set()
    rows = execute(_NAMES, [to_json(list(meant))] * 3).fetchall()
    for relation, label, value, scheme, numbers in rows:
        name = Name(relation, label, Identifier(value, scheme) if value else None)
        if heading_of(store, name) in meant:
            titles.update(from_json(numbers))
    return sorted(titles)
