"""Gives a heading string its verdict."""

from ontology_builder.model import Kind, Label, Subdivision
from ontology_builder.quality.judging import places, rules, slips
from ontology_builder.quality.judging.authorities import Authorities, Naming
from ontology_builder.quality.judging.found import Found
from ontology_builder.quality.judging.strings import String, kind_of, stated_kind
from ontology_builder.quality.judging.verdicts import Head, Judgement, with_head
from ontology_builder.text import dates, key, message

_MOST_STEPS = 6
_LONGEST_RULING = 3
_MOST_CHAINS = 5


class Judge:
    def __init__(self, known: Authorities, *, is_unimarc: bool = False) -> None:
        self.known = known
        self.is_unimarc = is_unimarc

    def judge(self, label: Label, kind: Kind | None = None) -> Judgement:
        """What is certain is mended step by step, so that each option is a whole new string."""
        first = self._mended(label, kind)
        if first.certain:
            return first
        choices = tuple(self.settled(choice, kind) for choice in first.choices)
        proposed = first.proposed and self.settled(first.proposed, kind)
        return first._replace(proposed=proposed, choices=choices)

    def settled(self, label: Label, kind: Kind | None) -> Label:
        """The string, with all that is certain mended."""
        judged = self._mended(label, kind)
        return judged.proposed if judged.certain and judged.proposed else label

    def authorised(self, label: Label, base: Found) -> Label:
        """A string that begins with a heading, spelled and coded as the vocabularies have it."""
        start = len(base.label.subdivisions)
        whole = with_head(label, start + 1, base.label)
        uses = list(whole.subdivisions)
        for at, use in enumerate(uses[start:], start):
            usage, heading = (
                self.known.usage(use.text),
                self.known.naming((use.text,), None).current,
            )
            outer = places.outer_places(String(whole, base, start), at, self.known)
            named = (self.known.naming((f"{use.text} ({x})",), None).current for x in outer)
            spellings = [*usage.spellings, *([heading.label.main] if heading else [])]
            spellings += [place.label.main.rpartition(" (")[0] for place in named if place]
            text = next((x for x in spellings if key(x) == key(use.text)), use.text)
            kinds = {x.chain[0].kind for x in usage.rulings} or usage.stated
            kind = kind_of(use, self.known)
            if kinds == {"topical", "form"} or kind == "form":
                is_last = at + 1 == len(uses) or kind_of(uses[at + 1], self.known) != "topical"
                kind = stated_kind(use) or ("form" if is_last else "topical")
            elif outer and not kind and places.is_inside(outer, text, self.known):
                kind = "geographic"
            guess = usage.kind or use.kind
            uses[at] = Subdivision(text, kind or guess, not kind and bool(guess))
        return whole._replace(subdivisions=tuple(uses))

    def _mended(self, label: Label, kind: Kind | None) -> Judgement:
        first = step = self._step(label, kind)
        for _ in range(_MOST_STEPS):
            if not (step.certain and step.proposed):
                break
            step = self._step(step.proposed, kind)
            if step.certain and step.proposed and step.proposed != label:
                why = message("%(first)s %(second)s", first=first.why, second=step.why)
                same_record = first.same_record and step.same_record
                first = first._replace(proposed=step.proposed, why=why, same_record=same_record)
            first = first._replace(heading=step.heading or first.heading)
        return first

    def _step(self, label: Label, kind: Kind | None) -> Judgement:
        parts = tuple(label.parts)
        for length in range(len(parts), 0, -1):
            named = self.known.naming(parts[:length], kind)
            if named.current and _is_respelled(parts[:length], named.current):
                return outdated(label, length, Naming(None, (named.current,)))
            if named.current:
                return self._after(String(label, named.current, length - 1, self.is_unimarc))
            if named.successors:
                return outdated(label, length, named)
        if named.withdrawn:
            why = message("“%(part)s” has been withdrawn, and has no successor.", part=label.main)
            return Judgement("invalid", why, head=Head(1))
        if kind not in (None, "topic") and kind not in self.known.kinds:
            return Judgement("unchecked", message("No vocabulary of this kind is at hand."))
        if breach := next(
            rules.breaches(String(label, None, 0, self.is_unimarc), self.known), None
        ):
            return Judgement("invalid", breach.why, breach.mended)
        why = message("No vocabulary at hand has “%(part)s”.", part=label.main)
        if likely := slips.likely_heading(label.main, kind, self.known):
            return Judgement("unknown", why, label._replace(main=likely), head=Head(1, (likely,)))
        return Judgement("unknown", why, head=Head(1))

    def _after(self, string: String) -> Judgement:
        """Judge what follows a heading."""
        label, base, start, _ = string
        if former := self._outdated_subdivision(string) or self._renamed_place(string):
            return former._replace(heading=base)
        if breach := next(rules.breaches(string, self.known), None):
            return Judgement("invalid", breach.why, breach.mended, breach.certain, base)
        if start == len(label.subdivisions):
            return Judgement("established", heading=base)
        doubts = (self._doubt(string, at) for at in range(start, len(label.subdivisions)))
        return (next(filter(None, doubts), None) or Judgement("built"))._replace(heading=base)

    def _outdated_subdivision(self, string: String) -> Judgement | None:
        label, uses = string.label, string.label.subdivisions
        for at in range(string.start, len(uses)):
            for end in range(min(len(uses), at + _LONGEST_RULING), at, -1):
                texts = [use.text for use in uses[at:end]]
                rulings = (
                    self.known.usage(texts[0]).rulings
                    if end == at + 1
                    else self.known.rulings(texts)
                )
                live = [x for x in rulings if not x.deleted]
                if not rulings or any(not x.is_variant for x in live):
                    continue
                old = "--".join(texts)
                if not live:
                    why = message("“%(part)s” has been withdrawn, and has no successor.", part=old)
                    return Judgement("invalid", why)
                coded = [x for x in live if x.chain[0].kind == stated_kind(uses[at])] or live
                news = {key(*(use.text for use in x.chain)): x.chain for x in coded}
                choices = {
                    "--".join(use.text for use in x): label._replace(
                        subdivisions=(*uses[:at], *self._coded_like(uses[at], x), *uses[end:])
                    )
                    for x in news.values()
                }
                return _replaced(old, list(choices.items()))
        return None

    def _coded_like(self, old: Subdivision, new: tuple[Subdivision, ...]) -> list[Subdivision]:
        """A UNIMARC catalogue that codes its forms as topics goes on doing so."""
        as_topics = self.is_unimarc and old.kind == "topical"
        return [x._replace(kind="topical") if as_topics and x.kind == "form" else x for x in new]

    def _renamed_place(self, string: String) -> Judgement | None:
        for at, use in enumerate(string.label.subdivisions[string.start :], string.start):
            named, forms = places.renamings(string, at, self.known)
            if forms:
                choices = [("--".join(x), places.with_chain(string, at, x)) for x in forms]
                judged = _replaced(use.text, choices)
                return judged._replace(certain=judged.certain and named.is_sure)
        return None

    def _doubt(self, string: String, at: int) -> Judgement | None:
        """Why a subdivision that breaks no rule is yet not known to be right."""
        use, known = string.label.subdivisions[at], self.known
        if outer := places.outer_places(string, at, known):
            if places.is_inside(outer, use.text, known):
                return None
            if places.is_place(use, known):
                why = message(
                    "No vocabulary at hand has “%(part)s” in “%(place)s”.",
                    part=use.text,
                    place=outer[-1],
                )
                return Judgement("unknown", why)
        if places.is_doubtful(string, at, known):
            why = message(
                "No vocabulary at hand puts a place after “%(part)s”.", part=string.label.parts[at]
            )
            return Judgement("unknown", why)
        return None if self._is_known(string, at) else self._unknown(string, at)

    def _is_known(self, string: String, at: int) -> bool:
        use, known = string.label.subdivisions[at], self.known
        usage = known.usage(use.text)
        if usage.mains or usage.rulings:
            return True
        if at and known.rulings(string.label.parts[at : at + 2]):
            return True
        if dates.is_period(use.text):  # LCSH establishes its spans of years. Other lists do not.
            return not (dates.is_bare(use.text) and known.follows_lc(string.base))
        following = [x.text for x in string.label.subdivisions[at : at + 2]]
        if len(following) > 1 and (known.rulings(following) or known.has_chain(*following)):
            return True
        heading = known.naming((use.text,), None).current
        if heading and any(x[:2] == ("free_floating", "yes") for x in heading.heading.attributes):
            return True
        if not heading or places.chains_for(use.text, known):
            return False
        # In LCSH, a place with a qualifier mostly comes after its country.
        is_direct = heading.place_form or not known.follows_lc(string.base)
        is_coded = use.kind == "geographic" and not heading.is_typed
        return bool(is_direct) and (heading.heading.kind == "place" or is_coded)

    def _unknown(self, string: String, at: int) -> Judgement:
        use = string.label.subdivisions[at]
        if chains := places.chains_for(use.text, self.known)[:_MOST_CHAINS]:
            forms = "; ".join("--".join(chain) for chain in chains)
            why = message("As a subdivision, “%(part)s” is “%(form)s”.", part=use.text, form=forms)
            choices = tuple(places.with_chain(string, at, chain) for chain in chains)
            if any(key(chain[0]) == key(string.label.main) for chain in chains):
                choices = ()
            if len(choices) == 1:
                return Judgement("unknown", why, choices[0])
            return Judgement("unknown", why, choices=choices)
        likely = slips.likely_subdivision(use.text, self.known)
        why = message("No vocabulary at hand has the subdivision “%(part)s”.", part=use.text)
        mended = string.replacing(at, use._replace(text=likely)) if likely else None
        return Judgement("unknown", why, mended)


def _is_respelled(parts: tuple[str, ...], found: Found) -> bool:
    """Whether capitals or hyphens differ, as when `Sheet-metal` became `Sheet metal`.

    A list that is kept all in capitals says nothing about them, and nor does a first letter.
    """
    old, new = "--".join(parts), found.label.text
    if found.heading.status != "established" or old.isupper() or new.isupper():
        return False
    return old[1:] != new[1:] and old.lower().replace("-", " ") == new.lower().replace("-", " ")


def outdated(label: Label, length: int, named: Naming) -> Judgement:
    """The verdict on a string whose first parts have these successors."""
    successors = sorted(named.successors, key=lambda found: found.label.text)
    choices = [(new.label.text, with_head(label, length, new.label)) for new in successors]
    judged = _replaced("--".join(label.parts[:length]), choices)
    return judged._replace(
        certain=judged.certain and named.is_sure,
        heading=successors[0] if judged.certain else None,
        same_record=not named.withdrawn,
        head=_head(label.parts[:length], [new.label.parts for new in successors]),
    )


def _head(old: list[str], new: list[list[str]]) -> Head:
    """Without the subdivisions that only came along, so that one decision serves them all."""
    while len(old) > 1 and all(len(parts) > 1 and parts[-1] == old[-1] for parts in new):
        old, new = old[:-1], [parts[:-1] for parts in new]
    return Head(len(old), tuple(map("--".join, new)))


def _replaced(old: str, choices: list[tuple[str, Label]]) -> Judgement:
    """Each choice is the name of a successor, and the whole string with that in it."""
    names, labels = zip(*sorted(choices, key=lambda choice: choice[0]), strict=True)
    if len(labels) == 1:
        why = message("For “%(old)s”, use “%(new)s”.", old=old, new=names[0])
        return Judgement("outdated", why, labels[0], certain=True)
    why = message("“%(old)s” may be any of: %(new)s.", old=old, new="; ".join(names))
    return Judgement("ambiguous", why, choices=labels)
