"""Slows the guessing of passwords."""

import math
import time

from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

_MINUTES = 15
# The tightest limit is on a name from one address, so that a stranger elsewhere cannot
# easily lock its owner out.
_FOR_NAME_AT_ADDRESS = RateLimitItemPerMinute(5, _MINUTES)
_AT_ADDRESS = RateLimitItemPerMinute(30, _MINUTES)
_FOR_NAME = RateLimitItemPerMinute(50, _MINUTES)


class Throttle:
    """The failed sign-ins of the last quarter of an hour, in this process."""

    def __init__(self) -> None:
        self._limiter = MovingWindowRateLimiter(MemoryStorage())

    def attempt(self, name: str, address: str) -> int:
        """Begin a try and give 0, or give the seconds to wait before one is allowed.

        Against the tightest limit it counts from its start, so that many at once gain nothing.
        """
        limiter, both = self._limiter, f"{address} {name}"
        wider = ((_AT_ADDRESS, address), (_FOR_NAME, name))
        reached = [own for own in wider if not limiter.test(*own)]
        if not reached and limiter.hit(_FOR_NAME_AT_ADDRESS, both):
            return 0
        reached = reached or [(_FOR_NAME_AT_ADDRESS, both)]
        free_at = max(limiter.get_window_stats(*own).reset_time for own in reached)
        return max(math.ceil(free_at - time.time()), 1)

    def fail(self, name: str, address: str) -> None:
        self._limiter.hit(_AT_ADDRESS, address)
        self._limiter.hit(_FOR_NAME, name)

    def forgive(self, name: str, address: str) -> None:
        self._limiter.clear(_FOR_NAME_AT_ADDRESS, f"{address} {name}")
