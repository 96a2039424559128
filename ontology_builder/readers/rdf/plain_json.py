"""Checks the contexts of JSON-LD before the RDF parser sees them.

The parser follows a term that is defined by another on its own stack, where a long chain ends the
process, and it copies the terms in force for every inner context.
"""

import json
from pathlib import Path
from typing import IO, Any

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.text.messages import Count, message

_COPIED_TERMS = 10_000_000
_DEFINING = ("@id", "@type", "@reverse", "@index")
_WAY_OUT = message("Get the vocabulary as Turtle or N-Triples.")


def check_contexts(file: IO[bytes], path: Path) -> None:
    """The file must be in UTF-8, and its brackets not nested too deep."""
    contexts = widest = 0

    def checked(pairs: list[tuple[str, Any]]) -> tuple[str, ...]:
        """Keeps of an object only the terms that it would use if it were a definition."""
        nonlocal contexts, widest
        contexts += any(key == "@context" for key, _ in pairs)
        widest = max(widest, len(pairs))
        if len(pairs) > limits.NESTING and _is_chained(pairs):
            raise InputError.saying(
                "%(file)s: the terms of its @context are defined by one another past the limit of "
                "%(nesting)s steps. %(way_out)s",
                file=path,
                nesting=limits.NESTING,
                way_out=_WAY_OUT,
            )
        return tuple(x for key, x in pairs if key in _DEFINING and isinstance(x, str))

    file.seek(0)
    try:
        json.loads(file.read().decode(), object_pairs_hook=checked, parse_int=float)
    except json.JSONDecodeError as error:
        raise InputError.saying(
            "%(file)s, line %(lineno)s: this is not valid JSON-LD (%(msg)s). Mend it there, or "
            "export it again from where it came.",
            file=path,
            lineno=error.lineno,
            msg=error.msg,
        ) from None
    if contexts * widest > _COPIED_TERMS:
        raise InputError.saying(
            "%(file)s: its %(contexts)s contexts of up to %(widest)s terms pass the limit of "
            "%(copied_terms)s terms in all. %(way_out)s",
            file=path,
            contexts=Count(contexts),
            widest=Count(widest),
            copied_terms=Count(_COPIED_TERMS),
            way_out=_WAY_OUT,
        )


def _is_chained(pairs: list[tuple[str, Any]]) -> bool:
    uses: dict[str, set[str]] = {term: set() for term, _ in pairs}
    for term, value in pairs:
        for name in (term, *(value if isinstance(value, tuple) else [value])):
            if isinstance(name, str):
                uses[term] |= {x for x in (name, name.partition(":")[0]) if x != term and x in uses}
    reached = set(uses)
    for _ in range(limits.NESTING):
        reached = {other for term in reached for other in uses[term]}
    return bool(reached)
