"""The folder that a run of the benchmarks works in, and the stores that it builds there."""

import shutil
from pathlib import Path

from benchmarks import data
from benchmarks.measuring import HEADINGS, Command, run

Size = int | None
SMALL, LIBRARY, ALL = 5_000, 32_000, None


class Bench:
    def __init__(self, folder: Path, times: int) -> None:
        self.folder = folder
        self.times = times
        self._built: set[Size] = set()
        folder.mkdir(parents=True, exist_ok=True)

    def out(self, size: Size) -> Path:
        return self.folder / f"built-{size or 'all'}"

    def building(self, size: Size) -> Command:
        """The command that builds one size into an empty folder. The caller runs it."""
        self._built.add(size)
        shutil.rmtree(self.out(size), ignore_errors=True)
        return [HEADINGS, "build", data.workbook(self.folder, size), "--out", self.out(size)]

    def store(self, size: Size) -> Path:
        """A store that was built in this run, and so by the code that is being measured."""
        if size not in self._built:
            run(self.building(size))
        return self.out(size) / "headings.db"
