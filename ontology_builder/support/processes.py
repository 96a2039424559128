"""Calls a function of this installation in a process of its own."""

import faulthandler
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

_T = TypeVar("_T")
_GRACE_SECONDS = 5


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
    cap(memory)
    answer = pickle.dumps(function(*arguments))
    # A buffer of its own: Python may have none, and then a signal cuts a write short.
    with open(sys.stdout.fileno(), "wb", closefd=False) as out:
        out.write(answer)


def cap(memory: int) -> None:
    """Hold this process to so many bytes, where the system can do that. 0 sets no cap."""
    with suppress(ImportError, ValueError, OSError):  # The system has no cap, or a lower one.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if memory:
            resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))


def cores() -> int:
    """How many processors this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
