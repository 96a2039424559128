"""Runs one command, and writes its seconds, peak memory and exit status to a descriptor.

A process inherits its parent's peak memory as its own, so the parent has to be a small one.

    python -S launcher.py DESCRIPTOR COMMAND...
"""

import os
import sys
import time

if __name__ == "__main__":
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
    seconds = time.perf_counter() - start
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    figures = f"{seconds} {megabytes} {os.waitstatus_to_exitcode(status)}"
    os.write(int(sys.argv[1]), figures.encode())
