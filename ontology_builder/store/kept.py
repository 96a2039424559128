"""Keeps what is worked out from a whole store, until the store changes."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar

from ontology_builder.store.database import Store

_T = TypeVar("_T")
_MOST_KEPT = 48
_kept: OrderedDict[object, tuple[str, Any]] = OrderedDict()
_working = threading.RLock()


def kept(store: Store, make: Callable[[Store], _T]) -> _T:
    """`make(store)`, called once for each state. It must not depend on who may see drafts."""
    name, revision = (store.path, make), store.revision
    if (known := _kept.get(name)) is None or known[0] != revision:
        with _working:
            if (known := _kept.get(name)) is None or known[0] != revision:
                known = _kept[name] = (revision, make(store))
                if len(_kept) > _MOST_KEPT:
                    _kept.popitem(last=False)
    made: _T = known[1]
    return made
