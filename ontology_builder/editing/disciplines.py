"""Moves a heading, or a whole branch, to a discipline."""

from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.model.disciplines import disciplines
from ontology_builder.store.facts.disciplines import state_discipline
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import hierarchy, top


def move(edit: Edit, heading: HeadingRow, code: str | None, *, branch: bool) -> None:
    """A subdivided heading follows its main heading, so it is that which moves."""
    if code is not None and code not in disciplines():
        raise RefusalError("discipline", value=code)
    main = edit.permit(edit.at(top.main_of(edit.store, heading.n)))
    if main.kind != "topic":
        raise RefusalError("no-topic", label=main.label)
    edit.describe("discipline", f"{main.label} → {code}" if code else main.label)
    state_discipline(edit.change, main.n, code)
    for n in top.main_topics(edit.store, hierarchy.below(edit.store, main.id)) if branch else ():
        state_discipline(edit.change, edit.permit(edit.at(n)).n, code)
