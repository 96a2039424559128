"""Fits the weights with which `suggest` ranks its candidates, on the cases that are not scored."""

import json
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import match_cases
from ontology_builder import Vocabulary
from ontology_builder.references.matching.broader import clues_for
from ontology_builder.references.matching.broader_clues import Wordings
from ontology_builder.references.matching.references import References
from ontology_builder.references.matching.weights import WEIGHTS_FILE, Signs

_SHRINKING = 0.3
_WITHOUT_ANSWER = 0.08
"""How much a heading counts once more, as if the reference lacked its equivalent."""
_STEPS = 25
# Where the weights start and are drawn back to, for signs that these lists hardly have.
_EXPECTED_MATCH = {
    "same": 2.0, "label": 2.0, "variant": -0.7, "same_kind": 1.0, "other_kind": -2.0,
    "name_as_topic": -2.0, "subdivided": -1.5,
}  # fmt: skip
# A library's list has many of these signs, and the thesauri too few to go by.
_SET_FOR_BROADER = {
    "inverted": 3.2, "qualifier": 2.3, "inside": 4.4, "around": 1.5, "chain": 4.4, "siblings": 4.0,
    "specified": 3.0, "unit": 4.4, "begins": 4.4,
}  # fmt: skip


class Choice(NamedTuple):
    """Among some candidates and none."""

    candidates: list[Signs]
    right: list[bool]
    weight: float


def match_choices(folder: Path) -> Iterator[Choice]:
    """With our word lists, and without them. They were written with these cases in sight, so
    alone they would teach that a word is hardly ever unknown."""
    national = match_cases.national_library(folder)
    lists = match_cases.gemet(folder), national, match_cases.as_a_plain_list(national)
    with Vocabulary(match_cases.lcsh(folder)) as lcsh:
        for cases, word_lists in product(lists, ([], [folder / "no-word-lists"])):
            with Vocabulary(cases.db) as ours:
                consulted = References(
                    ours.store, [lcsh.store], match_cases.DICTIONARIES, *word_lists
                )
                # The shorter list counts as much as the longer.
                share = 170 / len(cases.tuned)
                for own, right in cases.tuned.items():
                    found = consulted.for_heading(ours.heading(own))
                    # The answers name main headings only.
                    found = [x for x in found if "subdivided" not in x.signs]
                    marks = [x.target.text in right for x in found]
                    yield Choice([x.signs for x in found], marks, share)
                    wrong = [x.signs for x in found if x.target.text not in right]
                    yield Choice(wrong, [False] * len(wrong), share * _WITHOUT_ANSWER * bool(right))


def broader_choices(folder: Path) -> Iterator[Choice]:
    """A heading has many ancestors, so each candidate is a choice of its own."""
    for cases in match_cases.stripped(folder):
        with Vocabulary(cases.db) as flat:
            clues = clues_for(flat.store, Wordings(list(flat)))
        for own, above in cases.tuned.items():
            for other, signs in clues[own].items():
                if not signs.keys() & _SET_FOR_BROADER.keys():
                    yield Choice([signs], [other in above], 1)


def fit(given: list[Choice], expected: Signs) -> Signs:
    """By Newton's method."""
    met = {name for choice in given for own in choice.candidates for name in own}
    names = ["bias", *sorted(met | expected.keys())]
    choices = []
    for candidates, right, weight in given:
        rows = [[1.0, *(own.get(name, 0) for name in names[1:])] for own in candidates]
        signs = np.array([*rows, [0.0] * len(names)])
        choices.append((signs, np.array([*right, not any(right)], float), weight))
    start = np.array([expected.get(name, 0.0) for name in names])
    weights = start.copy()
    for _ in range(_STEPS):
        slope, curve = _SHRINKING * (start - weights), _SHRINKING * np.eye(len(names))
        for signs, marks, weight in choices:
            odds = np.exp(signs @ weights)
            chances, wanted = odds / odds.sum(), odds * marks / (odds @ marks)
            slope += weight * (wanted - chances) @ signs
            centred = signs - chances @ signs
            curve += weight * (centred.T * chances) @ centred
        weights += 0.5 * np.linalg.solve(curve, slope)
    return {name: round(float(weight), 2) for name, weight in zip(names, weights, strict=True)}


if __name__ == "__main__":
    place = Path(sys.argv[1] if sys.argv[1:] else "output/bench")
    fitted = {
        "match": fit(list(match_choices(place)), _EXPECTED_MATCH),
        "broader": fit(list(broader_choices(place)), _SET_FOR_BROADER),
    }
    WEIGHTS_FILE.write_text(json.dumps(fitted, indent=1) + "\n", encoding="utf-8")
