"""Reads a program's parameters, and refuses a malformed one by name."""

import re
from collections.abc import Sequence
from typing import TypeVar

from flask import request

from browser.shell.addresses import url_with
from browser.shell.languages import content_languages
from ontology_builder import limits
from ontology_builder.errors import QueryError

MOST_OFFSET = 9_999_999

_T = TypeVar("_T", bound=str)
_TAG = re.compile(r"[a-z]{1,8}(-[a-z0-9]{1,8}){0,6}")


def text(name: str) -> str:
    value = request.args.get(name, "").strip()
    if len(value) > limits.LABEL_LENGTH:
        raise QueryError(f'"{name}" may have at most {limits.LABEL_LENGTH:,} characters.')
    return value


def required(name: str) -> str:
    if not (value := text(name)):
        raise QueryError(f'The parameter "{name}" is missing.')
    return value


def number(name: str, default: int, least: int, most: int = MOST_OFFSET) -> int:
    if not (value := text(name)):
        return default
    if not (re.fullmatch("[0-9]{1,18}", value) and least <= int(value) <= most):
        raise QueryError(f'"{name}" must be a whole number from {least} to {most}.')
    return int(value)


def choice(name: str, choices: Sequence[_T]) -> _T:
    """Left out, it is the first."""
    given = text(name).lower()
    for known in choices:
        if known == given or not given:
            return known
    raise QueryError(f'"{name}" must be one of: {", ".join(choices)}.')


def language(name: str = "lang") -> str:
    """The tag that was asked for, or nothing. `en-GB` is `en` unless the vocabulary has both."""
    tag = text(name).lower()
    if tag and not _TAG.fullmatch(tag):
        raise QueryError(f'"{name}" must be a language tag, such as el or en.')
    known = {lang.lower(): lang for lang in content_languages()}
    return (tag and (known.get(tag) or known.get(tag.partition("-")[0]))) or tag


def main_language() -> str:
    return next(iter(content_languages()), "")


def next_address(offset: int) -> str:
    return request.host_url.rstrip("/") + url_with(offset=offset)
