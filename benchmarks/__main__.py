"""Measures what docs/performance.md reports. The exit status is 1 if a target is missed."""

import argparse
import compileall
import os
import platform
import sqlite3
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import browser
import ontology_builder
from benchmarks import (
    catalogue,
    commands,
    disciplines,
    editing,
    lc_downloads,
    recommending,
    searching,
    serving,
    splitter,
    suggesting,
)
from benchmarks.bench import Bench
from benchmarks.measuring import Figure

PARTS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "build": commands.build,
    "lcsh": commands.all_of_lcsh,
    "greek": commands.greek,
    "check": commands.check,
    "requests": serving.requests,
    "search": searching.search,
    "edit": editing.edit,
    "reason": commands.reason,
    "start": commands.start,
    "match": suggesting.match,
    "broader": suggesting.broader,
    "recommend": recommending.recommend,
    "disciplines": disciplines.accuracy,
    "top": disciplines.national_library,
    "editions": catalogue.editions,
    "records": catalogue.records,
    "scale": catalogue.scale,
    "downloads": lc_downloads.downloads,
    "query": commands.query,
    "shapes": commands.shapes,
    "crowd": serving.crowd,
    "split": lambda _: splitter.split(),
}


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of: {', '.join(PARTS)} (default: all)")
    parser.add_argument("--folder", type=Path, default=Path("output/bench"), help="for the data")
    parser.add_argument(
        "--times", type=int, default=3, help="runs of each command that is compared"
    )
    asked = parser.parse_args()
    if unknown := set(asked.parts).difference(PARTS):
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    )
    for package in (ontology_builder, browser):  # As installing them does.
        compileall.compile_dir(package.__path__[0], quiet=1)
    bench, missed = Bench(asked.folder, max(1, asked.times)), 0
    for part in asked.parts or PARTS:
        print(f"\n{part}", flush=True)
        for name, value, target, met in PARTS[part](bench):
            verdict = f"target {target}{'' if met else ': MISSED'}" if target else ""
            print(f"  {name:58} {value:42}{verdict}".rstrip(), flush=True)
            missed += not met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
