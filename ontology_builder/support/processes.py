"""Calls a function of this installation in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Callable
from typing import Any


def start(function: Callable[..., None], *arguments: str, **pipes: Any) -> subprocess.Popen[bytes]:
    """Not `multiprocessing`, which would run the program that called this over again."""
    call = f"import sys, {function.__module__} as m; m.{function.__name__}(*sys.argv[1:])"
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-c", call, *arguments]
    return subprocess.Popen(command, env=environment, **pipes)


def cores() -> int:
    """How many processors this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
