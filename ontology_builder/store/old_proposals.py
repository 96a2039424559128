"""Turns the proposals of formats 7 to 9, which stored calls of methods, into operations.

It works on their JSON alone, so that it stays the same whatever becomes of the classes.
"""

from collections.abc import Callable
from typing import Any

from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.rows import from_json, to_json
from ontology_builder.text import split_parts
from ontology_builder.text.language import script_language

_Fields = dict[str, Any]
_CALLS: dict[str, tuple[str, tuple[str, ...]]] = {
    "update": ("describe", ("heading",)),
    "add_variant": ("add-variant", ("heading", "variant")),
    "link": ("link", ("heading", "type", "target", "designator")),
    "unlink": ("unlink", ("heading", "type", "target", "designator")),
    "rename": ("rename", ("heading", "label")),
    "rename_subdivision": ("rename-subdivision", ("term", "text")),
    "rename_context": ("rename-context", ("term", "text")),
    "match_term": ("rename-subdivision", ("term", "text", "lang")),
    "merge": ("merge", ("heading", "into")),
    "split": ("split", ("heading", "successors")),
    "deprecate": ("deprecate", ("heading",)),
    "delete": ("delete", ("heading", "successor")),
    "match": ("match", ("heading",)),
    "place_under": ("place-under", ("heading", "above", "kind")),
}
"""For each call that a form or a command could file, its operation and its arguments' names."""


def upgrade(store: Store) -> None:
    execute = store.connection.execute
    for n, text in execute("SELECT n, body FROM proposal").fetchall():
        body = from_json(text)
        _, offers, _, form = body
        for _, _, _, _, calls, concept, *_ in (offer["offer"] for offer in offers):
            calls[:] = [_operation(store, call["operation"], concept) for call in calls]
        amended = bool(form and form["dict"].get("amender"))
        execute(
            "UPDATE proposal SET body = ?, amended = ? WHERE n = ?", (to_json(body), amended, n)
        )


def _operation(store: Store, stored: list[Any], concept: str) -> _Fields:
    call, args, options = stored
    name, names = _CALLS[call]
    fields = dict(zip(names, args, strict=False)) | options["dict"]
    heading = matches.by_id(store, fields.get("heading", ""))
    primary = heading.primary_lang if heading else ""

    def likely(text: str) -> str:
        told = script_language(text)
        return primary if told != "el" and primary not in ("", "el", "en", "und") else told

    if call == "match":
        fields["concept"] = concept
    elif call == "match_term" and fields["term"].startswith("c"):
        name = "rename-context"
    elif call == "rename":
        lang = fields.pop("lang", None) or primary
        fields["label"] = _label(fields["label"], lambda _: lang)
    elif call == "add_variant":
        fields["variant"] = _label(fields["variant"], likely)
    elif call == "update":
        for listed in {"variants", "hidden"} & fields.keys():
            fields[listed] = [_label(label, likely) for label in fields[listed]]
    elif call in ("split", "deprecate"):
        _share_out(store, fields, args[1] if call == "split" else args[1:], likely)
    return {"operation": [name, fields]}


def _share_out(
    store: Store, fields: _Fields, heirs: list[Any], likely: Callable[[str], str]
) -> None:
    """Successors were ids or texts, and `assign` named them so. Now it gives their positions."""
    assigned = (fields.get("assign") or {"dict": {}})["dict"]
    places = {key: [heirs.index(name) for name in names] for key, names in assigned.items()}
    fields["assign"] = {"dict": places}
    if "successors" in fields:
        heirs = [x if _is_id(store, x) else [_label(x, likely)] for x in heirs]
    fields["successors"] = heirs


def _is_id(store: Store, heir: Any) -> bool:
    sql = "SELECT 1 FROM deletion WHERE id = ?"
    return isinstance(heir, str) and bool(matches.by_id(store, heir) or store.scalar(sql, heir))


def _label(given: Any, language_of: Callable[[str], str]) -> _Fields:
    """A text or a label, as a label that has a language."""
    fields: list[Any] = [given, [], ""] if isinstance(given, str) else given["label"]
    main, subdivisions, lang = fields
    if not subdivisions:
        main, *parts = split_parts(main) or [""]
        subdivisions = [{"subdivision": [part, None, False]} for part in parts]
    words = " ".join([main, *(part["subdivision"][0] for part in subdivisions)])
    return {"label": [main, subdivisions, lang or language_of(words)]}
