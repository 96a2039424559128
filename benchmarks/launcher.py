"""Runs one command, and writes its seconds, peak memory and exit status to a descriptor.

A process inherits its parent's peak memory as its own, so the parent has to be a small one.

    python -S launcher.py DESCRIPTOR COMMAND...
"""

import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path


def watch(pid: int, peaks: dict[str, int]) -> None:
    """Keep noting the peak of a process and of each of its children, where Linux tells them."""
    while True:
        with suppress(OSError):
            for own in (str(pid), *Path(f"/proc/{pid}/task/{pid}/children").read_text().split()):
                _, found, rest = Path(f"/proc/{own}/status").read_text().partition("VmHWM:")
                if found:
                    peaks[own] = int(rest.split()[0]) * 1024
        time.sleep(0.02)


def main() -> None:
    peaks: dict[str, int] = {}
    start = time.perf_counter()
    pid = os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ)
    threading.Thread(target=watch, args=(pid, peaks), daemon=True).start()
    _, status, usage = os.wait4(pid, 0)
    seconds = time.perf_counter() - start
    # The system reports only the highest of the peaks.
    highest = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    megabytes = (highest + sum(sorted(peaks.values())[:-1])) / 1e6
    figures = f"{seconds} {megabytes} {os.waitstatus_to_exitcode(status)}"
    os.write(int(sys.argv[1]), figures.encode())


if __name__ == "__main__":
    main()
