"""What a double click runs: it serves the user's own store on loopback, and opens the browser."""

import json
import os
import sys
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread

import psutil
from platformdirs import user_data_path

from browser import create_app, server
from ontology_builder.errors import HeadingsError
from ontology_builder.store import open_store

_USUAL_PORT = 8000


def main() -> None:
    (folder := user_data_path("Headings", appauthor=False)).mkdir(0o700, True, exist_ok=True)
    if address := _running(note := folder / "running.json"):
        webbrowser.open(address)
        return
    # There is no console, so what the server says goes to a file.
    sys.stdout = sys.stderr = (folder / "log.txt").open("w", buffering=1, encoding="utf-8")
    try:
        _serve(folder / "headings.db", note)
    except HeadingsError as error:
        print(error)
        webbrowser.open((folder / "log.txt").as_uri())


def _running(note: Path) -> str | None:
    """The address of the server that an earlier click started, if that is still there."""
    with suppress(OSError, ValueError, psutil.Error):
        pid, born, address = json.loads(note.read_bytes())
        process = psutil.Process(pid)
        if abs(process.create_time() - born) < 1 and process.status() != psutil.STATUS_ZOMBIE:
            return str(address)
    return None


def _serve(db: Path, note: Path) -> None:
    from browser.administration import first_link

    open_store(db, create=True).close()
    app = create_app(db)
    try:
        listening, origin = server.listen(app, "127.0.0.1", _USUAL_PORT, "", None)
    except HeadingsError:
        listening, origin = server.listen(app, "127.0.0.1", 0, "", None)
    # Once it is used, the first link leads to the home page.
    address = origin + (first_link(app) or "/")
    note.touch(0o600)
    note.write_text(json.dumps([os.getpid(), psutil.Process().create_time(), address]))
    Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    server.run(app, listening)
