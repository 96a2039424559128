"""What is known of each job. It is kept beside the store, and so outlives the server."""

import json
import pickle
import re
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple

import psutil
from flask import current_app

State = Literal["running", "done", "stopped", "failed", "cut off"]

_KEPT_SECONDS, _MOST_KEPT = 7 * 24 * 3600, 30
_ID = re.compile("[0-9a-f]{16}")


class Result(NamedTuple):
    """The answer that the request would have had, with the messages for the next page."""

    status: int
    headers: list[tuple[str, str]]
    body: bytes
    flashes: list[tuple[str, str]]


class Job(NamedTuple):
    folder: Path
    kind: str
    author: str
    began: float
    pid: int
    born: float
    """When its process was made, since a later one may get the same number."""

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def process(self) -> psutil.Process | None:
        with suppress(psutil.Error):
            own = psutil.Process(self.pid)
            is_same = abs(own.create_time() - self.born) < 1
            return own if is_same and own.status() != psutil.STATUS_ZOMBIE else None
        return None

    @property
    def state(self) -> State:
        is_alive = self.process is not None  # Asked first, since it may finish meanwhile.
        ends: tuple[State, ...] = ("done", "stopped", "failed")
        ended = next((end for end in ends if (self.folder / end).exists()), None)
        return ended or ("running" if is_alive else "cut off")

    @property
    def progress(self) -> tuple[int, int | None]:
        with suppress(OSError, ValueError):
            done, total = json.loads((self.folder / "progress").read_bytes())
            return done, total
        return 0, None

    @property
    def outcome(self) -> State | Literal["refused"]:
        """Its state, but for one that is done and whose answer is a refusal."""
        state = self.state
        return "refused" if state == "done" and (self.folder / "refused").exists() else state

    def result(self) -> Result:
        return Result(*pickle.loads((self.folder / "done").read_bytes()))

    def stop(self) -> None:
        if process := self.process:
            (self.folder / "stopped").touch()
            with suppress(psutil.Error):
                for own in (*process.children(recursive=True), process):
                    own.kill()
                process.wait(5)


def write(path: Path, data: bytes) -> None:
    """Whoever reads it meanwhile sees all of it or none."""
    (partial := path.with_suffix(".partial")).write_bytes(data)
    partial.replace(path)


def _root() -> Path:
    db: Path = current_app.config["HEADINGS_DB"]
    return db.with_name(f"{db.name}-jobs")


def new_folder() -> Path:
    for at, old in enumerate(listed()):
        if old.state != "running" and (at >= _MOST_KEPT or time.time() - old.began > _KEPT_SECONDS):
            shutil.rmtree(old.folder, ignore_errors=True)
    (folder := _root() / secrets.token_hex(8)).mkdir(mode=0o700, parents=True)
    return folder


def record(folder: Path, kind: str, author: str, pid: int) -> Job:
    job = Job(folder, kind, author, time.time(), pid, psutil.Process(pid).create_time())
    write(folder / "job", json.dumps(job[1:]).encode())
    return job


def get(job_id: str) -> Job | None:
    with suppress(OSError):
        if _ID.fullmatch(job_id):
            values: list[Any] = json.loads((_root() / job_id / "job").read_bytes())
            return Job(_root() / job_id, *values)
    return None


def listed() -> list[Job]:
    """The latest first."""
    found = filter(None, (get(folder.name) for folder in _root().glob("*")))
    return sorted(found, key=lambda job: -job.began)


def running() -> list[Job]:
    return [job for job in listed() if job.state == "running"]
