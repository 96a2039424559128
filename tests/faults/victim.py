"""Runs one piece of work, and has a fault strike part of the way through it.

    python victim.py FOLDER WORK FAULT AMOUNT

`statement` kills the process as it starts its AMOUNTth SQL statement, and `count` prints how many
there are. `byte` kills it in the middle of the write that takes a file past AMOUNT bytes, and
`full` makes that write fail, as a full disk would.
"""

import itertools
import os
import resource
import signal
import sqlite3
import sys

from ontology_builder import HeadingsError, Vocabulary, build
from ontology_builder.store import build_helper
from ontology_builder.support import processes

WORK = {
    "import": lambda: Vocabulary("headings.db").import_files("more.tsv"),
    "edit": lambda: Vocabulary("headings.db").edit("ann").rename("Songs", "Lieder"),
    "export": lambda: Vocabulary("headings.db").export("headings.skos.ttl", title="New"),
    "workbook": lambda: Vocabulary("headings.db").export("all.xlsx"),
    "backup": lambda: Vocabulary("headings.db").backup("copy.db"),
    "build": lambda: build("more.tsv", out="."),
    "build in two processes": lambda: build_in_two_processes("more.tsv"),
    "migration": lambda: Vocabulary("headings.db"),
}


def build_in_two_processes(path):
    build_helper._WORTH_IT, processes.cores = 0, lambda: 2
    build(path, out=".")


def main(folder, work, fault, amount):
    os.chdir(folder)
    statements = itertools.count(1)
    connect = sqlite3.connect

    def strike(_):
        if next(statements) == amount and fault == "statement":
            os.kill(os.getpid(), signal.SIGKILL)

    def traced(*args, **kwargs):
        connection = connect(*args, **kwargs)
        connection.set_trace_callback(strike)
        return connection

    sqlite3.connect = traced
    if fault in ("byte", "full"):
        sys.dont_write_bytecode = True
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if fault == "byte" else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (amount, amount))
    try:
        WORK[work]()
    except HeadingsError as error:
        sys.exit(f"refused: {error}")
    print(next(statements) - 1)


if __name__ == "__main__":
    main(*sys.argv[1:4], int(sys.argv[4]))
