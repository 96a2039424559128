"""Headings as `show --json` and `Vocabulary.describe` give them. The web API has its own shapes."""

from typing import Any

from ontology_builder.model import INVERSE, Heading, Ref, groups
from ontology_builder.store.database import Store
from ontology_builder.store.queries import top
from ontology_builder.store.titles import descriptions, usage


def ref_json(ref: Ref) -> dict[str, str]:
    return {"id": ref.id, "label": ref.label}


def _disciplines(store: Store, heading: Heading) -> list[dict[str, Any]]:
    """That of its main heading, if it has one."""
    placing = top.placing_of(store, heading)
    if not (placing and placing.code):
        return []
    label = groups()[placing.code].label
    return [{"code": placing.code, "label": label, "guessed": placing.guessed}]


def heading_json(store: Store, heading: Heading) -> dict[str, Any]:
    return {
        "id": heading.id,
        "uri": store.settings.heading_uri(heading),
        "kind": heading.kind,
        "status": heading.status,
        "label": heading.label.text,
        "labels": {lang: label.text for lang, label in heading.labels.items()},
        "variants": [variant.text for variant in heading.variants],
        "main": heading.label.main,
        "subdivisions": [use._asdict() for use in heading.label.subdivisions],
        "base": ref_json(heading.base) if heading.base else None,
        **{
            link_type: [ref_json(ref) for ref in heading.linked(link_type)] for link_type in INVERSE
        },
        "contexts": [context.label for context in dict.fromkeys(heading.contexts)],
        "shares": [
            {"id": term.id, "subdivision": term.label, "others": term.headings - 1}
            for term in dict.fromkeys(heading.subdivisions)
        ],
        "disciplines": _disciplines(store, heading),
        "titles": descriptions.count(store, heading.id),
        "used_with": [ref_json(ref) for ref, _ in usage.used_with(store, heading.id)],
        "notes": [note._asdict() for note in heading.notes],
        "composed": list(heading.composed),
        "attributes": [attribute._asdict() for attribute in heading.attributes],
        "mappings": [mapping._asdict() for mapping in heading.mappings],
        "identifiers": [identifier._asdict() for identifier in heading.identifiers],
        "source": heading.source,
    }
