"""Readable ASCII names, as the pairwise profile spells them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

_SPELT = {
    "-": "dash",
    ",": "comma",
    "(": "lpare",
    ")": "rpare",
    "/": "slash",
    "+": "plus",
    "#": "sharp",
    "♯": "sharp",
    "♭": "flat",
    "&": "and",
}
_SIGN = re.compile(r"--|[-,()/+#♯♭&]")
_BREAK = re.compile(r"[^a-z0-9]+")


@cache
def _transliterator() -> Any:
    import icu

    return icu.Transliterator.createInstance("Greek-Latin/UNGEGN; Any-Latin; Latin-ASCII")


def readable(labels: Mapping[str, str]) -> str:
    """From the English label if there is one, and otherwise from the first."""
    english = (text for lang, text in labels.items() if lang.partition("-")[0] == "en")
    text = labels.get("en") or next(english, None) or next(iter(labels.values()))
    if not text.isascii():
        text = _transliterator().transliterate(text)
    spelt = _SIGN.sub(lambda sign: f" {_SPELT[sign[0][0]]} ", text.strip(" ."))
    name = _BREAK.sub("_", spelt.lower()).lstrip("_")
    return name if name[:1].isalpha() else f"h_{name}"


class Names:
    """Gives out names, each once."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._taken = set(reserved)
        self._last: Counter[str] = Counter()

    def take(self, wanted: str, companion: str = "") -> str:
        """The name, numbered if need be. With `companion`, the name with that ending as well."""
        name = wanted
        while name in self._taken or name + companion in self._taken:
            self._last[wanted] += 1
            name = f"{wanted.rstrip('_')}_{self._last[wanted] + 1}"
        self._taken |= {name, name + companion}
        return name
