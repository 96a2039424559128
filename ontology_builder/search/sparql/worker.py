"""Runs one query, in the process that is started for it."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Any

import pyoxigraph

_SERVICE = re.compile(
    "".join(rf"(?:{c}|\\u0+(?:{ord(c):x}|{ord(c.upper()):x}))" for c in "service"), re.IGNORECASE
)
_UPDATE = re.compile(r"(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b", re.IGNORECASE)
_PROLOGUE = re.compile(r"(?:\s|#[^\n]*|(?:PREFIX|BASE)[^<]*<[^>]*>)*+", re.IGNORECASE)
_PLACE = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
_SENTENCE = re.compile(r"\b[A-Z][a-z]* [^,\n]{12,}")
_READABLE = 120


def _refusal(query: str, prefixes: dict[str, str]) -> str | None:
    """Why a query will not be run.

    Oxigraph would follow SERVICE to another server, and offers no parser apart from running. So
    the word is misspelled wherever it stands, and that text is tried on no data. In a string, an
    IRI, a comment or a name the change is harmless; as a keyword it is a syntax error.
    """
    if update := _UPDATE.match(query, _PROLOGUE.match(query).end()):  # type: ignore[union-attr]
        return (
            f"{update[1].upper()} is an update, and the vocabulary is only read here. "
            "Use SELECT, ASK, CONSTRUCT or DESCRIBE."
        )
    misspelled = _SERVICE.sub(lambda word: "zq" + word[0][2:].replace("\\", "_"), query)
    fault = _syntax_fault(misspelled, prefixes)
    if fault is None:
        return None
    as_graph = re.sub(rf"{_SERVICE.pattern}(\s+SILENT)?", "GRAPH", query, flags=re.IGNORECASE)
    if not _SERVICE.search(as_graph) and _syntax_fault(as_graph, prefixes) is None:
        return "SERVICE is not allowed, since nothing is fetched from other servers."
    return _placed(fault, query)


def _syntax_fault(query: str, prefixes: dict[str, str]) -> str | None:
    try:
        pyoxigraph.Store().query(query, prefixes=prefixes)
    except SyntaxError as error:
        return str(error.msg)
    return None


def _placed(fault: str, query: str) -> str:
    found = _PLACE.match(fault)
    if not found:
        return f"The query is not valid SPARQL: {fault}"
    number, column, cause = int(found[1]), int(found[2]), found[3]
    line = "".join(query.split("\n")[number - 1 : number]).replace("\t", " ").rstrip()
    start = max(0, column - _READABLE // 2)
    # The parser's list of what could have come next misleads, but a sentence in it tells.
    said = _SENTENCE.search(cause.replace("Prefix not found", "A prefix is not declared"))
    return (
        f"The query is not valid SPARQL at or just before line {number}, column {column}."
        + (f" {said[0]}." if said else "")
        + f"\n  {line[start : start + _READABLE]}\n  {'^':>{column - start}}"
    )


def _table(query: str, folder: str | None, prefixes: dict[str, str], most_rows: int) -> Any:
    if refusal := _refusal(query, prefixes):
        return refusal
    if folder is None:
        return "select", [], []
    result = pyoxigraph.Store.read_only(folder).query(query, prefixes=prefixes)
    if isinstance(result, pyoxigraph.QueryBoolean):
        return "ask", ["answer"], [(pyoxigraph.Literal(bool(result)),)]
    found: Iterable[Any] = result
    rows = [tuple(row) for row in islice(found, most_rows + 1)]
    if len(rows) > most_rows:
        return f"The answer has more than {most_rows:,} rows. Add a LIMIT."
    if isinstance(result, pyoxigraph.QuerySolutions):
        return "select", [variable.value for variable in result.variables], rows
    return "graph", ["subject", "predicate", "object"], rows


def answer(query: str, folder: str | None, prefixes: dict[str, str], most_rows: int) -> Any:
    """The answer's form, columns and rows, or else the reason why there is none."""
    try:
        return _table(query, folder, prefixes, most_rows)
    except OSError as error:
        return f"{folder}: these cached triples cannot be read ({error}). Remove the folder."
    except (RuntimeError, SyntaxError, ValueError) as error:
        return f"The query cannot be run: {error}"
