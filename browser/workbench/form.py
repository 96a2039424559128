"""A heading as its form holds it: rows of text, read from a heading or from a request."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import zip_longest
from typing import Self

from werkzeug.datastructures import MultiDict

from ontology_builder.model import Heading, Label, Link, Subdivision

Row = tuple[str, ...]

COLUMNS = {
    "part": ("text", "kind"),
    "translation": ("text", "lang"),
    "variant": ("text", "lang", "role"),
    "link": ("text", "id", "type", "designator"),
    "note": ("text", "kind", "lang"),
    "attribute": ("value", "name", "scheme"),
    "mapping": ("iri", "kind"),
}
"""Each list, and its fields: `variant_text` and so on. A row with no first field is no row."""


@dataclass(frozen=True)
class Form:
    kind: str = "topic"
    main: str = ""
    lang: str = ""
    rows: dict[str, list[Row]] = field(default_factory=lambda: {name: [] for name in COLUMNS})
    """Of links, only those to be added, since a heading may have thousands."""
    unlink: Sequence[str] = ()
    """The `link_key` of each link to be removed."""

    @classmethod
    def of(cls, heading: Heading) -> Self:
        label = heading.label if heading.labels else Label("")
        roles = (("variant", heading.variants), ("hidden", heading.hidden))
        rows: dict[str, Sequence[Row]] = {
            "part": [(x.text, "" if x.guessed else x.kind or "") for x in label.subdivisions],
            "translation": [(x.text, x.lang) for x in heading.stated if x != label],
            "variant": [(x.text, x.lang, role) for role, own in roles for x in own],
            "link": [],
            "note": [(x.text, x.kind, x.lang) for x in heading.notes],
            "attribute": [(x.value, x.name, x.scheme) for x in heading.attributes],
            "mapping": [(x.iri, x.kind) for x in heading.mappings],
        }
        shown = {name: [_as_sent(name, row) for row in own] for name, own in rows.items()}
        return cls(heading.kind, label.main, label.lang, shown)

    @classmethod
    def sent(cls, data: "MultiDict[str, str]") -> Self:
        rows = {}
        for name, columns in COLUMNS.items():
            lists = [data.getlist(f"{name}_{column}") for column in columns]
            own = [_as_sent(name, row) for row in zip_longest(*lists, fillvalue="")]
            rows[name] = [row for row in own if row[0]]
        main, lang = (data.get(name, "").strip() for name in ("main", "label_lang"))
        return cls(data.get("kind", "topic"), main, lang, rows, data.getlist("unlink"))

    def to_json(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str) -> Self:
        """A form that cannot be read counts as empty, so that all that was typed is kept."""
        try:
            data = json.loads(text)
            rows = {name: [tuple(row) for row in data["rows"][name]] for name in COLUMNS}
            return cls(data["kind"], data["main"], data["lang"], rows)
        except (ValueError, LookupError, TypeError, RecursionError):
            return cls()

    @property
    def label(self) -> Label:
        uses = (Subdivision(text, kind or None) for text, kind in self.rows["part"])  # type: ignore[arg-type]
        return Label(self.main, tuple(uses), self.lang)

    def carried_over(self, opened: "Form", now: "Form") -> "Form":
        """What was typed since the form was `opened`, done again on the heading as it is `now`.

        So sending it a second time takes nothing from whoever came between.
        """
        rows = {}
        for name, typed in self.rows.items():
            kept = [x for x in now.rows[name] if x in typed or x not in opened.rows[name]]
            rows[name] = kept + [x for x in typed if x not in opened.rows[name] and x not in kept]
        named = now if self.label == opened.label else self
        rows["part"] = named.rows["part"]
        kind = now.kind if self.kind == opened.kind else self.kind
        return replace(self, kind=kind, main=named.main, lang=named.lang, rows=rows)


def _as_sent(name: str, row: Row) -> Row:
    """A row as it comes back from a browser, which alters line breaks."""
    joint = "\n" if name == "note" else " "
    return tuple(joint.join(cell.strip().splitlines()) for cell in row)


def link_key(link: Link) -> str:
    return f"{link.type} {link.target.id} {link.designator}".strip()
