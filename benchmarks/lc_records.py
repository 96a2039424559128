"""Writes one authority record as LC's downloads have it: in MARC, JSON-LD and N-Triples."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pymarc

SUBJECTS = "http://id.loc.gov/authorities/subjects/"
_PREFIXES = {
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "ri": "http://id.loc.gov/ontologies/RecordInfo#",
    "bflc": "http://id.loc.gov/ontologies/bflc/",
    "lcc": "http://id.loc.gov/ontologies/lcc#",
    "identifiers": "http://id.loc.gov/vocabulary/identifiers/",
}
_TYPES = {"x": "Topic", "z": "Geographic", "y": "Temporal", "v": "GenreForm"}
_MAIN_TYPES = {"00": "PersonalName", "10": "CorporateName", "50": "Topic", "51": "Geographic"}

Node = dict[str, Any]


@dataclass
class Authority:
    number: str
    tag: str
    heading: str
    """With its codes, as in `$aDogs$xBreeding`. So are its variants."""
    variants: Sequence[str] = ()
    takes_place: bool = False
    lists: Sequence[str] = ()
    """Those under which a subdivision floats, or which a heading takes."""
    broader: Sequence["Authority"] = ()
    narrower: Sequence["Authority"] = ()
    sources: Sequence[tuple[str, str]] = ()
    class_number: str = ""
    place_form: str = ""
    successors: Sequence["Authority"] | None = None
    """A deleted record has a list of them."""

    @property
    def is_subdivision(self) -> bool:
        return self.tag.startswith("18")


def _subfields(text: str) -> list[tuple[str, str]]:
    return [(piece[0], piece[1:]) for piece in text.split("$")[1:]]


def _label(text: str) -> str:
    return "--".join(words for _, words in _subfields(text))


def _why_deleted(own: Authority) -> str:
    what = "subdivision" if own.is_subdivision else "heading"
    return f"This authority record has been deleted because the {what} is covered by"


def marc(own: Authority) -> bytes:
    fields = [("010", f"$a{own.number}"), ("040", "$aDLC$beng$cDLC")]
    fields += [("053", f"$a{own.class_number}")] * bool(own.class_number)
    for name in own.lists:
        fields += [("073", f"$a{name}$zlcsh") if own.is_subdivision else ("072", f"$a{name}$2lcsh")]
    fields += [(own.tag, own.heading), *((f"4{own.tag[1:]}", text) for text in own.variants)]
    fields += [(f"5{other.tag[1:]}", f"$wg{other.heading}") for other in own.broader]
    fields += [("670", f"$a{source}$b{note}") for source, note in own.sources]
    if own.successors is not None:
        named = (f"$a{_label(x.heading)}$0(DLC){x.number}" for x in own.successors)
        fields += [("682", f"$i{_why_deleted(own)}{''.join(named)}")]
    fields += [("781", own.place_form)] * bool(own.place_form)
    status = "c" if own.successors is None else "d"
    record = pymarc.Record(leader=f"00000{status}z  a2200000n  4500", force_utf8=True)
    coded = f"860211{'i' if own.takes_place else '|'}| {'d' if own.is_subdivision else 'a'}nannbabn"
    record.fields += [pymarc.Field("001", data=own.number), pymarc.Field("003", data="DLC")]
    record.fields.append(pymarc.Field("008", data=f"{coded}          |a ana      "))
    for tag, text in fields:
        subfields = [pymarc.Subfield(*subfield) for subfield in _subfields(text)]
        record.fields.append(pymarc.Field(tag, pymarc.Indicators(" ", " "), subfields))
    return bytes(record.as_marc())


class _Graph:
    def __init__(self, number: str) -> None:
        self.nodes: list[Node] = []
        self._blank = f"_:n{hashlib.md5(number.encode()).hexdigest()}b"

    def add(self, types: list[str], said: Node, iri: str = "") -> Node:
        name = iri or f"{self._blank}{len(self.nodes)}"
        stated = {key: value for key, value in said.items() if value}
        self.nodes.append({"@id": name, "@type": types[0] if len(types) == 1 else types, **stated})
        return {"@id": name}

    def labelled(self, role: str, tag: str, text: str, more: Node, iri: str = "") -> Node:
        parts = _subfields(text)
        types = [_TYPES.get(code) or _MAIN_TYPES[tag[1:]] for code, _ in parts]
        said: Node = {
            f"madsrdf:{'authoritative' if role == 'Authority' else 'variant'}Label": _english(
                _label(text)
            )
        }
        if len(parts) > 1:
            members = [self.labelled(role, tag, f"${code}{words}", {}) for code, words in parts]
            said["madsrdf:componentList"] = {"@list": members}
        else:
            value = {"madsrdf:elementValue": _english(parts[0][1])}
            said["madsrdf:elementList"] = {
                "@list": [self.add([f"madsrdf:{types[0]}Element"], value)]
            }
        kind = types[0] if len(parts) == 1 else "ComplexSubject"
        roles = ["DeprecatedAuthority", "Variant"] if role == "Deleted" else [role]
        return self.add([f"madsrdf:{name}" for name in (*roles, kind)], said | more, iri)

    def mentioned(self, others: Sequence[Authority]) -> list[Node]:
        return [
            self.labelled("Authority", x.tag, x.heading, {}, SUBJECTS + x.number) for x in others
        ]

    def revision(self, status: str) -> Node:
        said = {
            "ri:recordChangeDate": {"@type": "xsd:dateTime", "@value": "1986-02-11T00:00:00"},
            "ri:recordContentSource": {"@id": "http://id.loc.gov/vocabulary/organizations/dlc"},
            "ri:recordStatus": status,
        }
        return self.add(["ri:RecordInfo"], said)


def _english(text: str) -> Node:
    return {"@language": "en", "@value": text}


def _collections(*names: str) -> list[Node]:
    return [{"@id": f"{SUBJECTS}collection_{name}"} for name in names]


def _graph(own: Authority) -> list[Node]:
    graph, iri = _Graph(own.number), SUBJECTS + own.number
    former = (f"info:lc/authorities/{own.number}", f"{SUBJECTS[:-9]}{own.number}#concept")
    said: Node = {
        "madsrdf:adminMetadata": [graph.revision("new"), graph.revision("revised")],
        "owl:sameAs": [{"@id": name} for name in former],
    }
    if own.successors is not None:
        named = " and ".join(f"{{{_label(x.heading)}}} (DLC){x.number}" for x in own.successors)
        said["madsrdf:deletionNote"] = _english(f"{_why_deleted(own)} {named}")
        said["madsrdf:useInstead"] = [{"@id": SUBJECTS + x.number} for x in own.successors]
        graph.labelled("Deleted", own.tag, own.heading, said, iri)
        return graph.nodes
    patterns = [f"PatternHeading{name.replace(' ', '')}" for name in own.lists]
    groups = ["Subdivisions" if own.is_subdivision else "LCSHAuthorizedHeadings", "LCSH_General"]
    groups += ["SubdivideGeographically"] * own.takes_place
    cited = (
        {"madsrdf:citationSource": x, "madsrdf:citationNote": y, "madsrdf:citationStatus": "found"}
        for x, y in own.sources
    )
    said |= {
        "bflc:marcKey": f"{own.tag}  {own.heading}",
        "identifiers:lccn": own.number,
        "madsrdf:isMemberOfMADSCollection": _collections(*groups, *patterns),
        "madsrdf:usePatternCollection": [] if own.is_subdivision else _collections(*patterns),
        "madsrdf:isMemberOfMADSScheme": {"@id": SUBJECTS[:-1]},
        "madsrdf:hasVariant": [graph.labelled("Variant", own.tag, x, {}) for x in own.variants],
        "madsrdf:hasBroaderAuthority": graph.mentioned(own.broader),
        "madsrdf:hasNarrowerAuthority": graph.mentioned(own.narrower),
        "madsrdf:hasSource": [graph.add(["madsrdf:Source"], source) for source in cited],
    }
    if own.class_number:
        code = {"madsrdf:code": own.class_number}
        said["madsrdf:classification"] = graph.add(["lcc:ClassNumber"], code)
    graph.labelled("Authority", own.tag, own.heading, said, iri)
    return graph.nodes


def _records(own: Authority) -> Iterator[tuple[str, list[Node]]]:
    """A 781 becomes a record of its own."""
    for one in [
        own,
        *[Authority(f"{own.number}-781", "181", own.place_form)] * bool(own.place_form),
    ]:
        yield f"/authorities/subjects/{one.number}", _graph(one)


def json_ld(own: Authority) -> bytes:
    context = f"{SUBJECTS}context.json"
    documents = ({"@context": context, "@graph": nodes, "@id": x} for x, nodes in _records(own))
    return "".join(f"{json.dumps(document)}\n" for document in documents).encode()


def _term(name: str) -> str:
    prefix, _, rest = name.partition(":")
    if prefix in _PREFIXES:
        return f"<{_PREFIXES[prefix]}{rest}>"
    return name if prefix == "_" else f"<{name}>"


def _lines(subject: str, name: str, value: Any) -> Iterator[str]:
    start = f"{_term(subject)} {_term('rdf:type' if name == '@type' else name)}"
    for one in value if isinstance(value, list) else [value]:
        if isinstance(one, str):
            term = _term(one) if name == "@type" else json.dumps(one, ensure_ascii=False)
            yield f"{start} {term} ."
        elif "@list" in one:
            cells = [*(f"{member['@id']}c" for member in one["@list"]), "rdf:nil"]
            yield f"{start} {cells[0]} ."
            for cell, member, rest in zip(cells, one["@list"], cells[1:], strict=False):
                yield from _lines(cell, "rdf:first", member)
                yield from _lines(cell, "rdf:rest", {"@id": rest})
        elif "@value" in one:
            mark = f"@{one['@language']}" if "@language" in one else f"^^{_term(one['@type'])}"
            yield f"{start} {json.dumps(one['@value'], ensure_ascii=False)}{mark} ."
        else:
            yield f"{start} {_term(one['@id'])} ."


def n_triples(own: Authority) -> bytes:
    lines = []
    for name, nodes in _records(own):
        lines += [f"# BEGIN {name}", ""]
        for node in nodes:
            for key in list(node)[1:]:
                lines += _lines(node["@id"], key, node[key])
        lines += ["", f"# END {name}"]
    return "\n".join([*lines, ""]).encode()
