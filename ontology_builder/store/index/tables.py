"""Writes what the search index holds of headings and of titles, in place of what it held."""

from collections.abc import Callable
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.store.database import Store
from ontology_builder.store.facts import bulk
from ontology_builder.store.index import documents
from ontology_builder.store.index.postings import Postings
from ontology_builder.store.rows import batches, to_json
from ontology_builder.support.partners import Partner
from ontology_builder.support.progress import Progress, tracked

_JOB = 1024
_JOBS_HELD = 80
"""The memberships of so many are gathered before they are written. This bounds memory."""


class Tables(NamedTuple):
    """The two that hold one sort of `Documents`, and how those are made."""

    members: str
    member_row: str
    phrases: str
    owner: str
    """The column of `phrases` that holds a member's number."""
    read: Callable[[Store, str], list[str]]
    describe: Callable[[list[str]], documents.Documents]
    stage: str

    def refill(
        self, store: Store, numbers: BitMap, partner: Partner, progress: Progress | None
    ) -> None:
        def emptied(batch: list[int]) -> list[str]:
            among, execute = _among(batch), store.connection.execute
            sql = f"DELETE FROM {self.members} WHERE n {among} RETURNING n, sets, words"
            if old := execute(sql).fetchall():
                execute(f"DELETE FROM {self.phrases} WHERE {self.owner} {among}")
            for n, sets, words in old:
                postings.leaving.add(n, [sets], words.split("\n") if words else [])
            return self.read(store, among)

        postings = Postings(store)
        jobs = map(emptied, batches(tracked(numbers, progress, self.stage, len(numbers)), _JOB))
        with bulk.filling(store, self.phrases, len(numbers)):
            for at, found in enumerate(partner.share(self.describe, jobs), 1):
                bulk.insert(store, self.members, found.members, self.member_row)
                bulk.insert(store, self.phrases, found.phrases)
                postings.joining.update(found.memberships)
                if at % _JOBS_HELD == 0:
                    postings.write()
            postings.write()


HEADINGS = Tables(
    "search_heading", "?, ?, ?, nullif(?, 0), ?", "search_label", "heading",
    documents.heading_facts, documents.of_headings, "Indexing",
)  # fmt: skip
TITLES = Tables(
    "search_title", "?, ?, ?", "search_phrase", "title",
    documents.title_facts, documents.of_titles, "Indexing titles",
)  # fmt: skip


def _among(batch: list[int]) -> str:
    """Tests a column against sorted numbers. New rows have no gaps, and a range is read faster."""
    if batch[-1] - batch[0] == len(batch) - 1:
        return f"BETWEEN {batch[0]:d} AND {batch[-1]:d}"
    return f"IN (SELECT value FROM json_each('{to_json(batch)}'))"
