"""What each kind of proposal is called, and what it is about."""

from flask_babel import gettext, lazy_pgettext

from browser.shell.captions import KINDS, SUBDIVISION_KINDS
from ontology_builder.editing.proposals import Proposal
from ontology_builder.model import Term

_KINDS = {
    "match": lazy_pgettext("proposal", "Match"),
    "place": lazy_pgettext("proposal", "Place"),
    "broader": lazy_pgettext("proposal", "Broader term"),
    "rename": lazy_pgettext("proposal", "New name"),
    "withdrawn": lazy_pgettext("proposal", "Withdrawn"),
    "edit": lazy_pgettext("proposal", "Edit"),
    "set-discipline": lazy_pgettext("facet", "Discipline"),
    "merge": lazy_pgettext("proposal", "Merge"),
    "split": lazy_pgettext("proposal", "Split"),
    "deprecate": lazy_pgettext("proposal", "Deprecation"),
    "delete": lazy_pgettext("proposal", "Deletion"),
    "rename-subdivision": lazy_pgettext("proposal", "New wording of a subdivision"),
    "rename-context": lazy_pgettext("proposal", "New wording of a qualifier"),
}


def kind_name(kind: str) -> str:
    return str(_KINDS.get(kind, kind))


def subject_name(proposal: Proposal) -> str:
    """`Crete` may be a place, a subdivision and a qualifier, each with a proposal of its own."""
    about = proposal.about
    if not isinstance(about, Term):
        return str(KINDS[about.kind]) if about else ""
    if proposal.role == "qualifier":
        return str(gettext("Qualifier"))
    return ": ".join(dict.fromkeys(str(SUBDIVISION_KINDS[x]) for x in (None, about.kind)))
