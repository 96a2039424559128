"""Turns an editor's calls into operations, so that whatever can be done can be proposed."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from ontology_builder.editing import Difference, Editor
from ontology_builder.editing.proposals.offers import Operation
from ontology_builder.editing.proposals.operations import EDITS, Trying
from ontology_builder.model import Heading
from ontology_builder.store.database import Store


class Recorder(Trying):
    """Refuses what an editor would, and notes each call that it does not refuse."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.operations: list[Operation] = []
        self.outcome: list[Difference] = []
        """What they would do, once the recording has ended."""
        self._calling = False
        for name in EDITS:
            setattr(self, name, partial(self._record, name))

    def _record(self, name: str, /, *args: Any, **options: Any) -> Any:
        if self._calling:
            return getattr(Editor, name)(self, *args, **options)
        self._calling = True
        try:
            result = getattr(Editor, name)(self, *args, **options)
        finally:
            self._calling = False
        if name == "update" and isinstance(args[0], Heading):
            self.operations += _updates(args[0], options)
        elif options or name != "update":
            self.operations.append(Operation(name, args, options))
        return result


def _updates(heading: Heading, options: dict[str, Any]) -> Iterator[Operation]:
    """Variants that are only added replace nothing, so two people may each propose their own."""
    changed = {x: new for x, new in options.items() if _differs(heading, x, new)}
    variants, added = changed.get("variants"), []
    keeps_all = isinstance(variants, list | tuple) and set(variants) >= set(heading.variants)
    if keeps_all and not changed.keys() & {"labels", "hidden"}:
        added = [x for x in changed.pop("variants") if x not in heading.variants]
    if changed:
        yield Operation("update", (heading,), changed)
    yield from (Operation("add_variant", (heading, x), {}) for x in added)


def _differs(heading: Heading, field: str, new: Any) -> bool:
    """A form sends all its fields. Only those that were changed may replace anything later."""
    old = getattr(heading, field, None)
    if isinstance(new, list | tuple) and old is not None:
        return list(new) != list(old.values() if isinstance(old, dict) else old)
    return new is not None and new != old


@contextmanager
def recording(store: Store) -> Iterator[Recorder]:
    """An editor whose edits are tried and noted, and not kept."""
    with Recorder.trial(store) as (recorder, differences):
        recorder.outcome = differences
        yield recorder
