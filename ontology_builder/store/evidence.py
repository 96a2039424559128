"""What the store knows about a subdivision's kind, for the splitter."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from ontology_builder.model import SubdivisionKind

if TYPE_CHECKING:
    from ontology_builder.store.database import Store


class Evidence:
    """Looks each text up when it is first asked about. Guesses are no evidence."""

    def __init__(self, store: "Store") -> None:
        self._connection = store.connection
        self.kinds = lru_cache(maxsize=1 << 16)(self._kinds)

    def _kinds(self, part_key: str) -> Mapping[SubdivisionKind, int]:
        return dict(
            self._connection.execute(
                """SELECT u.kind, count(*) FROM subdivision s
                JOIN subdivision_use u ON u.subdivision = s.n
                WHERE s.key = ? AND NOT u.guessed AND u.kind IS NOT NULL GROUP BY u.kind""",
                (part_key,),
            ).fetchall()
        )
