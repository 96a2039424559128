"""Parts a cell of links or variants that holds several, by signs other than our own."""

import re
from collections.abc import Callable, Iterator

from ontology_builder.formats.sheet.cells import IRI
from ontology_builder.formats.sheet.columns import Column, marker_for
from ontology_builder.formats.strings import dashed_parts
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message

_TAG = re.compile(r"\[(BT|NT|RT|UF|TG|TS|TA|EP)\]")
_SEMICOLON = re.compile(r"\s*;\s*(?![^()]*\))")


def may_be_several(cell: str) -> bool:
    return ";" in cell or "##" in cell or "[" in cell


def several(
    column: Column, cell: str, headings: Callable[[], set[str]], warnings: list[str]
) -> Iterator[tuple[Column, str]]:
    """Each value with what it is. A semicolon may be part of a heading, so it needs evidence."""
    first, *rest = _TAG.split(cell.replace("##", "|"))
    if rest and first.strip() and not rest[-1].strip():  # Each tag follows its value.
        first, rest = (
            "",
            [x for pair in zip(rest[::2], [first, *rest[1:-1:2]], strict=True) for x in pair],
        )
    tagged = [
        (marker_for(tag) or column, text) for tag, text in zip(rest[::2], rest[1::2], strict=True)
    ]
    for own, text in [(column, first), *tagged]:
        for value in re.split(r"(?<!\\)[|\n]", text):
            value = value.strip(" ;,") if rest else value.strip()
            parts = list(filter(None, _SEMICOLON.split(value)))
            is_worded = not all(
                IRI.fullmatch(x) or (x[-1].isdigit() and " " not in x) for x in parts
            )
            if len(parts) > 1 and is_worded and key(*dashed_parts(value)) not in headings():
                if own.role == "link" and all(key(*dashed_parts(x)) in headings() for x in parts):
                    value = "|".join(parts)
                else:
                    said = message(
                        "“%(text)s” was read as one value. If it is several, part them with |.",
                        text=value[:80],
                    )
                    warnings.append(said)
            if value:
                yield own._replace(lang=column.lang), value
