"""What a competent programmer would write in an afternoon: the yardstick for `headings build`.

It writes SKOS and the classes of compact OWL from the same workbook, with openpyxl, rdflib and
owlready2. It keeps no store, builds no search index and applies no rules of identity.

    python -m benchmarks.plain_script WORKBOOK FOLDER
"""

import re
import sys
import types
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import openpyxl
import owlready2
from rdflib import RDF, RDFS, SKOS, BNode, Graph, Literal, Namespace
from rdflib.collection import Collection

BASE = Namespace("http://localhost:8000/")
MADS = Namespace("http://www.loc.gov/mads/rdf/v1#")
MADS_TYPES = ("Topic", "Geographic", "Temporal", "GenreForm")

Parts = tuple[str, ...]


@dataclass
class Row:
    name: str
    kinds: list[int] = field(default_factory=list)
    broader: Parts | None = None
    related: Parts | None = None


def read(path: Path) -> dict[Parts, Row]:
    rows: dict[Parts, Row] = {}
    sheet = openpyxl.load_workbook(path, read_only=True).worksheets[0]
    for main, *cells, broader, related in (
        [str(cell or "") for cell in row] + [""] * (7 - len(row))
        for row in sheet.iter_rows(min_row=2, values_only=True)
    ):
        uses = [(x, kind) for kind, cell in enumerate(cells) for x in cell.split("--") if x]
        rows.setdefault((main,), Row(f"h{len(rows)}"))
        row = rows.setdefault((main, *(text for text, _ in uses)), Row(f"h{len(rows)}"))
        row.kinds = [kind for _, kind in uses]
        row.broader = (broader,) if broader else None
        row.related = (related,) if related else None
    return rows


def prefix(rows: dict[Parts, Row], parts: Parts, longest: int) -> Parts:
    return next(parts[:n] for n in range(longest, 0, -1) if parts[:n] in rows)


def qualifiers(parts: Parts) -> list[str]:
    return re.findall(r"\(([^()]+)\)", parts[0])


def write_skos(rows: dict[Parts, Row], path: Path) -> None:
    graph = Graph()
    terms: dict[str, Any] = {}

    def term(text: str, kind: Any) -> Any:
        if text not in terms:
            terms[text] = BASE[f"t{len(terms)}"]
            graph.add((terms[text], RDF.type, kind))
            graph.add((terms[text], RDFS.label, Literal(text, lang="en")))
        return terms[text]

    for parts, row in rows.items():
        concept = BASE[row.name]
        graph.add((concept, RDF.type, SKOS.Concept))
        graph.add((concept, SKOS.inScheme, BASE[""]))
        graph.add((concept, SKOS.prefLabel, Literal("--".join(parts), lang="en")))
        if broader := prefix(rows, parts, len(parts) - 1) if row.kinds else row.broader:
            graph.add((concept, SKOS.broader, BASE[rows[broader].name]))
            graph.add((BASE[rows[broader].name], SKOS.narrower, concept))
        if row.related:
            graph.add((concept, SKOS.related, BASE[rows[row.related].name]))
            graph.add((BASE[rows[row.related].name], SKOS.related, concept))
        for qualifier in qualifiers(parts):
            graph.add((concept, BASE.inContextOf, term(qualifier, BASE.Context)))
        if row.kinds:
            used = [term(x, MADS[MADS_TYPES[k]]) for x, k in zip(parts[1:], row.kinds, strict=True)]
            components = BNode()
            Collection(graph, components, [BASE[rows[parts[:1]].name], *used])
            graph.add((concept, MADS.componentList, components))
            for subdivision in used:
                graph.add((concept, BASE.hasSubdivision, subdivision))
    graph.serialize(path, format="turtle")


def write_owl(rows: dict[Parts, Row], path: Path) -> None:
    ontology = owlready2.get_ontology(str(BASE))
    made: dict[tuple[str, Any], Any] = {}

    def entity(text: str, parent: Any) -> Any:
        if (text, parent) not in made:
            made[text, parent] = types.new_class(f"t{len(made)}", (parent,))
            made[text, parent].label = [owlready2.locstr(text, "en")]
        return made[text, parent]

    with ontology:
        classes: dict[Parts, Any] = {}
        # The sheet lists each main heading after its BT, and before its subdivided headings.
        for parts in sorted(rows, key=len):
            row = rows[parts]
            topical = [i for i, kind in enumerate(row.kinds, 1) if kind == 0]
            above = prefix(rows, parts, topical[-1]) if topical else rows[parts[:1]].broader
            parent = classes.get(above or (), owlready2.Thing)
            heading: Any = types.new_class(row.name, (parent,))
            classes[parts] = heading
            heading.label = [owlready2.locstr("--".join(parts), "en")]
            for text in parts[1:]:
                subdivision = entity(text, owlready2.SymmetricProperty)
                heading.is_a.append(subdivision.some(classes[parts[:1]]))
            for qualifier in qualifiers(parts):
                in_context = entity("inContextOf", owlready2.ObjectProperty)
                heading.is_a.append(in_context.some(entity(qualifier, owlready2.Thing)))
    ontology.save(str(path), format="rdfxml")


if __name__ == "__main__":
    sheet_rows = read(Path(sys.argv[1]))
    write_skos(sheet_rows, Path(sys.argv[2]) / "plain.skos.ttl")
    write_owl(sheet_rows, Path(sys.argv[2]) / "plain.owl")
