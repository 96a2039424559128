"""Gives headings the labels that nobody stated, but that follow from those of their terms.

A subdivided heading has one in each language that all its terms have. A main heading has the one
that the stated labels of its subdivided headings agree on.
"""

from collections import defaultdict
from collections.abc import Collection

from ontology_builder.model import STATUSES_IN_USE, Label
from ontology_builder.model.faults import label_fault
from ontology_builder.model.terms import begins_with
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.rows import AMONG, batches, stored_label, to_json

_CONCERNED = f"""SELECT h.n, h.lang, h.status, h.main FROM heading h
    LEFT JOIN heading m ON m.n = h.main
    WHERE h.n {AMONG} AND (h.translations NOT NULL OR m.translations NOT NULL OR m.lang != h.lang
        OR ? AND m.n IS NULL AND EXISTS (SELECT * FROM label l JOIN term_pair p USING (key)
            WHERE l.heading = h.n AND l.role = 'preferred' AND p.role = 'main'))"""


def compose(change: Change, numbers: Collection[int], glossary: Glossary) -> None:
    """Bring these headings' composed labels up to date. Those that change count as relabelled."""
    concerned = change.execute(_CONCERNED, (to_json(sorted(numbers)), not glossary.is_empty))
    for batch in batches(concerned.fetchall()):
        stated, composed = _labels(change, {n for row in batch for n in (row[0], row[3]) if n})
        for n, lang, status, main in batch:
            own, wanted = stated[n].get(lang), []
            if own and status in STATUSES_IN_USE:
                if own.subdivisions:
                    wanted = from_terms(own, (composed[main] | stated[main]).values(), glossary)
                else:
                    wanted = _taught(change, n, stated[n].values(), glossary)
            new = {label.lang: label for label in wanted if label.lang not in stated[n]}
            if new != composed[n]:
                change.set_composed(n, composed[n], new)


def from_terms(label: Label, mains: Collection[Label], glossary: Glossary) -> list[Label]:
    """A subdivided label in each other language that its main heading and subdivisions have.

    The main heading may itself be subdivided in either, as `Science--Philosophy` is.
    """
    found, rest = [], label.subdivisions
    for main in mains:
        if main.lang == label.lang and main.subdivisions and begins_with(label, main):
            rest = rest[len(main.subdivisions) :]
    for main in mains:
        if main.lang == label.lang:
            continue
        uses = list(main.subdivisions)
        for use in rest:
            if not (text := glossary.label("subdivision", use.text, label.lang, main.lang)):
                break
            uses.append(use._replace(text=text))
        else:
            found.append(Label(main.main, tuple(uses), main.lang))
    return [label for label in found if not label_fault(label)]


def _taught(change: Change, n: int, own: Collection[Label], glossary: Glossary) -> list[Label]:
    """But not a label that another heading was given."""
    taught = {
        lang: Label(text, (), lang)
        for label in own
        for lang, text in glossary.labels("main", label.main, label.lang).items()
    }
    return [
        label
        for label in taught.values()
        if not any(
            other.n != n
            and other.status != "deprecated"
            and label.lang in _stated_in(change, other.n)
            for other in matches.by_label(change.store, label.parts).same
            if other.lang == label.lang
        )
    ]


def _stated_in(change: Change, n: int) -> set[str]:
    return {label.lang for label in change.labels(n, "preferred")}


def _labels(change: Change, numbers: set[int]) -> list[dict[int, dict[str, Label]]]:
    """The stated labels of these headings by language, and then the composed ones."""
    both: list[dict[int, dict[str, Label]]] = [defaultdict(dict), defaultdict(dict)]
    sql = (
        f"SELECT heading, composed, text, parts, lang FROM label WHERE heading {AMONG} AND role = ?"
    )
    for n, composed, *columns in change.execute(sql, (to_json(list(numbers)), "preferred")):
        both[composed][n][columns[2]] = stored_label(*columns)
    return both
