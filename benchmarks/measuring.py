"""Runs a program and measures it, and says whether a figure meets its target."""

import statistics
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

Command = Sequence[str | Path]

HEADINGS = Path(sys.executable).with_name("headings")
SEES_CHILDREN = Path("/proc/thread-self/children").exists()
_STEADY_SECONDS = 15
_LAUNCHER = Path(__file__).with_name("launcher.py")


class Figure(NamedTuple):
    name: str
    value: str
    target: str = ""
    met: bool = True


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of its resident memory, plus that of each process that it starts."""
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def run(command: Command, *, allowed: Sequence[int] = (0,)) -> Run:
    """One whole process, start-up included."""
    with TemporaryFile() as out, TemporaryFile() as errors, TemporaryFile() as figures:
        launch: Command = [sys.executable, "-S", _LAUNCHER, str(figures.fileno()), *command]
        launched = subprocess.run(launch, stdout=out, stderr=errors, pass_fds=[figures.fileno()])
        for file in (out, errors, figures):
            file.seek(0)
        measured = figures.read().split()
        if launched.returncode or int(measured[2]) not in allowed:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read().decode()[-2000:]}")
        return Run(float(measured[0]), float(measured[1]), out.read().decode())


def steadily(once: Callable[[], Run]) -> Run:
    """The mean time of as many runs as fill some seconds, and their highest memory.

    A machine has slow spells. A long run has its share of them, and a short one all or none.
    """
    runs = [once()]
    while sum(own.seconds for own in runs) < _STEADY_SECONDS:
        runs.append(once())
    seconds, megabytes, outputs = zip(*runs, strict=True)
    return Run(statistics.mean(seconds), max(megabytes), outputs[0])


def in_turn(*commands: Command, times: int, allowed: Sequence[int] = (0,)) -> list[Run]:
    """The median run of each. They take turns, so that a slow spell falls on all alike."""
    return medians([run(command, allowed=allowed) for command in commands] for _ in range(times))


def medians(rounds: Iterable[Sequence[Run]]) -> list[Run]:
    return [statistics.median_low(runs) for runs in zip(*rounds, strict=True)]


def at_least(name: str, ratio: float, target: float) -> Figure:
    return Figure(name, f"{ratio:.1f} times", f"{target:g} or more", ratio >= target)


def at_most(name: str, value: float, target: float, unit: str = "times") -> Figure:
    shown = f"{value:.0f}" if value >= 20 else f"{value:.2f}"
    return Figure(name, f"{shown} {unit}", f"{target:g} or less", value <= target)


def percentile_95(values: Sequence[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]


def share(name: str, count: int, total: int, target: float | None = None) -> Figure:
    percent = 100 * count / max(total, 1)
    wanted = f"{target:g}% or more" if target else ""
    return Figure(name, f"{percent:.1f}% ({count} of {total})", wanted, percent >= (target or 0))
