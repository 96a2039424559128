"""Adds, updates and removes the references and dictionaries that a store consults."""

import os
import re
import shutil
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from ontology_builder import importing
from ontology_builder.errors import HeadingsError, InputError, NotFoundError
from ontology_builder.importing.references import is_store
from ontology_builder.model import Settings
from ontology_builder.references import consulting
from ontology_builder.references.shelf.downloads import download
from ontology_builder.store import Store, history, index, open_store
from ontology_builder.store.queries import reference_terms
from ontology_builder.support.progress import Progress

LCSH = "lcsh"
_DOWNLOAD, _ABANDONED_SECONDS = ".download-", 24 * 3600
_DICTD = re.compile(r"\.(index|dict|dict\.dz)$")


class Reference(NamedTuple):
    name: str
    path: Path
    headings: int | None = None
    """None if it can no longer be opened."""
    broader_terms: int = 0
    variants: int = 0
    updated: str = ""

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {"path": str(self.path)}


class Added(NamedTuple):
    reference: Reference
    proposals: int
    """How many `follow` filed, if this was an update."""


def _folder(store: Store) -> Path:
    assert store.path
    (folder := store.path.absolute().with_name(f"{store.path.name}-references")).mkdir(
        exist_ok=True
    )
    return folder


def references(store: Store) -> list[Reference]:
    return list(map(_described, store.settings.reference_paths()))


def _described(path: Path) -> Reference:
    with suppress(HeadingsError), open_store(path, read_only=True) as own:
        return Reference(path.stem, path, len(index.in_use(own)), *reference_terms.holdings(own))
    return Reference(path.stem, path)


def add_reference(
    store: Store,
    sources: Sequence[Path],
    name: str = "",
    *,
    force: bool = False,
    author: str = "",
    progress: Progress | None = None,
) -> Added:
    """With no sources, LCSH is downloaded. A name that is attached already gets a new edition."""
    if not sources:
        return _get_lcsh(store, force, author, progress)
    name = _file_name(name) if name else name_of(sources[0])
    attached = {path.stem: path for path in store.settings.reference_paths()}
    path = attached.get(name) or _folder(store) / f"{name}.db"
    is_update = path.exists() and name in attached
    if len(sources) == 1 and is_store(sources[0]):
        path, is_update = sources[0].absolute(), False
    elif store.path and path.exists() and path.samefile(store.path):
        raise InputError.saying("That reference is this store itself. Choose another name.")
    else:
        # A reference with rows missing would call sound headings unknown, so it must be whole.
        options = importing.ImportOptions(strict=not force, edition=path.exists(), force=force)
        for row in importing.import_files(path, sources, options, progress).rejected[: not force]:
            raise InputError.saying("%(place)s: %(cause)s", place=row.place, cause=row.cause)
    _attach(store, "references", path, author)
    filed = consulting.follow(store, [path], False, progress) if is_update else []
    return Added(_described(path), len(filed))


def _get_lcsh(store: Store, force: bool, author: str, progress: Progress | None) -> Added:
    _sweep_downloads(folder := _folder(store))
    with TemporaryDirectory(prefix=_DOWNLOAD, dir=folder) as scratch:
        url = store.settings.lcsh_url
        path = Path(scratch, _file_name(urlsplit(url).path))
        download(url, path, progress)
        try:
            return add_reference(store, [path], LCSH, force=force, author=author, progress=progress)
        except InputError as error:
            if str(path) not in str(error):
                raise
            # Its advice is for someone who has the file, and nobody has this one.
            raise InputError.saying(
                "What %(url)s sent is damaged, or is not LCSH. Nothing was changed. "
                "Try again later.",
                url=url,
            ) from error


def _sweep_downloads(folder: Path) -> None:
    """A job that is stopped has no chance to remove what it had downloaded."""
    for old in folder.glob(f"{_DOWNLOAD}*/"):
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(old)


def name_of(source: Path) -> str:
    """LC calls its downloads of LCSH `subjects.madsrdf…` and `subjects.skosrdf…`."""
    is_lcsh = source.name.startswith(("subjects.madsrdf", "subjects.skosrdf"))
    return LCSH if is_lcsh else _file_name(source.name.partition(".")[0])


def _file_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "-", text.rpartition("/")[2]).strip(".-")[:80] or "reference"


def add_dictionary(store: Store, sources: Sequence[Path], author: str = "") -> None:
    """Sheets, or each dictd `.index` with its `.dict.dz`. They are copied beside the store."""
    from ontology_builder.references.matching import read_dictionary

    named = [x for x in sources if x.suffix == ".index" or not _DICTD.search(x.name)] or sources
    for source in named:
        read_dictionary(source)  # It raises if the file is no dictionary.
    for source in named:
        beside = (x for x in source.parent.iterdir() if _DICTD.sub("", x.name) == source.stem)
        for own in {source, *(beside if _DICTD.search(source.name) else ())}:
            with suppress(shutil.SameFileError):
                shutil.copyfile(own, _folder(store) / own.name)
        _attach(store, "dictionaries", _folder(store) / source.name, author)


def _paths(settings: Settings, setting: str) -> list[Path]:
    return settings.reference_paths() if setting == "references" else settings.dictionary_paths()


def _attach(store: Store, setting: str, path: Path, author: str) -> None:
    def changed(settings: Settings) -> Settings:
        return _with(settings, setting, [*_paths(settings, setting), path])

    history.configure(store, changed, author)


def _with(settings: Settings, setting: str, paths: Sequence[Path]) -> Settings:
    """Unchecked, since one of the others may be missing, and that must not stand in the way."""
    values: dict[str, Any] = {setting: os.pathsep.join(dict.fromkeys(map(str, paths)))}
    return replace(settings, **values)


def remove(store: Store, name: str, author: str = "") -> None:
    """Detach a reference or a dictionary. Its file stays, so the change can be undone."""

    def changed(settings: Settings) -> Settings:
        for setting in ("references", "dictionaries"):
            paths = _paths(settings, setting)
            kept = [path for path in paths if name not in (path.stem, path.name)]
            if kept != paths:
                return _with(settings, setting, kept)
        raise NotFoundError.saying("No reference or dictionary is called “%(name)s”.", name=name)

    history.configure(store, changed, author)
