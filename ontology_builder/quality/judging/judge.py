"""Gives a heading string its verdict."""

from typing import Literal, NamedTuple, get_args

from ontology_builder.model import Kind, Label, Subdivision
from ontology_builder.quality.judging import rules
from ontology_builder.quality.judging.authorities import Authorities, Found, Naming
from ontology_builder.quality.judging.rules import String, stated_kind
from ontology_builder.text import dates, key, message, qualifiers, split_parts

Verdict = Literal[
    "established", "built", "outdated", "ambiguous", "invalid", "unknown", "unchecked"
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
FAULTY: tuple[Verdict, ...] = ("outdated", "ambiguous", "invalid")

_MOST_STEPS = 6
_LONGEST_RULING = 3


class Judgement(NamedTuple):
    verdict: Verdict
    why: str = ""
    proposed: Label | None = None
    certain: bool = False
    """Whether `proposed` may be applied without a look."""
    heading: Found | None = None
    """The heading that the string is or begins with, once it is as proposed."""
    choices: tuple[Label, ...] = ()
    same_record: bool = True
    """Whether the heading's record is the one that the old string named."""


class Judge:
    def __init__(self, known: Authorities) -> None:
        self.known = known

    def judge(self, label: Label, kind: Kind | None = None) -> Judgement:
        """What is certain is mended step by step, so that `proposed` is the whole new string."""
        first = step = self._step(label, kind)
        for _ in range(_MOST_STEPS):
            if not (step.certain and step.proposed):
                break
            step = self._step(step.proposed, kind)
            if step.certain and step.proposed and step.proposed != label:
                why = message("%(first)s %(second)s", first=first.why, second=step.why)
                first = first._replace(proposed=step.proposed, why=why)
            first = first._replace(heading=step.heading or first.heading)
        return first

    def _step(self, label: Label, kind: Kind | None) -> Judgement:
        parts = tuple(label.parts)
        for length in range(len(parts), 0, -1):
            named = self.known.naming(parts[:length], kind)
            if named.current and _is_respelled(parts[:length], named.current):
                return _outdated(label, length, Naming(None, (named.current,)))
            if named.current:
                return self._after(String(label, named.current, length - 1))
            if named.successors:
                return _outdated(label, length, named)
        if named.withdrawn:
            why = message("“%(part)s” has been withdrawn, and has no successor.", part=label.main)
            return Judgement("invalid", why)
        if kind not in (None, "topic", *self.known.kinds):
            return Judgement("unchecked", message("No vocabulary of this kind is at hand."))
        if breach := next(rules.breaches(String(label, None, 0), self.known), None):
            return Judgement("invalid", breach.why, breach.mended)
        likely = self.known.likely_heading(label.main)
        why = message("No vocabulary at hand has “%(part)s”.", part=label.main)
        return Judgement("unknown", why, likely and label._replace(main=likely.main))

    def _after(self, string: String) -> Judgement:
        """Judge what follows a heading."""
        label, base, start = string
        if outdated := self._outdated_subdivision(string):
            return outdated
        if breach := next(rules.breaches(string, self.known), None):
            return Judgement("invalid", breach.why, breach.mended, breach.certain, base)
        if start == len(label.subdivisions):
            return Judgement("established", heading=base)
        for at in range(start, len(label.subdivisions)):
            if not self._is_known(label.subdivisions, at):
                return self._unknown(string, at)
        return Judgement("built", heading=base)

    def _outdated_subdivision(self, string: String) -> Judgement | None:
        label, base, start = string
        uses = label.subdivisions
        for at in range(start, len(uses)):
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
                    return Judgement("invalid", why, heading=base)
                coded = [x for x in live if x.chain[0].kind == stated_kind(uses[at])] or live
                news = {key(*(use.text for use in x.chain)): x.chain for x in coded}
                choices = [
                    label._replace(subdivisions=(*uses[:at], *x, *uses[end:]))
                    for x in news.values()
                ]
                names = ["--".join(use.text for use in x) for x in news.values()]
                return _replaced(old, names, choices)._replace(heading=base)
        return None

    def _is_known(self, uses: tuple[Subdivision, ...], at: int) -> bool:
        use, known = uses[at], self.known
        usage = known.usage(use.text)
        if usage.mains or usage.rulings or dates.is_period(use.text):
            return True
        heading = known.naming((use.text,), None).current
        if heading and any(x[:2] == ("free_floating", "yes") for x in heading.heading.attributes):
            return True
        # Places are names, of which a list of subjects has few. One inside another is let pass.
        before = uses[at - 1] if at else None
        if before and "geographic" in (before.kind, known.usage(before.text).kind):
            return stated_kind(use) == "geographic" or bool(
                usage.chains or self._place(use, before)
            )
        is_place = heading and (heading.heading.kind == "place" or use.kind == "geographic")
        return bool(is_place) and not self._by_chain(use.text)

    def _place(self, use: Subdivision, country: Subdivision) -> Found | None:
        return self.known.naming((f"{use.text} ({country.text})",), None).current

    def _by_chain(self, text: str) -> list[str]:
        """How established headings write a place that is given here on its own."""
        inner = text.partition(" (")[0]
        if (own := qualifiers(text)) and self.known.has_chain(own[-1], inner):
            return [own[-1], inner]
        return next(map(split_parts, self.known.usage(text).chains), [])

    def _unknown(self, string: String, at: int) -> Judgement:
        use = string.label.subdivisions[at]
        if chain := self._by_chain(use.text):
            why = message(
                "As a subdivision, “%(part)s” is “%(form)s”.", part=use.text, form="--".join(chain)
            )
            proposed = string.replacing(at, *(Subdivision(x, "geographic") for x in chain))
            return Judgement("unknown", why, proposed, heading=string.base)
        likely = self.known.likely_subdivision(use.text)
        why = message("No vocabulary at hand has the subdivision “%(part)s”.", part=use.text)
        mended = string.replacing(at, use._replace(text=likely)) if likely else None
        return Judgement("unknown", why, mended, heading=string.base)


def _is_respelled(parts: tuple[str, ...], found: Found) -> bool:
    """Whether capitals or hyphens differ, as when `Sheet-metal` became `Sheet metal`.

    A list that is kept all in capitals says nothing about them, and nor does a first letter.
    """
    old, new = "--".join(parts), found.label.text
    if found.heading.status != "established" or old.isupper() or new.isupper():
        return False
    return old[1:] != new[1:] and old.lower().replace("-", " ") == new.lower().replace("-", " ")


def _outdated(label: Label, length: int, named: Naming) -> Judgement:
    rest = label.subdivisions[length - 1 :]
    coded = {key(use.text): use for use in label.subdivisions if stated_kind(use)}
    choices = []
    for new in (successor.label for successor in named.successors):
        own = [
            x if stated_kind(x) else coded.get(key(x.text), x)._replace(text=x.text)
            for x in new.subdivisions
        ]
        # The new heading may end in the very subdivision that followed the old one.
        is_repeated = own and rest and key(own[-1].text) == key(rest[0].text)
        choices.append(new._replace(subdivisions=(*own, *rest[bool(is_repeated) :])))
    names = [successor.label.text for successor in named.successors]
    judged = _replaced("--".join(label.parts[:length]), names, choices)
    heading = named.successors[0] if judged.certain else None
    return judged._replace(heading=heading, same_record=not named.withdrawn)


def _replaced(old: str, names: list[str], choices: list[Label]) -> Judgement:
    if len(choices) == 1:
        why = message("For “%(old)s”, use “%(new)s”.", old=old, new=names[0])
        return Judgement("outdated", why, choices[0], certain=True)
    why = message("“%(old)s” may be any of: %(new)s.", old=old, new="; ".join(sorted(names)))
    return Judgement("ambiguous", why, choices=tuple(sorted(choices, key=lambda own: own.text)))
