"""What each sign counts for, in ranking matches and broader terms."""

import json
from functools import cache
from math import exp
from pathlib import Path
from typing import Literal

Signs = dict[str, float]
"""What speaks for and against a candidate, each with its strength."""

WEIGHTS_FILE = Path(__file__).with_name("weights.json")
"""`python -m benchmarks.fitting` writes it."""


@cache
def fitted(kind: Literal["match", "broader"]) -> Signs:
    return dict(json.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))[kind])


def odds(weights: Signs, signs: Signs) -> float:
    return exp(weights["bias"] + sum(weights.get(x, 0) * value for x, value in signs.items()))
