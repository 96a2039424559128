"""The import of a download in LC's shape and of LC's size, against the same records in MARC."""

import csv
import gzip
import random
import subprocess
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from benchmarks import data, lc_records
from benchmarks.bench import Bench
from benchmarks.lc_records import Authority
from benchmarks.measuring import HEADINGS, Figure, Run, at_most, run
from ontology_builder.model import parse_label
from ontology_builder.readers.splitter import Splitter

_RECORDS = 520_000
_CODES = {"topical": "x", "geographic": "z", "chronological": "y", "form": "v", None: "x"}
_WRITERS = {
    "mrc": lc_records.marc,
    "jsonld.gz": lc_records.json_ld,
    "nt.gz": lc_records.n_triples,
}


def _authorities(folder: Path, size: int) -> list[Authority]:
    """LCSH's own labels, with the rest made up. A place's form counts as a record."""
    chance, splitter = random.Random(27), Splitter()
    with data.lcsh(folder).open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if "$" not in row["subject"]]
    made: list[Authority] = []
    forms = 0
    for row in sorted(rows, key=lambda row: row["subject"])[: size * 888 // 1000]:
        main, uses, _ = splitter.classify(parse_label(row["subject"], "en"))
        rest = "".join(f"${_CODES[use.kind]}{use.text}" for use in uses)
        own = Authority(row["id"].rpartition("/")[2], "150", f"$a{main}{rest}")
        if main.endswith(")") and not uses and forms < size * 88 // 1000:
            name, _, country = main[:-1].partition("(")
            own.tag, own.place_form, forms = "151", f"$z{country}$z{name.strip()}", forms + 1
        own.takes_place = own.tag == "150" and chance.random() < 0.5
        own.variants = [f"$a{main}, form {n}{rest}" for n in range(chance.choice((0, 0, 1, 2)))]
        cited = (f"Work cat.: {chance.random()}, 2000", f"({main}: " + "as it is put there; " * 5)
        own.sources = [(f"{cited[0]} {n}", cited[1]) for n in range(chance.choice((0, 1, 1, 3)))]
        own.class_number = f"QL{chance.randrange(999)}" if chance.random() < 0.22 else ""
        if made and chance.random() < 0.65:
            own.broader = [above := chance.choice(made)]
            above.narrower = [*above.narrower, own]
        made.append(own)
    for n in range(size * 16 // 1000):
        heirs = chance.sample(made, chance.choice((0, 1, 1, 2)))
        made.append(Authority(f"sh2098{n:06}", "150", f"$aWithdrawn {n}", successors=heirs))
    for n in range(size - forms - len(made)):
        made.append(Authority(f"sh2099{n:06}", "180", f"$xAspect {n}", lists=["H 1095"]))
    chance.shuffle(made)
    return made


def _files(folder: Path, size: int) -> list[Path]:
    paths = {ending: folder / f"lc-{size}.{ending}" for ending in _WRITERS}
    if not all(path.exists() for path in paths.values()):
        authorities = _authorities(folder, size)
        for ending, path in paths.items():
            with path.open("wb") if ending == "mrc" else gzip.open(path, "wb", 1) as out:
                out.writelines(map(_WRITERS[ending], authorities))
    return list(paths.values())


def _unnamed_bytes(store: Path) -> int:
    """The size of the temporary files that an import into this store has open. Linux tells it."""
    found = subprocess.run(["pgrep", "-f", str(store)], capture_output=True, text=True).stdout
    sizes = {}
    for pid in found.split():
        with suppress(OSError):
            for file in Path(f"/proc/{pid}/fd").iterdir():
                if file.readlink().name.endswith("(deleted)"):
                    sizes[file.stat().st_ino] = file.stat().st_size
    return sum(sizes.values())


def _importing(path: Path) -> tuple[Run, float]:
    """With the most temporary space that it held, as a share of the store's size."""
    (store := path.with_name(f"{path.name}.db")).unlink(missing_ok=True)
    held, ended = [0], threading.Event()

    def watch() -> None:
        while not ended.wait(1):
            held.append(_unnamed_bytes(store))

    threading.Thread(target=watch, daemon=True).start()
    done = run([HEADINGS, "import", path, "--db", store])
    ended.set()
    share = max(held) / store.stat().st_size
    store.unlink()
    return done, share


def downloads(bench: Bench, size: int = _RECORDS) -> Iterator[Figure]:
    marc, *packed = _files(bench.folder, size)
    base, _ = _importing(marc)
    yield Figure(f"{size:,} of LC's records, as MARC", str(base))
    for path in packed:
        done, share = _importing(path)
        yield at_most(f"{path.name} ({done}), against MARC", done.seconds / base.seconds, 2)
        yield at_most("  memory", done.megabytes, 1500, "MB")
        yield at_most("  temporary files, against the store", share, 1)
