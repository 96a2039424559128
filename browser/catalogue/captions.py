"""What the verdicts are called on a page."""

from flask_babel import lazy_pgettext

VERDICTS = {
    "established": lazy_pgettext("verdict", "Established"),
    "built": lazy_pgettext("verdict", "Rightly built"),
    "outdated": lazy_pgettext("verdict", "Outdated"),
    "ambiguous": lazy_pgettext("verdict", "Ambiguous"),
    "invalid": lazy_pgettext("verdict", "Invalid"),
    "unknown": lazy_pgettext("verdict", "Unknown"),
    "unchecked": lazy_pgettext("verdict", "Unchecked"),
}
