"""Shares long work with a second process, since Python's threads would only take turns.

The result never depends on that process. If it cannot start, fails or lags, this one does the
work, and so meets and reports a lasting cause such as a full disk. The pool is loky's, since the
standard library's would run the caller's own program a second time.
"""

import io
import os
import pickle
import signal
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Any, Self, TypeVar

from ontology_builder.support import processes
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.spool import dump

_A = TypeVar("_A")
_T = TypeVar("_T")
Task = Future[bytes]
_IN_HAND = 4
"""So many tasks keep the second process busy while this one does a task and uses the results."""
_MOST_HELD = 16
"""Results wait until those before them are ready. This bounds their memory."""


class Partner:
    """A second process, if it is wanted and there is a core for it. It does its tasks in order."""

    def __init__(self, is_wanted: bool = True, leftover: Path | None = None) -> None:
        """`leftover` is a file that it removes if this process is killed."""
        self._pool: Any = None
        self._begun: deque[Task] = deque(maxlen=_IN_HAND)
        if is_wanted and processes.cores() > 1:
            from loky import ProcessPoolExecutor

            attending = (os.getpid(), leftover)
            with suppress(OSError):
                self._pool = ProcessPoolExecutor(1, initializer=_attend, initargs=attending)

    @property
    def is_there(self) -> bool:
        return self._pool is not None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if pool := self._pool:
            self._pool = None
            pool.shutdown(kill_workers=True)

    def begin(self, function: Callable[..., object], *arguments: object) -> Task:
        try:
            if self._pool:
                self._begun.append(self._pool.submit(_answer, function, arguments))
                return self._begun[-1]
        except (OSError, RuntimeError):
            self.close()
        task = Task()
        task.set_exception(ChildProcessError())
        return task

    def share(
        self, work: Callable[[_A], _T], jobs: Iterable[_A], theirs: Callable[[_A], _T] | None = None
    ) -> Iterator[_T]:
        """As `map(work, jobs)`, each job going to whichever process is free. It never waits.

        `theirs` stands for `work` in the second process, if `work` cannot be sent there.
        """
        held: deque[tuple[_A, Task] | list[_T]] = deque()

        def first() -> _T:
            if isinstance(own := held.popleft(), list):
                return own[0]
            job, task = own
            if _has_answered(task) and not task.exception():
                answer: _T = pickle.loads(task.result())
                return answer
            return work(job)

        for job in jobs:
            has_room = self.is_there and sum(not task.done() for task in self._begun) < _IN_HAND
            held.append((job, self.begin(theirs or work, job)) if has_room else [work(job)])
            while held and (
                isinstance(held[0], list) or _has_answered(held[0][1]) or len(held) > _MOST_HELD
            ):
                yield first()
        while held:
            yield first()


def _has_answered(task: Task) -> bool:
    return task.done()


def _attend(parent: int, leftover: Path | None) -> None:
    """Have the second process leave Ctrl+C to its parent, and end when that does."""

    def watch() -> None:
        import psutil

        with suppress(psutil.NoSuchProcess):
            first = psutil.Process(parent)
            while first.is_running() and first.status() != psutil.STATUS_ZOMBIE:
                time.sleep(1)
        if leftover:
            with suppress(OSError):
                leftover.unlink()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=watch, daemon=True).start()


def _answer(function: Callable[..., object], arguments: tuple[object, ...]) -> bytes:
    with collecting_less():
        dump(function(*arguments), pickled := io.BytesIO())
    return pickled.getvalue()
