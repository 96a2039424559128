"""Slows the guessing of passwords."""

import math
import threading
import time
from collections import OrderedDict

WINDOW_SECONDS = 15 * 60
# The tightest limit is on a name from one address, so that a stranger elsewhere cannot
# easily lock its owner out.
TRIES_FOR_NAME_AT_ADDRESS = 5
TRIES_AT_ADDRESS = 30
TRIES_FOR_NAME = 50

_Key = tuple[str | None, str | None]


class Throttle:
    """The failed sign-ins of the last quarter of an hour, in this process."""

    def __init__(self) -> None:
        self._tries: OrderedDict[_Key, list[float]] = OrderedDict()
        self._lock = threading.Lock()

    def attempt(self, name: str, address: str) -> int:
        """Count a try and give 0, or give the seconds to wait before one is allowed.

        A try counts from its start, so that many at once gain nothing.
        """
        limits: dict[_Key, int] = {
            (name, address): TRIES_FOR_NAME_AT_ADDRESS,
            (None, address): TRIES_AT_ADDRESS,
            (name, None): TRIES_FOR_NAME,
        }
        with self._lock:
            now = time.monotonic()
            self._forget_before(now - WINDOW_SECONDS)
            wait = max(self._free_at(key, limit) for key, limit in limits.items()) - now
            if wait > 0:
                return math.ceil(wait)
            for key, limit in limits.items():
                self._tries[key] = [*self._tries.pop(key, ()), now][-limit:]
            return 0

    def forgive(self, name: str, address: str) -> None:
        """Take back the last try, which was no wrong guess."""
        with self._lock:
            self._tries.pop((name, address), None)
            for key in ((None, address), (name, None)):
                del self._tries.get(key, [])[-1:]

    def _free_at(self, key: _Key, limit: int) -> float:
        tries = self._tries.get(key, [])
        return tries[0] + WINDOW_SECONDS if len(tries) == limit else -math.inf

    def _forget_before(self, start: float) -> None:
        while self._tries and max(next(iter(self._tries.values())), default=start) <= start:
            self._tries.popitem(last=False)
