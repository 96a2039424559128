"""Keeps Python's cycle collector out of the way of bulk work."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS = 2_000_000
_ROUNDS = 1000
"""Of looking at new objects, before those that survived are looked at again."""


@contextmanager
def collecting_less() -> Iterator[None]:
    """Records and headings hold no cycles, and looking for some among so many is slow."""
    usual = gc.get_threshold()
    if usual[0] == _ALLOCATIONS:  # An outer block, or another thread, will put it back.
        yield
        return
    gc.set_threshold(_ALLOCATIONS, _ROUNDS, usual[2])
    try:
        yield
    finally:
        gc.set_threshold(*usual)
