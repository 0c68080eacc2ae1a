"""What both engines take and give."""

import json
import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from .._load import Member
from .._model.errors import Refusal
from .._model.observation import Observation
from .._options.options import Compilation
from .._schematron import Profile, RuleSet, Source, assemble
from .._schematron.assembly import APPLIES
from .failures import Breakdown, Failure

# The values that caexcheck gives to variables of the vocabulary, in place of their stand-alone defaults.
OVERRIDES = {
    "settings": "map:merge((parse-json($loaded.facts)?settings ! (map{'profiles': ?profiles?*}, .)))",
    "documents": """
        let $facts := parse-json($loaded.facts)?documents
        return for $n in 1 to count($loaded.nodes) return map:put($facts($n), 'node', $loaded.nodes[$n])""",
}


@dataclass(frozen=True)
class Job:
    members: Sequence[Member]
    invalid: Collection[int]
    """The members that break the XSD."""
    profiles: tuple[Profile, ...] = ()
    """Those that may apply."""
    settings: Mapping[str, object] = field(default_factory=dict)
    """The variable `settings` of the vocabulary."""
    compilation: Compilation = Compilation.FOR_ANY_DOCUMENT

    @property
    def namespace(self) -> str | None:
        edition = self.members[0].document.edition
        return edition.namespace if edition else None

    @property
    def checked(self) -> list[int]:
        return [number for number, member in enumerate(self.members) if not member.supplied]

    def facts(self) -> str:
        """What the loader knows and XPath cannot see, as the `documents` variable of the vocabulary describes it."""
        documents = [
            {
                # A file name need not be valid Unicode.
                "name": member.name.encode("utf-8", "replace").decode(),
                "supplied": member.supplied,
                "packaged": member.is_packaged,
                "archive": None if number else member.archive,
                "valid": number not in self.invalid,
                "absent-data": dict.fromkeys((" ".join(address.split()) for address in member.absent_data), True),
                "references": {
                    path: {"status": outcome.status}
                    | ({} if outcome.file is None else {"file": outcome.file + 1})
                    | ({} if outcome.detail is None else {"detail": outcome.detail})
                    for path, outcome in member.references.items()
                },
            }
            for number, member in enumerate(self.members)
        ]
        return json.dumps({"documents": documents, "settings": self.settings})


@dataclass
class Answer:
    """What an engine gives for one schema."""

    exercised: set[str] = field(default_factory=set)
    """The rules that met something to check."""
    failures: list[Failure] = field(default_factory=list)
    breakdowns: list[Breakdown] = field(default_factory=list)


@dataclass
class Outcome:
    """What all schemas of a run give."""

    observations: list[Observation] = field(default_factory=list)
    exercised: set[str] = field(default_factory=set)
    applied: set[str] = field(default_factory=set)
    """The profiles whose own condition held for a file."""
    generations: list[tuple[str, str]] = field(default_factory=list)
    """A profile, and the generation that it found."""
    counts: Counter[tuple[int, str]] = field(default_factory=Counter)
    """By the place of a file in the set, and a noun."""
    breakdowns: list[Breakdown] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    """Why a user's rules could not be run at all."""

    def add(self, answer: Answer) -> None:
        signs = {name for name in answer.exercised if name.startswith(APPLIES)}
        self.exercised |= answer.exercised - signs
        self.applied |= {sign.removeprefix(APPLIES) for sign in signs}
        self.breakdowns += answer.breakdowns
        for failure in answer.failures:
            if failure.rule in signs:
                self.generations.append((failure.rule.removeprefix(APPLIES), failure.details.message))
                for file, noun, number in re.findall(r"(\d+) ([^=]+)=(\d+)", failure.details.hint):
                    self.counts[int(file) - 1, noun] += int(number)
            else:
                self.observations.append(failure.observation())


class Engine(ABC):
    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules

    def prepare(self, members: Sequence[Member]) -> None:  # noqa: B027 - optional
        """Does the work that needs no schema verdict."""

    def run(self, job: Job) -> Outcome:
        """Raises Refusal if the engine cannot finish our own rules."""
        outcome, company = Outcome(), self.rules.company
        if job.members[0].document.edition is None:
            outcome.add(self.apply(assemble((self.rules.base,), recognising=True), job, job.checked))
            return outcome
        outcome.add(self.apply(assemble(tuple(p for p in job.profiles if p not in company)), job, job.checked))
        for source in (*(company[p] for p in job.profiles if p in company), *self.rules.files):
            # A user's variables may read the document that is being checked, so each gets a run of its own.
            for number in job.checked:
                try:
                    outcome.add(self.apply(source, job, [number]))
                except Refusal as refusal:
                    outcome.problems.append(str(refusal))
        return outcome

    @abstractmethod
    def apply(self, source: Source, job: Job, files: list[int]) -> Answer:
        """Runs one schema over some members of the set. Raises Refusal."""
