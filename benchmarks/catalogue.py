"""Two editions of LCSH and a real catalogue: `diff`, `validate`, and the import of real records."""

import csv
import json
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import cycle
from pathlib import Path

import pymarc

from benchmarks import data, match_cases
from benchmarks.bench import Bench
from benchmarks.measuring import (
    HEADINGS,
    Command,
    Figure,
    Run,
    at_most,
    medians,
    run,
    share,
    steadily,
)
from ontology_builder.text.parts import split_parts

_DIFFERENCES = {"added": 4128, "removed": 4911, "renamed": 678}
_RECORDS = 50_000
_PYMARC = """import sys, pymarc
with open(sys.argv[1], "rb") as file:
    for record in pymarc.MARCReader(file):
        len(sys.argv) > 2 and record.as_marc()
"""


def _pymarc(path: Path, *, writing: bool = False) -> Command:
    return [sys.executable, "-c", _PYMARC, path, *["write"] * writing]


def _records(name: str) -> list[pymarc.Record]:
    with (match_cases.corpus() / "marc21" / name).open("rb") as file:
        return list(pymarc.MARCReader(file))


def _repeated(folder: Path, name: str, size: int = _RECORDS) -> Path:
    """Each copy of a record has numbers of its own, and an authority's has its own labels."""
    with (path := folder / f"repeated-{size}-{name}").open("wb") as out:
        count = len(_records(name))
        for at in range(-(-size // count)):
            for record in _records(name)[: size - at * count]:
                record["001"].data = f"{at}x{record['001'].data}"
                record.remove_fields("010", "035")
                for field in record.fields if record.leader[6] == "z" and at else ():
                    if field.tag[0] in "145" and field.get("a"):
                        field["a"] = f"{field['a']} {at}"
                out.write(record.as_marc())
    return path


def _renamed(old: Path, new: Path) -> list[tuple[str, str]]:
    def labels(path: Path) -> dict[str, str]:
        with path.open(encoding="utf-8", newline="") as file:
            return {row["id"]: row["subject"] for row in csv.DictReader(file)}

    before, after = labels(old), labels(new)
    return [(text, after[x]) for x, text in before.items() if after.get(x, text) != text]


def _planted(path: Path, renamed: list[tuple[str, str]]) -> Path:
    """Real titles, each with one former heading, and two subdivisions after it, as its subject."""
    with path.open("wb") as out:
        for record, (old, _) in zip(cycle(_records("titles-covid19.mrc")), renamed):
            main, *rest = split_parts(old)
            parts = [
                ("a", main),
                *(("x", x) for x in rest),
                ("x", "Research"),
                ("v", "Congresses."),
            ]
            record.remove_fields(*(str(tag) for tag in range(600, 700)))
            subfields = [pymarc.Subfield(*part) for part in parts]
            record.add_ordered_field(pymarc.Field("650", pymarc.Indicators(" ", "0"), subfields))
            out.write(record.as_marc())
    return path


def editions(bench: Bench) -> Iterator[Figure]:
    folder = bench.folder
    old, new = data.lcsh(folder, data.EARLIER_EDITION), data.lcsh(folder)
    (store := folder / "editions.db").unlink(missing_ok=True)
    importing = run([HEADINGS, "import", old, "--db", store])
    compared = run([HEADINGS, "diff", old, new, "--json"])
    for event, wanted in _DIFFERENCES.items():
        count = len(json.loads(compared.output)[event])
        yield Figure(f"diff: {event}", f"{count:,}", f"{wanted:,}", count == wanted)
    yield at_most(
        f"  {compared}, against two imports", compared.seconds / importing.seconds / 2, 1.25
    )
    updating = run([HEADINGS, "import", new, "--edition", "--db", store])
    yield Figure("import of the newer edition", str(updating))
    yield from _validating(folder, store, _renamed(old, new))


def _validating(folder: Path, store: Path, renamed: list[tuple[str, str]]) -> Iterator[Figure]:
    def validate(path: Path, *more: str | Path) -> Command:
        return [HEADINGS, "validate", path, "--db", store, *more]

    planted, corrected = _planted(folder / "planted.mrc", renamed), folder / "corrected.mrc"
    judged = json.loads(run(validate(planted, "--json"), allowed=(0, 1)).output)
    pairs = zip(judged, renamed, strict=True)
    mended = sum(
        own["verdict"] == "outdated" and own["proposed"] == f"{new}--Research--Congresses"
        for own, (_, new) in pairs
    )
    yield share("validate: renamed headings mended", mended, len(renamed), 98)
    real = match_cases.corpus() / "marc21" / "titles-covid19.mrc"
    judged = json.loads(run(validate(real, "--json"), allowed=(0, 1)).output)
    fields = [x for x in judged if x["tag"] == "650" and x["verdict"] != "unchecked"]
    every = Counter(x["verdict"] for x in fields)
    yield Figure("  all 650s", ", ".join(f"{n:,} {x}" for x, n in every.most_common()))
    former = tuple(f"{old}--" for old, _ in renamed)
    verdicts = Counter(x["verdict"] for x in fields if not f"{x['text']}--".startswith(former))
    sound = verdicts["established"] + verdicts["built"]
    yield share("  not renamed: established or built", sound, verdicts.total(), 95)
    yield at_most("  invalid", 100 * verdicts["invalid"] / verdicts.total(), 2, "%")
    many = _repeated(folder, real.name)
    ours = run(validate(many, "--corrected", corrected), allowed=(0, 1))
    theirs = run(_pymarc(many, writing=True))
    yield at_most(f"  50,000 titles ({ours}), against pymarc", ours.seconds / theirs.seconds, 3)


def _importing(path: Path) -> Run:
    (store := path.with_suffix(".db")).unlink(missing_ok=True)
    done = run([HEADINGS, "import", path, "--db", store], allowed=(0, 1))
    store.unlink()
    return done


def records(bench: Bench) -> Iterator[Figure]:
    for name, what, target in (
        ("titles-covid19.mrc", "titles", 4),
        ("lcsh-5000.mrc", "subjects", 7),
        ("lcnaf-1k.mrc", "names", None),
    ):
        path = _repeated(bench.folder, name)
        both = partial(_importing, path), partial(run, _pymarc(path))
        ours, theirs = medians(list(map(steadily, both)) for _ in range(bench.times))
        ratio, said = ours.seconds / theirs.seconds, f"50,000 {what} ({ours}), against pymarc"
        yield at_most(said, ratio, target) if target else Figure(said, f"{ratio:.1f} times")
        if what == "titles":
            yield at_most("  memory", ours.megabytes, 500, "MB")


def scale(bench: Bench) -> Iterator[Figure]:
    path = _repeated(bench.folder, "titles-covid19.mrc", 10 * _RECORDS)
    done = _importing(path)
    path.unlink()
    yield at_most(f"memory for 500,000 titles ({done.seconds:.0f} s)", done.megabytes, 500, "MB")
