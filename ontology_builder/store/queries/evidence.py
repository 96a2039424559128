"""What the store knows about a subdivision's kind, for the splitter. Guesses are no evidence."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property, lru_cache

from ontology_builder.model import SubdivisionKind
from ontology_builder.store.database import Store
from ontology_builder.text.identity import SEPARATOR

_TYPED_USES = """SELECT u.kind, count(*) FROM subdivision s
    JOIN subdivision_use u ON u.subdivision = s.n
    WHERE s.key = ? AND NOT u.guessed AND u.kind IS NOT NULL GROUP BY u.kind"""
_INNER_PLACES = """SELECT key FROM subdivision s WHERE instr(key, ?)
    AND EXISTS (SELECT * FROM subdivision_use WHERE subdivision = s.n AND NOT guessed)"""
_PLACE_HEADING = """SELECT 1 FROM label l CROSS JOIN heading h ON h.n = l.heading
    WHERE l.key = ? AND h.kind = 'place'"""


class Evidence:
    """Looks each text up, by its key, when it is first asked about."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._typed_uses = lru_cache(maxsize=1 << 16)(self._count_uses)

    def kinds(self, part_key: str) -> Mapping[SubdivisionKind, int]:
        """How often sources have given this text each kind."""
        return self._typed_uses(part_key)

    def is_place(self, part_key: str) -> bool:
        """Whether it is the name of a place heading, or stands inside another place."""
        return part_key in self._inner_places or bool(self._store.scalar(_PLACE_HEADING, part_key))

    def _count_uses(self, part_key: str) -> Counter[SubdivisionKind]:
        return Counter(dict(self._store.connection.execute(_TYPED_USES, (part_key,))))

    @cached_property
    def _inner_places(self) -> set[str]:
        # A place's key is its whole chain, so no index leads from `Paris` to `France--Paris`.
        rows = self._store.connection.execute(_INNER_PLACES, (SEPARATOR,))
        return {chain.rpartition(SEPARATOR)[2] for (chain,) in rows}
