"""Keeps uploaded files between their dry run and their import, in a folder beside the store."""

import re
import secrets
import shutil
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from flask import current_app
from flask_babel import gettext
from werkzeug.datastructures import FileStorage

from ontology_builder.errors import InputError, StoreError

_KEPT_SECONDS = 24 * 3600
_MOST_KEPT = 20
_TOKEN = re.compile("[0-9a-f]{32}")
_UNSAFE = re.compile(r'[\x00-\x1f\x7f\ud800-\udfff<>:"|?*]')
_NAME_BYTES = 200


def folder(token: str) -> Path:
    db: Path = current_app.config["HEADINGS_DB"]
    return db.with_name(f"{db.name}-uploads") / token


def new_folder() -> Path:
    own = folder(secrets.token_hex(16))
    try:
        _sweep()
        own.mkdir(mode=0o700, parents=True)
    except OSError as error:
        raise StoreError(f"{own}: cannot be written ({error.strerror}).") from None
    return own


def keep(uploads: Sequence[FileStorage]) -> str:
    """Files keep their names, which become the source of their headings."""
    names = [_name(upload.filename or "") for upload in uploads]
    if len({name.casefold() for name in names}) < len(names):
        raise InputError(gettext("Two of the files have the same name. Rename one."))
    token = new_folder().name
    try:
        for name, upload in zip(names, uploads, strict=True):
            upload.save(folder(token) / name)
    except OSError as error:
        discard(token)
        raise StoreError(f"{folder(token)}: cannot be written ({error.strerror}).") from None
    return token


def files(token: str) -> list[Path]:
    """None, if they have been imported or swept away."""
    own = (path for path in folder(token).glob("*") if not path.name.endswith(("-wal", "-shm")))
    return sorted(own) if _TOKEN.fullmatch(token) else []


def discard(token: str) -> None:
    if _TOKEN.fullmatch(token):
        shutil.rmtree(folder(token), ignore_errors=True)


def _name(sent: str) -> str:
    name = _UNSAFE.sub("_", re.split(r"[/\\]", sent)[-1]).strip(" .")
    return name.encode()[-_NAME_BYTES:].decode(errors="ignore") or "upload"


def _sweep() -> None:
    with suppress(FileNotFoundError):  # Another request may be sweeping too.
        ages = sorted((time.time() - x.stat().st_mtime, x.name) for x in folder("").iterdir())
        for place, (age, token) in enumerate(ages, 1):
            if age > _KEPT_SECONDS or place >= _MOST_KEPT:
                discard(token)
