"""Shares long work with a second process, since Python's threads would only take turns.

The result never depends on that process. If it cannot start, fails or lags, this one does the
work, and so meets and reports a lasting cause such as a full disk.
"""

import io
import os
import pickle
import struct
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from queue import SimpleQueue
from subprocess import DEVNULL, PIPE, Popen
from threading import Thread
from typing import IO, Any, Generic, Self, TypeVar, cast

from ontology_builder.support import processes
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress
from ontology_builder.support.spool import dump

_A = TypeVar("_A")
_T = TypeVar("_T")
_PIPE_BYTES = 1 << 20
"""Room for whole tasks and answers, so that their writer need not wait. Only Linux heeds it."""
_IN_HAND = 4
"""So many tasks keep the second process busy while this one does a task and uses the results."""
_MOST_HELD = 16
"""Results wait until those before them are ready. This bounds their memory."""
_GRACE_SECONDS = 3
"""How long the second process may go on with a task once its parent is gone."""
_HEAD = struct.Struct("BI")
_TASK, _PROGRESS, _ANSWER = range(3)


class Task(Generic[_T]):
    def __init__(self) -> None:
        self.heard: SimpleQueue[tuple[int, bytes] | None] = SimpleQueue()
        """Its progress and then its answer, or None if there will be no answer."""

    def has_answered(self) -> bool:
        return not self.heard.empty()


class Partner:
    """A second process, if it is wanted and there is a core for it. It does its tasks in order."""

    def __init__(self, is_wanted: bool = True) -> None:
        self._process: Popen[bytes] | None = None
        if is_wanted and processes.cores() > 1 and sys.executable:
            with suppress(OSError):
                pipes = {"stdin": PIPE, "stdout": PIPE, "stderr": DEVNULL}
                self._process = processes.start(_serve, pipesize=_PIPE_BYTES, **pipes)
        self.is_there = bool(self._process)
        self._unheard = self._process and self._process.stdout
        self._begun: deque[Task[Any]] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        process, self._process, self.is_there = self._process, None, False
        if process:
            process.kill()
            process.wait()
            self._listen()
            with suppress(OSError):
                cast(IO[bytes], process.stdin).close()

    def begin(self, function: Callable[..., _T], *arguments: object) -> Task[_T]:
        self._begun.append(task := Task[_T]())
        try:
            if self.is_there and self._process and self._process.stdin:
                _send(self._process.stdin, _TASK, (function, arguments))
                return task
        except OSError:
            self.close()
        task.heard.put(None)
        return task

    def result(self, task: Task[_T], progress: Progress | None = None) -> _T:
        """Wait for it. Raises `ChildProcessError` if the second process is gone."""
        self._listen()
        while heard := task.heard.get():
            kind, value = heard[0], pickle.loads(heard[1])
            if kind == _ANSWER:
                return cast(_T, value)
            if progress:
                progress(*value)
        raise ChildProcessError

    def share(
        self, work: Callable[[_A], _T], jobs: Iterable[_A], theirs: Callable[[_A], _T] | None = None
    ) -> Iterator[_T]:
        """As `map(work, jobs)`, each job going to whichever process is free. It never waits.

        `theirs` stands for `work` in the second process, if `work` cannot be sent there.
        """
        held: deque[tuple[_A, Task[_T]] | list[_T]] = deque()

        def is_ready() -> bool:
            return isinstance(held[0], list) or held[0][1].has_answered()

        def first() -> _T:
            if isinstance(own := held.popleft(), list):
                return own[0]
            with suppress(ChildProcessError):
                if own[1].has_answered():
                    return self.result(own[1])
            return work(own[0])

        self._listen()
        for job in jobs:
            has_room = self.is_there and len(self._begun) < _IN_HAND
            held.append((job, self.begin(theirs or work, job)) if has_room else [work(job)])
            while held and (is_ready() or len(held) > _MOST_HELD):
                yield first()
        while held:
            yield first()

    def _listen(self) -> None:
        """As late as can be, since SQLite is slower in a process that has had a second thread."""
        if answers := self._unheard:
            self._unheard = None
            Thread(target=self._hear, args=[answers], daemon=True).start()

    def _hear(self, answers: IO[bytes]) -> None:
        """Only this thread closes the pipe: another would hang on its lock as Python ends."""
        with suppress(OSError, IndexError), answers:
            while heard := _receive(answers):
                (self._begun.popleft() if heard[0] == _ANSWER else self._begun[0]).heard.put(heard)
        self.is_there = False
        for task in list(self._begun):
            task.heard.put(None)


def tell(stage: str, done: int, total: int | None) -> None:
    """The `Progress` of a task in the second process. `Partner.result` passes it on."""
    _reply(_PROGRESS, (stage, done, total))


def _serve() -> None:
    """The second process. It ends when its input does, and so soon after its parent."""
    tasks: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        with open(sys.stdin.fileno(), "rb", closefd=False) as given:
            while heard := _receive(given):
                tasks.put(heard[1])
        tasks.put(b"")
        time.sleep(_GRACE_SECONDS)
        os._exit(1)

    Thread(target=listen, daemon=True).start()
    with collecting_less():
        while task := tasks.get():
            function, arguments = pickle.loads(task)
            _reply(_ANSWER, function(*arguments))


def _reply(kind: int, value: object) -> None:
    """Through a buffer of its own: Python may have none, and then a signal cuts a write short."""
    with open(sys.stdout.fileno(), "wb", closefd=False) as out:
        _send(out, kind, value)


def _send(pipe: IO[bytes], kind: int, value: object) -> None:
    dump(value, pickled := io.BytesIO())
    pipe.write(_HEAD.pack(kind, pickled.tell()) + pickled.getbuffer())
    pipe.flush()


def _receive(pipe: IO[bytes]) -> tuple[int, bytes] | None:
    """None at the end, and for what some other program wrote."""
    head = pipe.read(_HEAD.size)
    if len(head) < _HEAD.size or head[0] > _ANSWER:
        return None
    kind, size = _HEAD.unpack(head)
    pickled = pipe.read(size)
    return (kind, pickled) if len(pickled) == size else None
