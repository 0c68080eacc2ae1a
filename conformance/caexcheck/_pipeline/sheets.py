"""Takes each parcel dictionary through its stages: load, rules, policy."""

import hashlib
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from .. import _policy
from .._catalogue import Rule
from .._load import Input, Member
from .._load.sheets import Sheets, read_sheets
from .._model.records import DocumentRecord
from .._model.result import FileDigest, Verdict
from .._options.limits import Limits

if TYPE_CHECKING:
    from .._parcel import Dictionary
    from .._parcel.definitions import Definitions

PROFILE = "parcel"
"""What the catalogue and the register call the rules about sheets."""

_CODE = re.compile(rb"#([\w\-]+)|Path\s*=\s*[\"']\s*(?:\w+:)?([\w\-]+)|>\s*([\w\-]+)\s*<")


class SheetChecker:
    def __init__(
        self, limits: Limits, rules: Mapping[str, Rule], enabled: Collection[str], consulted: Sequence[Input]
    ) -> None:
        self.limits, self.rules, self.enabled, self.consulted = limits, rules, enabled, consulted
        self._kept: dict[Input, tuple[Sheets, Dictionary]] = {}
        self._definitions: Definitions | None = None

    def _examined(self, source: Input) -> tuple[Sheets, "Dictionary"]:
        from .._parcel import examine

        if source in self._kept:
            return self._kept[source]
        read = read_sheets(source.sheets, self.limits, of_folder=source.sheets != (source.path,))
        examined = read, examine(read.sheets)
        if source in self.consulted:
            self._kept[source] = examined
        return examined

    def definitions_for(self, members: Sequence[Member]) -> dict[str, Any] | None:
        """What the consulted dictionaries say of the codes that a set may hold."""
        if not self.consulted:
            return None
        from .._parcel.definitions import Definitions

        self._definitions = self._definitions or Definitions(self._examined(source)[1] for source in self.consulted)
        return self._definitions.about(_codes_in(members))

    def dictionaries_used(self, members: Sequence[Member], exercised: Collection[str]) -> set[str]:
        """Those that have a code of the set, if a rule has looked one up."""
        if not self.consulted:
            return set()
        from .._parcel.definitions import LOOKS_UP

        if LOOKS_UP not in exercised:
            return set()
        codes = _codes_in(members)
        return {s.label for s in self.consulted if codes is None or codes & self._examined(s)[1].by_code.keys()}

    def check(self, source: Input) -> DocumentRecord:
        from .._parcel import conformance_class, findings

        read, dictionary = self._examined(source)
        found = [finding for finding in findings(dictionary, self.rules) if finding.rule in self.enabled]
        problems = list(read.problems)
        if not problems and not dictionary.parcels and not dictionary.remarks:
            problems.append("it holds no parcel: no sheet has a #PROPERTY_ID row with #CLASS_ID or a code column")
        due = {rule.id for rule in self.rules.values() if rule.profile == PROFILE}
        ran = (due if dictionary.parcels else dictionary.exercised if found else set()) - dictionary.unfinished.keys()
        coverage = _policy.Coverage(due, ran.intersection(self.enabled), dictionary.exercised)
        verdict = _policy.verdict(found, coverage, self.rules, troubled=bool(problems))
        ignored = [f"{label} is no parcel, and was not checked." for label in dictionary.ignored if dictionary.parcels]
        is_folder = source.label not in read.digests and bool(read.digests)
        whole = hashlib.sha256("".join(read.digests.values()).encode()).hexdigest()
        return DocumentRecord(
            path=source.label,
            sha256=whole if is_folder else read.digests.get(source.label),
            caex_version=None,
            profiles=(PROFILE,),
            verdict=verdict,
            findings=tuple(found),
            provisions=_policy.provisions(found, coverage, {PROFILE}),
            referenced=tuple(
                FileDigest(path=path, sha256=digest) for path, digest in read.digests.items() if is_folder
            ),
            problems=tuple(problems),
            remarks=(*dictionary.unfinished.values(), *ignored),
            marks={p.sheet.label: tuple(e.code for e in p.elements[:12]) for p in dictionary.parcels},
            counts=Counter((source.label, element.kind) for element in dictionary.elements("class", "property")),
            unfollowed=dictionary.unfollowed,
            unchecked=tuple(dictionary.ignored) if dictionary.parcels else (),
            conformance_class=conformance_class(dictionary) if verdict is Verdict.CONFORMANT else None,
        )


def _codes_in(members: Sequence[Member]) -> set[str] | None:
    """The words that may be codes. None if they cannot be read off the text."""
    texts = [member.document.xml for member in members]
    if any(b"&#" in text or b"<![CDATA[" in text for text in texts):
        return None
    return {b"".join(found).decode() for text in texts for found in _CODE.findall(text)}
