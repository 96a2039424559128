"""Skosmos's REST API, version 1, over the one vocabulary that a store holds."""

from functools import partial

from flask import Flask
from flask.typing import ResponseReturnValue

from browser.protocols.replies import View, route
from browser.protocols.skosmos import data, hierarchy, index, labels, vocabulary
from browser.protocols.skosmos.replies import check_vocabulary

_ANYWHERE: dict[str, View] = {
    "search": labels.search,
    "label": labels.label,
    "data": data.data,
    "types": vocabulary.types,
}
_IN_VOCABULARY: dict[str, View] = {
    "": vocabulary.information,
    "vocabularyStatistics": vocabulary.statistics,
    "labelStatistics": vocabulary.label_statistics,
    "mappings": data.mappings,
    "groups": vocabulary.groups,
    "groupMembers": vocabulary.group_members,
    "new": partial(vocabulary.changes, made=True),
    "modified": partial(vocabulary.changes, made=False),
    "lookup": labels.lookup,
    "index/": index.letters,
    "index/<letter>": index.under_letter,
    "topConcepts": hierarchy.top_concepts,
    "children": hierarchy.children,
    "hierarchy": hierarchy.hierarchy,
    **{name: partial(hierarchy.direct, name) for name in ("broader", "narrower", "related")},
    **{f"{x}Transitive": partial(hierarchy.transitive, x) for x in ("broader", "narrower")},
}


def init_app(app: Flask) -> None:
    for path, view in {"vocabularies": vocabulary.vocabularies, **_ANYWHERE}.items():
        route(app, f"/rest/v1/{path}", view, f"skosmos_any_{path}")
    for path, view in (_ANYWHERE | _IN_VOCABULARY).items():
        rule, name = f"/rest/v1/<vocid>/{path}", f"skosmos_{path.replace('/<letter>', '_letter')}"
        route(app, rule, partial(_in_vocabulary, view), name.rstrip("/"), strict_slashes=False)


def _in_vocabulary(view: View, vocid: str, **values: str) -> ResponseReturnValue:
    check_vocabulary(vocid)
    return view(**values)
