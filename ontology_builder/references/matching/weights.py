"""What each sign counts for, in ranking matches and broader terms."""

import json
from functools import cache
from itertools import repeat
from math import exp
from operator import mul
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
    each = map(mul, map(weights.get, signs, repeat(0)), signs.values())
    return exp(weights["bias"] + sum(each))
