"""Downloads one file that a user has asked for by name."""

from http.client import HTTPException
from pathlib import Path
from urllib.request import Request, urlopen

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.support.progress import Progress
from ontology_builder.text.messages import message

_CHUNK, _PATIENCE_SECONDS = 1 << 20, 60


def download(url: str, path: Path, progress: Progress | None) -> None:
    done = 0
    try:
        asked = Request(url, headers={"User-Agent": "Headings"})
        with urlopen(asked, timeout=_PATIENCE_SECONDS) as answer, path.open("wb") as out:
            total = int(answer.headers.get("Content-Length") or 0) or None
            while done <= limits.FILE_BYTES and (chunk := answer.read(_CHUNK)):
                done += out.write(chunk)
                if progress:
                    progress("Downloading", done, total)
        if done > limits.FILE_BYTES or done != (total or done):
            raise ValueError(message("it was cut short, or is too large"))
    except (OSError, HTTPException, ValueError) as error:
        raise InputError.saying(
            "%(url)s could not be downloaded (%(cause)s). Nothing was changed.",
            url=url,
            cause=error.args[0] if isinstance(error, ValueError) else error,
        ) from None
