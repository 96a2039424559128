"""The facet `discipline`."""

from collections.abc import Sequence

from pyroaring import BitMap

from ontology_builder.model.disciplines import UNPLACED, code_in, disciplines
from ontology_builder.store.database import Store
from ontology_builder.store.queries import top


def members(store: Store, value: str) -> BitMap:
    """A class has the headings of its subclasses too, and a main heading its subdivided ones."""
    code = value if value == UNPLACED else code_in(value)
    return top.members_by_group(store).get(code or "", BitMap())


def counts(
    store: Store, among: BitMap, chosen: Sequence[str], *, subclasses: bool
) -> list[tuple[str, int]]:
    """In the order of the outline: the classes, and the subclasses of those that are chosen."""
    if not top.is_classified(store):
        return []
    opened = {code[0] for code in map(code_in, chosen) if code}
    offered = [x for x in disciplines() if len(x) == 1 or subclasses or x[0] in opened]
    known = top.members_by_group(store)
    found = (
        (x, among.intersection_cardinality(known[x])) for x in (*offered, UNPLACED) if x in known
    )
    return [(code, count) for code, count in found if count]
