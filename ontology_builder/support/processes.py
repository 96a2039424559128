"""Calls a function of this installation in a process of its own."""

import faulthandler
import io
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar, cast

from ontology_builder.support.memory import collecting_less
from ontology_builder.support.spool import dump

_T = TypeVar("_T")
_GRACE_SECONDS = 5
_PIPE_BYTES = 1 << 20
"""Room for a whole task or answer, so that its writer need not wait. Only Linux heeds it."""


def start(function: Callable[..., None], *arguments: str, **pipes: Any) -> subprocess.Popen[bytes]:
    """Start the process. `multiprocessing` is not used: it would run the caller's program again."""
    call = f"import sys, {function.__module__} as m; m.{function.__name__}(*sys.argv[1:])"
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-c", call, *arguments]
    return subprocess.Popen(command, env=environment, **pipes)


def call(
    function: Callable[..., _T], *arguments: object, seconds: float | None = None, memory: int = 0
) -> _T:
    """Wait for a function's result. `memory` caps its bytes, where the system can do that.

    Raises `TimeoutError` after `seconds`, and `ChildProcessError` if the process fails.
    """
    task, pipe = pickle.dumps((function, arguments, seconds, memory)), subprocess.PIPE
    with start(_answer, stdin=pipe, stdout=pipe, stderr=pipe) as process:
        try:
            answer, errors = process.communicate(task, seconds)
        except subprocess.TimeoutExpired:
            raise TimeoutError from None
        finally:
            process.kill()
    if process.returncode:
        said = errors.decode(errors="replace")
        raise ChildProcessError(f"A process ended with status {process.returncode}. {said}")
    result: _T = pickle.loads(answer)
    return result


def _answer() -> None:
    function, arguments, seconds, memory = pickle.load(sys.stdin.buffer)
    if seconds:  # If the parent is killed, nothing else would end this process.
        faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, exit=True)
    with suppress(ImportError, ValueError, OSError):  # The system has no cap, or a lower one.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if memory:
            resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    _reply(function(*arguments))


class Partner:
    """A second process that works on one task while this one works on another."""

    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            if cores() > 1 and sys.executable:
                self._process = start(
                    _serve, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, pipesize=_PIPE_BYTES
                )

    def begin(self, function: Callable[..., _T], *arguments: object) -> Callable[[], _T]:
        """Gives what to call for the result, before the next task is begun.

        If the process fails, for whatever reason, that call does the work, and so meets the cause.
        """
        with self._trying():
            if self._process and self._process.stdin:
                dump((function, arguments), self._process.stdin)
                self._process.stdin.flush()

        def result() -> _T:
            with self._trying():
                if self._process and self._process.stdout:
                    return cast(_T, pickle.load(self._process.stdout))
            return function(*arguments)

        return result

    @contextmanager
    def _trying(self) -> Iterator[None]:
        try:
            yield
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()


def _serve() -> None:
    """It ends when its input does, and so with its parent."""
    with collecting_less():
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            _reply(function(*arguments))


def _reply(value: object) -> None:
    """Through a buffer of its own: Python may have none, and then a signal cuts a write short."""
    dump(value, whole := io.BytesIO())
    with open(sys.stdout.fileno(), "wb", closefd=False) as out:
        out.write(whole.getbuffer())


def cores() -> int:
    """How many processors this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
