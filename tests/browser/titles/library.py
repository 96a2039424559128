"""A small library of invented names and real works, in Greek and English."""

from tests.store.titles.marcedit import authority, book, record

HOSTILE = '<img src=x onerror="alert(1)">'
LISTING = "663 ##$aFor works of this author entered under other names, search also under"
POINTING = "663 ##$aFor a listing of other names used by this author, search also under"
MINISTRIES = [
    "Ελλάδα. Υπουργείο Εκκλησιαστικών",
    "Ελλάδα. Υπουργείο Εθνικής Παιδείας",
    "Ελλάδα. Υπουργείο Παιδείας και Θρησκευμάτων",
]


def _ministry(number, *fields):
    name = MINISTRIES[number].replace(". ", ".$b")
    return authority(f"m{number}", "040 ##$bgre", f"110 1#$a{name}", *fields)


def _pseudonym(number, name):
    return authority(number, f"100 1#$a{name}", "500 1#$wnnnc$aVane, Ada", f"{POINTING}$bVane, Ada")


RECORDS = [
    authority(
        "p1",
        "024 7#$a12345$2viaf",
        "046 ##$f1902~$g1980-03-15$2edtf",
        "100 1#$aVane, Ada",
        "370 ##$aCorfu (Greece)",
        "371 ##$a5 Secret Street",
        "374 ##$aNovelists",
        "500 1#$wnnnc$aNoir, Jet",
        "500 1#$wnnnc$aRose, May",
        f"{LISTING}$bNoir, Jet$bRose, May",
        "667 ##$aAsk her agent first.",
    ),
    _pseudonym("p2", "Noir, Jet"),
    _pseudonym("p3", "Rose, May"),
    authority("p4", "100 1#$aΔήμου, Άννα", "500 1#$aΑύρα, Λένα"),
    authority("p5", "100 1#$aΑύρα, Λένα", "500 1#$aΔήμου, Άννα"),
    authority("c1", "110 2#$aThe Corfiots (Musical group)", "500 1#$wr$iFounder:$aVane, Ada"),
    authority(
        "c2",
        "110 1#$aGreece.$bPrime Minister (1950-1952 : Doe)",
        "500 1#$aDoe, John",
        "667 ##$aSUBJECT USAGE: This heading is not valid for use as a subject.",
    ),
    authority("g1", "151 ##$aCorfu (Greece)"),
    _ministry(0, "046 ##$q1833$r1955$2edtf", f"510 1#$wr$iSuccessor:$a{MINISTRIES[1]}"),
    _ministry(1, "046 ##$q1955$r2009$2edtf"),
    _ministry(2, "046 ##$q2009$2edtf", f"510 1#$wr$iΠροκάτοχος:$a{MINISTRIES[1]}"),
    authority("m3", "110 1#$aΕλλάδα.$bΥπουργείο Εθνικής Παιδείας.$bΤμήμα Βιβλιοθηκών"),
    authority("w0", "100 0#$aΌμηρος"),
    authority("w1", "100 0#$aΌμηρος.$tΙλιάς"),
    authority("w2", "100 0#$aΌμηρος.$tΙλιάς.$lΑγγλικά"),
    authority("w3", "100 0#$aΌμηρος.$tΙλιάς.$lΓαλλικά"),
    record(
        "001 b1",
        "020 ##$a9780000000002",
        "041 1#$aeng",
        "082 04$a883.01",
        "100 0#$aΌμηρος,$eauthor.",
        "240 10$aΙλιάς.$lΑγγλικά",
        "245 14$aThe Iliad /$cHomer ; translated by Ada Vane.",
        "264 #1$aLondon :$bHarbour Press,$c1961.",
        "520 ##$aThe anger of Achilles.",
        "650 #0$aTrojan War$vPoetry.",
        "700 1#$aVane, Ada,$etranslator.",
        "852 ##$bMain library$h883.01$iHOM",
        "856 40$uhttps://example.org/iliad",
    ),
    book(
        "b2", "Iliade", "100 0#$aΌμηρος.", "240 10$aΙλιάς.$lΓαλλικά", "650 #0$aTrojan War$vPoetry."
    ),
    *(book(f"t{n}", f"Troy {n}", f"260 ##$c{1990 + n}", "650 #0$aTrojan War.") for n in range(12)),
    book(
        "x1",
        HOSTILE,
        f"650 #0$aR&B / {HOSTILE}",
        f"700 1#$a{HOSTILE}$e{HOSTILE}",
        f"520 ##$a{HOSTILE}",
    ),
]
