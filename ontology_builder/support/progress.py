"""How long work tells its caller where it has got to."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Progress = Callable[[str, int, int | None], None]
"""Called with the stage, how much of it is done, and its total if that is known."""

_T = TypeVar("_T")
_STEP = 1000


def tracked(
    items: Iterable[_T], progress: Progress | None, stage: str, total: int | None = None
) -> Iterable[_T]:
    """The same items, reporting progress as they are taken."""
    return items if progress is None else _reporting(items, progress, stage, total)


def _reporting(
    items: Iterable[_T], progress: Progress, stage: str, total: int | None
) -> Iterator[_T]:
    done = 0
    for done, item in enumerate(items, 1):
        if done % _STEP == 0:
            progress(stage, done, total)
        yield item
    if done >= _STEP:
        progress(stage, done, done)
