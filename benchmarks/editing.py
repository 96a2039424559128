"""Single edits through the Python API, each a committed transaction."""

import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Iterator

from benchmarks.bench import ALL, SMALL, Bench, Size
from benchmarks.measuring import Figure
from ontology_builder import Vocabulary
from ontology_builder.editing import Editor

_HEADINGS = 20
_MOST_GROWTH = 3

_EDITS: dict[str, Callable[[Editor, str, str], object]] = {
    "add a variant": lambda editor, id_, label: editor.add_variant(id_, f"{label} as a variant"),
    "create, with History": lambda editor, _, label: editor.create(f"{label}--Trial--History"),
    "rename": lambda editor, id_, label: editor.rename(id_, f"{label} renamed"),
    "undo": lambda editor, *_: editor.undo(),
}


def _medians(bench: Bench, size: Size, labels: list[str]) -> dict[str, float]:
    copy = bench.folder / "edited.db"
    with Vocabulary(bench.store(size)) as vocabulary:
        vocabulary.backup(copy)
    times = defaultdict(list)
    with Vocabulary(copy) as vocabulary:
        editor = vocabulary.edit("benchmark")
        for label in labels:
            heading = vocabulary.heading(label)
            for name, edit in _EDITS.items():
                start = time.perf_counter()
                edit(editor, heading.id, label)
                times[name].append(1000 * (time.perf_counter() - start))
    copy.unlink()
    return {name: statistics.median(own) for name, own in times.items()}


def edit(bench: Bench) -> Iterator[Figure]:
    with Vocabulary(bench.store(SMALL)) as vocabulary:
        mains = sorted((h.id, h.label.text) for h in vocabulary if not h.label.subdivisions)
    labels = [label for _, label in mains[:_HEADINGS]]
    few, whole = _medians(bench, SMALL, labels), _medians(bench, ALL, labels)
    for name, large in whole.items():
        growth = large / few[name]
        value = f"{large:.0f} ms, {growth:.1f} times {few[name]:.0f} ms"
        yield Figure(name, value, f"{_MOST_GROWTH} times", growth <= _MOST_GROWTH)
