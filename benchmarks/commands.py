"""Whole commands: building, checking, reasoning and starting."""

import json
import os
import re
import shutil
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks import data, match_cases
from benchmarks.bench import ALL, LIBRARY, Bench, Size
from benchmarks.measuring import (
    HEADINGS,
    SEES_CHILDREN,
    Command,
    Figure,
    Run,
    at_least,
    at_most,
    in_turn,
    medians,
    run,
    steadily,
)


def build(bench: Bench) -> Iterator[Figure]:
    workbook = data.workbook(bench.folder, LIBRARY)
    script: Command = [sys.executable, "-m", "benchmarks.plain_script", workbook, bench.folder]
    taskset = shutil.which("taskset")

    def each_once() -> Iterator[Run]:
        yield steadily(lambda: _built(bench, LIBRARY))
        yield steadily(lambda: run(script))
        yield steadily(lambda: run(_building(data.one_column(bench.folder, LIBRARY))))
        if sys.platform == "linux" and taskset:
            core = str(min(os.sched_getaffinity(0)))
            yield steadily(lambda: run([taskset, "-c", core, *bench.building(LIBRARY)]))

    ours, plain, strings, *one_core = medians(list(each_once()) for _ in range(bench.times))
    if not SEES_CHILDREN:
        yield Figure("memory", "too low on this system: only the larger process is counted")
    yield Figure("32,000 headings", str(ours))
    yield Figure("the plain script", str(plain))
    yield at_least("speed, against the script", plain.seconds / ours.seconds, 5)
    yield at_most("memory, against the script", ours.megabytes / plain.megabytes, 0.5)
    yield at_least(f"from whole strings ({strings})", plain.seconds / strings.seconds, 6)
    for alone in one_core:
        yield Figure("32,000 on one core", f"{alone}: {plain.seconds / alone.seconds:.1f} times")


def _building(path: Path, out: Path | None = None) -> Command:
    shutil.rmtree(out := out or path.with_suffix(""), ignore_errors=True)
    return [HEADINGS, "build", path, "--out", out]


def greek(bench: Bench) -> Iterator[Figure]:
    path = match_cases.corpus() / "unimarc/nlg-subjects.tsv"
    runs = (
        [run(_building(path, bench.folder / "greek"), allowed=(0, 1))] for _ in range(bench.times)
    )
    yield Figure("the National Library's list", str(*medians(runs)))


def query(bench: Bench) -> Iterator[Figure]:
    for size in (68_700, 137_400):
        counting = "SELECT (count(*) AS ?n) { ?s a skos:Concept }"
        first = run([HEADINGS, "query", counting, "--db", bench.store(size)])
        yield at_most(f"the first on {size:,} ({first.seconds:.0f} s)", first.megabytes, 400, "MB")


def shapes(bench: Bench) -> Iterator[Figure]:
    """Four times the rows should take no more than about four times as long."""

    def seconds(header: list[str], rows: list[list[str]]) -> float:
        path = match_cases.written(bench.folder / "shape.csv", [header, *rows])
        path.with_suffix(".db").unlink(missing_ok=True)
        return run([HEADINGS, "import", path, "--db", path.with_suffix(".db")]).seconds

    for name, header, row, size in (
        ("rows with one label", ["id", "Heading"], ("sh{}", "Art"), 2000),
        ("variants of one heading", ["Heading", "UF"], ("Art", "Art {}"), 10_000),
    ):
        few, many = (
            seconds(header, [[cell.format(at) for cell in row] for at in range(count)])
            for count in (size, 4 * size)
        )
        yield at_most(f"{size:,} {name} ({few:.1f} s), times four", many / few, 4.5)


def all_of_lcsh(bench: Bench) -> Iterator[Figure]:
    sizes = (LIBRARY, ALL)
    ours, whole = medians(
        [steadily(partial(_built, bench, size)) for size in sizes] for _ in range(bench.times)
    )
    yield Figure("all of LCSH", str(whole))
    yield at_most("memory", whole.megabytes, 1000, "MB")
    growth = (whole.seconds / _count(bench, ALL)) / (ours.seconds / _count(bench, LIBRARY))
    yield at_most("time for each heading, against 32,000", growth, 1.3)


def _built(bench: Bench, size: Size) -> Run:
    return run(bench.building(size))


def _count(bench: Bench, size: Size) -> int:
    totals = json.loads(run([HEADINGS, "stats", "--json", "--db", bench.store(size)]).output)
    return int(totals["headings"])


def check(bench: Bench) -> Iterator[Figure]:
    store = bench.store(LIBRARY)
    skosify = [HEADINGS.with_name("skosify"), store.with_name("headings.skos.ttl")]
    ours, theirs = in_turn(
        [HEADINGS, "check", "--json", "--db", store],
        [*skosify, "--output", bench.folder / "skosified.ttl"],
        times=bench.times,
        allowed=(0, 1),
    )
    yield Figure("32,000 headings", str(ours))
    yield Figure("skosify on their SKOS", str(theirs))
    yield at_least("speed, against skosify", theirs.seconds / ours.seconds, 5)
    whole = run([HEADINGS, "check", "--json", "--db", bench.store(ALL)], allowed=(0, 1))
    yield Figure("all of LCSH", str(whole))


def reason(bench: Bench) -> Iterator[Figure]:
    tool = os.environ.get("HEADINGS_OWLCHECK")
    if not tool:
        yield Figure("HermiT", "not measured: set HEADINGS_OWLCHECK")
        return
    owl = bench.store(LIBRARY).with_name("headings.owl")
    checked = run(["bash", tool, owl, "--hermit"])
    yield Figure("owlcheck, compact OWL of 32,000", f"passed in {checked.seconds:.0f} s")
    yield at_most(
        "of which HermiT", float(re.findall(r"hermit_s=(\d+)", checked.output)[0]), 60, "s"
    )


def start(bench: Bench) -> Iterator[Figure]:
    show: Command = [HEADINGS, "show", "Part songs, French", "--db", bench.store(ALL)]
    runs = in_turn([HEADINGS, "--help"], show, times=3 * bench.times)
    for name, median in zip(("--help", "show, on all of LCSH"), runs, strict=True):
        yield at_most(name, median.seconds, 0.3, "s")
