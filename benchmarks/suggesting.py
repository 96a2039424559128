"""Scores `suggest` on what it was not tuned on, and counts what accepting its sure ones gives."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import spreadsheets
from benchmarks import data, match_cases
from benchmarks.bench import Bench
from benchmarks.match_cases import Cases
from benchmarks.measuring import HEADINGS, Figure, Run, at_most, run, share
from ontology_builder import Vocabulary

_DECISIONS = 500


def _suggest(db: Path, folder: Path, *more: str | Path) -> tuple[Path, Run]:
    copy = Path(shutil.copy(db, folder / "suggesting.db"))
    words = [part for path in match_cases.DICTIONARIES for part in ("--dictionary", path)]
    return copy, run([HEADINGS, "suggest", "--db", copy, "--json", *words, *more])


def _by_heading(done: Run, *kinds: str) -> dict[str, Any]:
    filed = json.loads(done.output)
    return {own["heading"]["id"]: own for own in filed if own["heading"] and own["kind"] in kinds}


def _scores(cases: Cases, done: Run, first: float, five: float) -> Iterator[Figure]:
    filed, right = _by_heading(done, "match", "place"), cases.scored
    offered = {x: [own["label"] for own in filed[x]["candidates"]] for x in right if x in filed}
    known = [x for x in right if right[x]]
    hits = {x for x in known if x in offered and offered[x][0] in right[x]}
    sure = {x for x in offered if filed[x]["sure"]}
    among = sum(not right[x].isdisjoint(offered.get(x, ())) for x in known)
    yield share(f"{cases.name}: right one first", len(hits), len(known), first)
    yield share("  in the first five", among, len(known), five)
    yield share("  marked sure", len(sure.intersection(known)), len(known), 40)
    yield share("  sure and right", len(sure & hits), len(sure), 95)
    if len(known) < len(right):
        wrongly = len(sure.difference(known))
        value = f"{wrongly} of {len(right) - len(known)}"
        yield Figure("  sure, with no equivalent", value, "0", not wrongly)


def _standing(db: Path) -> str:
    with Vocabulary(db) as vocabulary:
        every = list(vocabulary)
    own = [x for x in every if x.label.lang == "el"]
    mains = [x for x in every if not x.label.subdivisions]
    return (
        f"{sum(bool(x.mappings) for x in own):,} matched, "
        f"{sum('en' in x.labels for x in own):,} of {len(own):,} in English, "
        f"{sum(not x.linked('broader') for x in mains):,} roots of {len(mains):,}"
    )


def _accepted(name: str, before: Path, db: Path) -> Iterator[Figure]:
    yield Figure(f"{name}: before", _standing(before))
    run([HEADINGS, "translate", "--building-blocks", "--db", db])
    accepting = run([HEADINGS, "proposals", "--accept-sure", "--db", db], allowed=(0, 1))
    yield Figure("  after the sure ones", f"{_standing(db)}; {accepting}")
    with Vocabulary(db) as vocabulary:
        yield Figure("  proposals that are left", f"{len(vocabulary.proposals()):,}")
        vocabulary.settle([own.id for own in vocabulary.proposals("place")])
        yield Figure("  after the places", _standing(db))
        vocabulary.settle([own.id for own in vocabulary.proposals("match")[:_DECISIONS]])
        yield Figure(f"  after the first candidates of {_DECISIONS} matches", _standing(db))
    run([HEADINGS, "suggest", "--only", "broader", "--db", db])
    with Vocabulary(db) as vocabulary:
        vocabulary.settle([own.id for own in vocabulary.proposals("broader")])
    yield Figure("  and after all broader terms", _standing(db))


def match(bench: Bench) -> Iterator[Figure]:
    folder = bench.folder
    (folder / "lcsh.db").unlink(missing_ok=True)
    importing = run([HEADINGS, "import", data.lcsh(folder), "--db", folder / "lcsh.db"])
    reference = ("--reference", folder / "lcsh.db")
    gemet, national = match_cases.gemet(folder), match_cases.national_library(folder)
    yield from _scores(gemet, _suggest(gemet.db, folder, *reference)[1], 72, 85)
    db, done = _suggest(national.db, folder, *reference)
    yield from _scores(national, done, 75, 87)
    yield at_most(
        f"  time, against importing LCSH ({importing.seconds:.0f} s)",
        done.seconds / importing.seconds,
        2,
    )
    yield at_most("  memory", done.megabytes, 1500, "MB")
    yield from _accepted(national.name, national.db, db)
    ionian = match_cases.imported(folder / "ionian.db", spreadsheets.samples()[0])
    yield from _accepted("Ionian", ionian, _suggest(ionian, folder, *reference)[0])


def _ancestors(cases: Cases, done: Run, *targets: float) -> Iterator[Figure]:
    filed, above = _by_heading(done, "broader"), cases.scored
    best = {x: filed[x]["candidates"][0]["uri"] or "" for x in above if x in filed}
    right = {x for x, uri in best.items() if uri.rpartition("/")[2] in above[x]}
    yield share("  given a true ancestor", len(right), len(above), *targets[:1])
    yield share("  suggestions that are right", len(right), len(best), *targets[1:])
    if sure := {x for x in best if filed[x]["sure"]}:
        yield share("  sure and right", len(sure & right), len(sure))


def broader(bench: Bench) -> Iterator[Figure]:
    for cases in match_cases.stripped(bench.folder):
        yield Figure(f"{cases.name}, stripped of its links", "")
        db, done = _suggest(cases.db, bench.folder, "--only", "broader")
        yield from _ancestors(cases, done, 30, 75)
        yield Figure(f"{cases.name}, once the other half's suggestions are decided", "")
        _decide(db, cases.tuned)
        again = run([HEADINGS, "suggest", "--only", "broader", "--json", "--db", db])
        yield from _ancestors(cases, again)
    cases = match_cases.national_ancestors(bench.folder)
    yield Figure(f"{cases.name}, which has no links", "")
    yield from _ancestors(cases, _suggest(cases.db, bench.folder, "--only", "broader")[1], 30, 75)


def _decide(db: Path, above: dict[str, set[str]]) -> None:
    """As the thesaurus's editors would: accept the first true ancestor, or else reject."""
    accepted, rejected = {}, []
    with Vocabulary(db) as vocabulary:
        for own in vocabulary.proposals("broader"):
            if own.heading and own.heading.id in above:
                right = [offer.heading in above[own.heading.id] for offer in own.offers]
                if any(right):
                    accepted[own.id] = right.index(True)
                else:
                    rejected.append(own.id)
        vocabulary.settle(accepted, rejected)
