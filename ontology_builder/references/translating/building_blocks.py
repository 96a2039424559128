"""The glossary that comes with the product: common subdivisions, qualifiers and adjectives.

Each file of `blocks/` is a pair of languages. Countries and languages come from CLDR.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ontology_builder.model.records import Location
from ontology_builder.model.terms import TermRole
from ontology_builder.references.translating.glossaries import GlossaryRow
from ontology_builder.text.messages import cldr

_ROLES: dict[str, tuple[TermRole, ...]] = {
    "subdivision": ("subdivision",),
    "qualifier": ("qualifier",),
}


class Block(NamedTuple):
    role: str
    """`subdivision`, `qualifier`, `adjective`, `place` or `language`."""
    labels: dict[str, str]


@cache
def blocks() -> list[Block]:
    """Where several have one text, the first is the usual one."""
    found = []
    for path in sorted(Path(__file__).with_name("blocks").glob("*.tsv")):
        langs, patterns = path.stem.split("-"), [["{}", "{}"]]
        for line in path.read_text(encoding="utf-8").splitlines():
            role, *texts = line.split("\t")
            if role == "language":
                patterns.append(texts)
            elif not role.startswith("#"):
                found.append(Block(role, dict(zip(langs, texts, strict=True))))
        for names in _from_cldr(langs, "territories"):
            found.append(Block("place", dict(zip(langs, names, strict=True))))
        for names in _from_cldr(langs, "languages"):
            for pattern in patterns:
                texts = [x.format(name) for x, name in zip(pattern, names, strict=True)]
                found.append(Block("language", dict(zip(langs, texts, strict=True))))
    return found


def _from_cldr(langs: list[str], table: str) -> Iterator[list[str]]:
    tables = [getattr(cldr(lang), table) for lang in langs]
    for code in sorted(set(tables[0]).intersection(*tables)):
        if "_" not in code and code not in ("ZZ", "und", "mul", "zxx"):
            yield [own[code].replace(" & ", " and ") for own in tables]


def block_rows() -> Iterator[GlossaryRow]:
    """They label no main heading, and replace no label."""
    for role, labels in blocks():
        roles = _ROLES.get(role, ("subdivision", "qualifier"))
        yield GlossaryRow(Location("building blocks"), labels, roles)
