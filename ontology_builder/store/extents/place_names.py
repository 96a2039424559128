"""Reads a place's wording as a path of names, the outermost first.

`Greece--Crete` and `Crete (Greece)` are both `("greece", "crete")`.
"""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from ontology_builder.text import cldr, dates, qualifiers
from ontology_builder.text.folds import fold
from ontology_builder.text.periods import span

Path = tuple[str, ...]

DIVISIONS = ("νομοσ", "περιφερειακη ενοτητα", "prefecture", "nome", "regional unit")
"""A town lies in the division that is named after it. That does not hold for `Mexico (State)`."""
_ITSELF = ("νησι", "νησοσ", "island", "πολη", "city")
_QUARTERS = ("north", "south", "east", "west", "βορεια", "νοτια", "ανατολικη", "δυτικη")
"""`Germany (West)` does not lie in the West."""
_PIECES = re.compile(r"[,:]")
_COUNTRIES = (
    "Ελλάς; Ελλάς, Αρχαία; Ηνωμένες Πολιτείες Αμερικής; Μεγάλη Βρετανία; Αγγλία; Ολλανδία; "
    "Σοβιετική Ένωση; Γιουγκοσλαβία; Great Britain; England; Soviet Union; Turkey; Yugoslavia"
)
_ABBREVIATIONS = (
    "Ala.=Alabama; Ariz.=Arizona; Ark.=Arkansas; Calif.=California; Colo.=Colorado; "
    "Conn.=Connecticut; Del.=Delaware; Fla.=Florida; Ga.=Georgia; Ill.=Illinois; Ind.=Indiana; "
    "Kan.=Kansas; Ky.=Kentucky; La.=Louisiana; Me.=Maine; Md.=Maryland; Mass.=Massachusetts; "
    "Mich.=Michigan; Minn.=Minnesota; Miss.=Mississippi; Mo.=Missouri; Mont.=Montana; "
    "Neb.=Nebraska; Nev.=Nevada; N.H.=New Hampshire; N.J.=New Jersey; N.M.=New Mexico; "
    "N.Y.=New York (State); N.C.=North Carolina; N.D.=North Dakota; Okla.=Oklahoma; Or.=Oregon; "
    "Pa.=Pennsylvania; R.I.=Rhode Island; S.C.=South Carolina; S.D.=South Dakota; "
    "Tenn.=Tennessee; Tex.=Texas; Vt.=Vermont; Va.=Virginia; Wash.=Washington (State); "
    "W. Va.=West Virginia; Wis.=Wisconsin; Wyo.=Wyoming; P.R.=Puerto Rico; U.S.=United States; "
    "Alta.=Alberta; B.C.=British Columbia; Man.=Manitoba; N.B.=New Brunswick; "
    "N.L.=Newfoundland and Labrador; N.S.=Nova Scotia; N.W.T.=Northwest Territories; "
    "Ont.=Ontario; P.E.I.=Prince Edward Island; Sask.=Saskatchewan; "
    "A.C.T.=Australian Capital Territory; N.S.W.=New South Wales; N.T.=Northern Territory; "
    "Qld.=Queensland; S.A.=South Australia; Tas.=Tasmania; Vic.=Victoria; "
    "W.A.=Western Australia; N.Z.=New Zealand; Georgia=Georgia (Republic)"
)
_IN_FULL = dict(pair.split("=") for pair in _ABBREVIATIONS.split("; "))
"""LC abbreviates these in a qualifier, though not in a chain: `Paris (Tex.)`, `Texas--Paris`."""
_IN_SHORT = {name: short for short, name in _IN_FULL.items()}
_QUALIFIED = ("new york state", "washington state", "washington d c", "georgia republic")
"""A qualifier can name these, though their own names have a qualifier."""


def _folded(name: str) -> str:
    """Greek lists have both forms of the country's name, often side by side."""
    return fold(name).replace("ελλαδα", "ελλασ")


@cache
def countries() -> frozenset[str]:
    """The folded names of countries and continents: CLDR's, and those that catalogues keep."""
    names = [name for lang in ("el", "en") for name in cldr(lang).territories.values()]
    return frozenset(map(_folded, [*names, *_COUNTRIES.split("; ")]))


def is_date(text: str) -> bool:
    """Whether what a source coded as a place is a period."""
    if text[:1].isdigit():
        return dates.is_period(text) or bool(span(text) and " " not in text)
    return text[-1:].isdigit() and "," not in text and dates.is_period(text)


@lru_cache(maxsize=1 << 16)
def _parted(part: str) -> tuple[str, tuple[str, ...]]:
    """A part's folded name without its last qualifier, and the pieces of that qualifier."""
    if part.endswith(")") and (found := qualifiers(part)):
        name = _folded(part.rpartition(f"({found[-1]}")[0])
        if name:
            return name, _pieces(found[-1])
    return _folded(part), ()


def _pieces(qualifier: str) -> tuple[str, ...]:
    pieces = _PIECES.split(qualifier.replace("Washington, D.C.", "Washington (D.C.)"))
    return tuple(filter(None, (_folded(_IN_FULL.get(x.strip(), x)) for x in pieces)))


def as_headings(chain: list[str]) -> list[str]:
    """How a main heading may word a chain's last place: `Paris`, `Paris (Tex.)` and so on."""
    *around, last = chain
    around += [_IN_SHORT[outer] for outer in around if outer in _IN_SHORT]
    return [last, *(f"{last} ({outer})" for outer in around)]


def bare_name(part: str) -> str:
    """What `Samos`, `Samos (Island)` and `Samos (Prefecture)` have in common."""
    return _parted(part)[0]


class Paths:
    """Knows the names of a vocabulary's places, and so which qualifiers say where a place is."""

    def __init__(self, wordings: Iterable[Iterable[str]]) -> None:
        """Each of `wordings` is one place's own part, in each of its languages."""
        self._usual: dict[str, str] = {}
        for parts in map(list, wordings):
            names = list(map(bare_name, parts))
            usual = next((self._usual[name] for name in names if name in self._usual), names[0])
            for name in names:
                self._usual.setdefault(name, usual)
            for part in parts:
                if part.endswith(")") and (name := _folded(part)) in _QUALIFIED:
                    self._usual[name] = name
        if "georgia" in self._usual:  # A list with one Georgia means that one.
            self._usual.setdefault("georgia republic", self._usual["georgia"])

    def of(self, chain: Iterable[str]) -> Path:
        path: Path = ()
        *around, last = [*chain] or [""]
        for part in (*map(self._whole, around), last):
            name, pieces = _parted(part)
            outer = self._known(pieces)
            rest = [x for x in pieces if not self._is_place(x) and x not in _ITSELF]
            path += tuple(x for x in outer if x not in path)
            path += (" ".join([self._usual.get(name, name), *rest]),)
        return path

    def _whole(self, part: str) -> str:
        """What is in `Greece, Ancient` or `Greece, Northern` is in Greece."""
        first, _, rest = part.partition(", ")
        return first if _folded(first) in self._usual and _folded(rest) not in self._usual else part

    def of_qualifier(self, qualifier: str) -> Path:
        """The places that a qualifier names: `Heraklion, Crete`, but not `Music`."""
        whole = _folded(_IN_FULL.get(qualifier, qualifier))
        return self._known((whole,)) or self._known(_pieces(qualifier))

    def _is_place(self, piece: str) -> bool:
        return piece in self._usual and piece not in _QUARTERS

    def _known(self, pieces: tuple[str, ...]) -> Path:
        return tuple(self._usual[x] for x in reversed(pieces) if self._is_place(x))
