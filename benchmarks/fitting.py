"""Fits the weights with which `suggest` ranks its candidates, on the cases that are not scored."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks import match_cases
from ontology_builder import Vocabulary
from ontology_builder.matching.matcher import WEIGHTS_FILE, Candidate
from ontology_builder.matching.references import References

Example = tuple[list[Candidate], set[str], float]
"""A heading's candidates, the right labels, and how much it counts."""

_SHRINKING = 0.3
_WITHOUT_ANSWER = 0.08
"""How much a heading counts once more, as if the reference lacked its equivalent."""
_STEPS = 25
_EXPECTED = {"same": 2.0, "label": 2.0, "variant": -0.7, "same_kind": 1.0, "other_kind": -2.0}
"""Where the weights start and are drawn back to, for signs that these lists hardly have."""


def examples(folder: Path) -> Iterator[Example]:
    with Vocabulary(match_cases.lcsh(folder)) as lcsh:
        for cases in (match_cases.gemet(folder), match_cases.national_library(folder)):
            with Vocabulary(cases.db) as ours:
                references = References(ours.store, [lcsh.store], match_cases.DICTIONARIES)
                # The shorter list counts as much as the longer.
                share = 500 / len(cases.tuned)
                for own, right in cases.tuned.items():
                    yield references.for_heading(ours.heading(own)), right, share


def fit(given: list[Example]) -> dict[str, float]:
    """A choice among the candidates and none, by Newton's method."""
    names = ["bias", *sorted({x for found, _, _ in given for own in found for x in own.signs})]
    choices = []
    for found, right, share in given:
        wrong = [own for own in found if own.target.text not in right]
        for listed, weight in ((found, share), (wrong, share * _WITHOUT_ANSWER * bool(right))):
            rows = [[1.0, *(own.signs.get(name, 0) for name in names[1:])] for own in listed]
            chosen = [float(own.target.text in right) for own in listed]
            signs = np.array([*rows, [0.0] * len(names)])
            choices.append((signs, np.array([*chosen, float(not any(chosen))]), weight))
    expected = np.array([_EXPECTED.get(name, 0.0) for name in names])
    weights = expected.copy()
    for _ in range(_STEPS):
        slope, curve = _SHRINKING * (expected - weights), _SHRINKING * np.eye(len(names))
        for signs, marks, weight in choices:
            odds = np.exp(signs @ weights)
            chances, wanted = odds / odds.sum(), odds * marks / (odds @ marks)
            slope += weight * (wanted - chances) @ signs
            centred = signs - chances @ signs
            curve += weight * (centred.T * chances) @ centred
        weights += 0.5 * np.linalg.solve(curve, slope)
    return {name: round(float(weight), 2) for name, weight in zip(names, weights, strict=True)}


if __name__ == "__main__":
    fitted = fit(list(examples(Path(sys.argv[1] if sys.argv[1:] else "output/bench"))))
    WEIGHTS_FILE.write_text(json.dumps(fitted, indent=1) + "\n", encoding="utf-8")
