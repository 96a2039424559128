"""Builds the store that `headings demo` serves: a bilingual tree, with work waiting on it."""

from pathlib import Path

import spreadsheets
from ontology_builder import Vocabulary, build
from ontology_builder.editing import Editor, proposals
from ontology_builder.support import Progress

_FOLDER = Path(spreadsheets.__file__).parent
_ABOUT = {
    "en": (
        "A sample of the Ionian University Library’s subject headings. Their English labels and "
        "their tree, and the titles and names, are model-labelled."
    ),
    "el": (
        "Δείγμα από τις θεματικές επικεφαλίδες της Βιβλιοθήκης του Ιονίου Πανεπιστημίου. Τις "
        "αγγλικές αποδόσεις, την ιεραρχία, τους τίτλους και τα ονόματα τα έγραψε γλωσσικό μοντέλο."
    ),
}
_EXAMPLE = "Part songs, French--Scores--15th century"
_FORMS = (
    "Scores", "Sound recordings", "Video recordings", "Excerpts", "Exhibitions", "Periodicals",
    "Congresses", "Handbooks, etc.", "Handbooks, guides, etc.", "Problems, exercises, etc.",
)  # fmt: skip
"""The list files these as topics."""
_SLIPS = {
    "Apache (Computer program)": ("ARACHE", "APACHE"),
    "Python (Programming language)": ("ΡΥΤΗΘΝ", "PYTHON"),
    "Markov processes": ("ΜΑΡΚΟΝ", "MARKOV"),
    "Montague grammar": ("ΜΟΝΤΑΓΥΕ", "MONTAGUE"),
}


def build_demo(db: Path, progress: Progress | None = None, *, force: bool = False) -> None:
    lists = [*spreadsheets.samples(), _FOLDER / "other-subjects.csv"]
    build(*lists, out=db.parent, db=db, force=force, progress=progress)
    with Vocabulary(db) as vocabulary:
        vocabulary.translate(_FOLDER / "subdivisions.csv", building_blocks=True)
        vocabulary.import_files(_FOLDER / "titles-and-names.mrk", schemes="all")
        # The titles have brought more places, in English.
        vocabulary.translate(_FOLDER / "subdivisions.csv")
        with (editor := vocabulary.edit()).together():
            for form in _FORMS:
                editor.set_subdivision_kind(form, "form")
        vocabulary.configure(example=_EXAMPLE)
        for lang, text in _ABOUT.items():
            vocabulary.configure(lang=lang, description=text)
        for name, (slip, meant) in _SLIPS.items():
            heading = vocabulary.heading(name)
            editor = Editor(vocabulary.store)
            with editor.previewing() as preview:
                editor.rename(
                    heading, heading.label._replace(main=heading.label.main.replace(slip, meant))
                )
            reason = f"{slip} looks like a slip of transcription for {meant}."
            proposals.propose(vocabulary.store, heading.ref, preview.operations, "demo", reason)
        vocabulary.classify()
        for name in ("headings.skos.ttl", "headings.owl"):
            vocabulary.export(db.parent / name)
