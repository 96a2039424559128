"""Compact JSON, as the store holds it. Digests are made of it, so its form must not change."""

import json
from typing import Any

import orjson

from_json = orjson.loads


def to_json(value: Any) -> str:
    try:
        return orjson.dumps(value, tuple).decode()
    except TypeError:  # Half a surrogate pair, or a number past 64 bits.
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
