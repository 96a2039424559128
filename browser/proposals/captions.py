"""What each kind of proposal is called."""

from flask_babel import lazy_pgettext

_KINDS = {
    "match": lazy_pgettext("proposal", "Match"),
    "broader": lazy_pgettext("proposal", "Broader term"),
    "rename": lazy_pgettext("proposal", "New name"),
    "withdrawn": lazy_pgettext("proposal", "Withdrawn"),
    "edit": lazy_pgettext("proposal", "Edit"),
    "merge": lazy_pgettext("proposal", "Merge"),
    "split": lazy_pgettext("proposal", "Split"),
    "deprecate": lazy_pgettext("proposal", "Deprecation"),
    "delete": lazy_pgettext("proposal", "Deletion"),
    "rename-subdivision": lazy_pgettext("proposal", "New wording of a subdivision"),
    "rename-context": lazy_pgettext("proposal", "New wording of a qualifier"),
}


def kind_name(kind: str) -> str:
    return str(_KINDS.get(kind, kind))
