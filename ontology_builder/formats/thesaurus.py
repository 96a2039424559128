"""The tags of a printed thesaurus, which its writer and the reader of tagged text share."""

TAGS: dict[str, dict[str, str]] = {
    "en": {
        "scope": "SN", "definition": "DF", "general": "NOTE", "history": "HN", "variant": "UF",
        "broader": "BT", "related": "RT", "see_also": "SA", "narrower": "NT", "use": "USE",
        "discipline": "DS",
    },
    "fr": {
        "scope": "NA", "definition": "DF", "general": "NOTE", "history": "NH", "variant": "EP",
        "broader": "TG", "related": "TA", "see_also": "SA", "narrower": "TS", "use": "EM",
        "discipline": "DS",
    },
    "el": {
        "scope": "ΔΣ", "definition": "ΟΡ", "general": "ΣΗΜ", "history": "ΙΣ", "variant": "ΧΑ",
        "broader": "ΕΟ", "related": "ΣΟ", "see_also": "ΒΕ", "narrower": "ΣΤΟ", "use": "ΧΡ",
        "discipline": "ΚΛ",
    },
}  # fmt: skip
"""For each language, in the order in which they are printed."""

MAY_SUBDIVIDE = "(May Subd Geog)"
