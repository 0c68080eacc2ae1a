"""Takes each CAEX input through the stages: load, schema, rules, locate, policy."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from .. import _policy, _rules
from .._catalogue import catalogue
from .._distribution.version import __version__
from .._load import Input, Loaded, Loader, Malformed, Member, discover
from .._locate import locate
from .._model.errors import Refusal, UsageError, unknown
from .._model.facts import Described
from .._model.observation import Listed, Observation
from .._model.records import DocumentRecord, FindingRecord, Identity
from .._model.result import FileDigest, Tool
from .._options.options import ENGINES, EVERY_PROFILE, FAIL_ON, Options
from .._policy.since import Earlier
from .._schema import Schema, Schemas
from .._schematron import rule_set
from .listing import listed
from .meaning import model_of, uncollected
from .objects import described
from .sheets import SheetChecker

if TYPE_CHECKING:
    from .._requirements.delivery import Share
    from .requirements import Project

_WORTH_A_THREAD = 1 << 20
_BY_ANALOGY = "CAEX 2.15 belongs to IEC 62424:2008. The provisions of the 2016 edition were applied by analogy."


@dataclass
class _Progress:
    """What is known of one input so far. It stands even if a later stage refuses the input."""

    schema: FileDigest | None = None
    findings: list[FindingRecord] = field(default_factory=list)
    ran: set[str] = field(default_factory=set)
    exercised: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)
    applied: set[str] = field(default_factory=set)
    generations: list[tuple[str, str]] = field(default_factory=list)
    counts: dict[tuple[str, str], int] = field(default_factory=dict)
    unfollowed: int = 0
    listed: list[Listed] = field(default_factory=list)
    objects: list[Described] = field(default_factory=list)
    consulted: set[str] = field(default_factory=set)
    share: "Share | None" = None

    def generation(self, profile: str) -> str:
        return "; ".join(dict.fromkeys(found for name, found in self.generations if name == profile and found))


class Checker:
    """Holds what the inputs of one run share. Raises UsageError for a wrong option."""

    def __init__(self, options: Options) -> None:
        _require("engine", [options.engine], ENGINES)
        _require("severity", [options.fail_on], FAIL_ON)
        if options.jobs is not None and options.jobs < 1:
            raise UsageError(f"jobs must be at least 1, not {options.jobs}")
        if options.timeout is not None and not 0 < options.timeout < 10**9:
            raise UsageError(f"timeout must be a number of seconds above 0, not {options.timeout:g}")
        self.rule_set = rule_set(options.rules)
        known = self.rule_set.profiles
        _require("profile", options.profiles, [*known, EVERY_PROFILE])
        is_every = EVERY_PROFILE in options.profiles and EVERY_PROFILE not in known
        self.counted_profiles = tuple(known) if is_every else options.profiles
        if options.designation_pattern is not None:
            _rules.vet_pattern(options.designation_pattern)
        self.options = options
        self.compilation = options.compilation
        self.project = _project(options)
        self.earlier = Earlier(options.since) if options.since else None
        self.rules = catalogue(self.rule_set)
        for name, rule in self.project.rules().items() if self.project else ():
            if self.rules.setdefault(name, rule) is not rule:
                raise UsageError(f'{options.requirements}: one of your own rules is named "{name}" too')
        self.enabled = _policy.enabled_rules(self.rules, options.select, options.ignore)
        self.loader = Loader(options.libs, options.root, options.limits, confined=options.confined, loose=options.loose)
        self.loader.store.pin(self.project.libraries if self.project else ())
        self.schemas = Schemas(options.schemas)
        self.dictionaries = [found for path in options.dictionaries for found in self._dictionaries_at(path)]
        self._sheets = SheetChecker(options.limits, self.rules, self.enabled, self.dictionaries)
        self.engine = _rules.start(options.engine, self.rule_set)

    def _dictionaries_at(self, path: Path) -> list[Input]:
        found = [
            source for source in discover([path], self.loader.allowed, self.options.limits).inputs if source.sheets
        ]
        if not found or not path.exists():
            fault = "not a workbook, a CSV file, or a folder with parcel sheets"
            raise UsageError(f"--dictionary {path}: {fault if path.exists() else 'no such file or folder'}")
        return found

    def tool(self) -> Tool:
        digest = self.rule_set.sha256
        return Tool(name="caexcheck", version=__version__, ruleset_sha256=digest, engine=self.options.engine)

    def check(self, source: Input, loaded: Loaded | None = None) -> DocumentRecord:
        """`loaded` is the input, if the caller has loaded it already."""
        if source.sheets:
            return self._sheets.check(source)
        loaded = loaded or self.loader.load(source)
        progress = _Progress(
            findings=[self._fault(source, fault) for fault in loaded.faults], problems=[*loaded.problems]
        )
        progress.ran = {finding.rule for finding in progress.findings}
        progress.exercised = set(progress.ran)
        for members in loaded.sets:
            try:
                self._examine(source, members, progress)
            except Refusal as refusal:
                progress.problems.append(str(refusal))
        return self._judge(source, loaded, progress)

    def refused(self, source: Input, problem: str) -> DocumentRecord:
        return self._judge(source, Loaded(), _Progress(problems=[problem]))

    def _examine(self, source: Input, members: Sequence[Member], progress: _Progress) -> None:
        edition = members[0].document.edition
        observations = []
        if edition:
            schema = self.schemas.of(edition)
            progress.schema = progress.schema or schema.digest
            observations = self._violations(schema, members)
        job = self.job(members, {observation.node.file for observation in observations})
        try:
            outcome = self.engine.run(job)
            breakdowns = [breakdown for breakdown in outcome.breakdowns if breakdown.rule in self.enabled]
            observations += outcome.observations + [breakdown.observation() for breakdown in breakdowns]
        finally:  # What the schema found stands even if the rules cannot finish.
            progress.findings += locate(observations, members, self.rules, edits=self.options.edits, twins=source.twins)
        progress.applied |= outcome.applied
        progress.problems += [*outcome.problems, *_summed_up(breakdowns)]
        progress.generations += outcome.generations
        progress.unfollowed += outcome.counts.pop((0, "unfollowed"), 0)
        progress.counts |= {(members[file].label, noun): number for (file, noun), number in outcome.counts.items()}
        for profile in job.profiles[1:] if self.options.listings and edition else ():  # The first lists the model.
            progress.listed += listed(profile, members)

        if self.project and edition:
            with uncollected():
                model = model_of(members, self.engine)
                findings, progress.share = self.project.examine(
                    members, model, self.rules, self.enabled, progress.share
                )
            progress.findings = [*map(self.project.spared, progress.findings), *findings]
        if self.options.listings and edition:
            progress.objects += described(members, progress.findings, len(progress.objects), every=self.options.tree)
        # The XSD and the parser look at every document, so their rules always meet something to check.
        outside_schematron = {name for name in self.rules if name == "xml-malformed" or name.startswith("schema-")}
        progress.exercised |= outcome.exercised | outside_schematron
        progress.consulted |= self._sheets.dictionaries_used(members, outcome.exercised)
        progress.ran |= set(self.rules) if edition else {"xml-malformed", *outcome.exercised}

    def job(self, members: Sequence[Member], invalid: Collection[int]) -> _rules.Job:
        settings = {
            "profiles": self.options.profiles,
            "designation-pattern": self.options.designation_pattern,
            "covers": self.options.covers or self.options.baseline is not None,
            "dictionary": self._sheets.definitions_for(members),
        }
        given = self._given() | {"container" if members[0].is_packaged else "", members[0].archive_suffix}
        mentioned = {word for member in members for word in member.document.mentions(self.rule_set.words)}
        profiles = self.rule_set.called_for(self.options.profiles, given, mentioned)
        return _rules.Job(members, invalid, profiles, settings, self.compilation)

    def _given(self) -> set[str]:
        """The settings that rules and profiles can depend on, as far as the user has given them."""
        stated = {
            "designation-pattern": self.options.designation_pattern,
            "dictionary": self.dictionaries,
            "requirements": self.project,
        }
        return {name for name, value in stated.items() if value}

    def _violations(self, schema: Schema, members: Sequence[Member]) -> list[Observation]:
        checked = {number: member.document for number, member in enumerate(members) if not member.supplied}
        accepted: dict[int, bool] = {}
        large = max(checked, key=lambda number: len(checked[number].xml))
        if len(checked[large].xml) > _WORTH_A_THREAD:
            from concurrent.futures import ThreadPoolExecutor

            # libxml2 lets go of the interpreter, so it can validate while the engine parses.
            with ThreadPoolExecutor(1) as pool, suppress(Refusal):
                verdict = pool.submit(schema.accepts, checked[large])
                self.engine.prepare(members)
            accepted[large] = verdict.result()
        rejected = [
            n for n, document in checked.items() if not (accepted[n] if n in accepted else schema.accepts(document))
        ]
        return [observation for n in rejected for observation in schema.violations(checked[n], n)]

    def _fault(self, source: Input, fault: Malformed) -> FindingRecord:
        rule = self.rules[fault.rule]
        return FindingRecord(
            rule=rule.id,
            severity=rule.severity,
            clause=rule.clause,
            message=fault.message,
            hint=fault.hint,
            file=fault.file or source.label,
            line=fault.line,
            column=fault.column,
            object="",
            source=fault.source,
            identity=Identity(fault.value),
        )

    def _applied(self, progress: _Progress) -> tuple[str, ...]:
        """A profile applies if it is named, if its condition holds, or if one of its rules met something to check."""
        exercised = {self.rules[name].profile for name in progress.exercised}
        met = {self.rule_set.base.name, *self.options.profiles, *progress.applied, *exercised}
        return tuple(name for name in self.rule_set.profiles if name in met)

    def _coverage(self, profiles: Collection[str], progress: _Progress) -> _policy.Coverage:
        """Of a document that was not read, no profile is known, and any might apply."""
        due = {rule.id for rule in self.rules.values() if rule.profile in (profiles or self.rule_set.profiles)}
        others, given = self.rule_set.profiles.keys() - profiles, self._given()
        unasked = {r.id for r in self.rules.values() if r.needs and r.needs not in given and r.profile not in others}
        return _policy.Coverage(due - unasked, progress.ran & self.enabled, progress.exercised, unasked)

    def _waiting(self, profiles: Collection[str]) -> set[str]:
        """The rules of the profiles that did not apply, and that an option could bring to bear."""
        others = (profile for name, profile in self.rule_set.profiles.items() if name not in profiles)
        waiting = {p.name for p in others if p.is_aside or ("dictionary" in p.settings and not self.dictionaries)}
        return {rule.id for rule in self.rules.values() if rule.profile in waiting}

    def _judge(self, source: Input, loaded: Loaded, progress: _Progress) -> DocumentRecord:
        findings = [finding for finding in dict.fromkeys(progress.findings) if finding.rule in self.enabled]
        versions = [edition.version for members in loaded.sets if (edition := members[0].document.edition)]
        problems = progress.problems
        if progress.findings and not findings and not versions:
            # With the one finding switched off, nothing else would show that no rule was applied.
            problems.append(f"it was not checked: {progress.findings[0].message}")
        profiles = self._applied(progress) if versions else ()
        coverage = self._coverage(profiles, progress)
        with_own_result = (profile for name in profiles if (profile := self.rule_set.profiles[name]).is_aside)
        members = [member for members in loaded.sets for member in members]
        others = members if loaded.is_container else members[1:]
        unfollowed = progress.unfollowed + sum(self.rules[f.rule].is_unfollowed for f in findings)
        return DocumentRecord(
            path=source.label,
            sha256=loaded.sha256,
            caex_version=versions[0] if versions else None,
            profiles=profiles,
            verdict=_policy.verdict(findings, coverage, self.rules, troubled=bool(problems)),
            findings=tuple(_policy.softened(findings, self.rules, self.counted_profiles)),
            provisions=_policy.provisions(findings, coverage, {self.rule_set.base.name, *profiles}),
            schema=progress.schema,
            referenced=_digests(member for member in others if not member.supplied),
            supplied=_digests(member for member in others if member.supplied),
            problems=tuple(problems),
            remarks=(*([_BY_ANALOGY] if "2.15" in versions else []), *loaded.remarks),
            exporters=tuple(dict.fromkeys(name for first, *_ in loaded.sets for name in first.document.exporters)),
            profile_results=tuple(
                _policy.profile_result(
                    p, progress.generation(p.name), findings, coverage, self.rules, troubled=bool(problems)
                )
                for p in with_own_result
            ),
            marks={member.label: member.document.marks for member in members if not member.supplied},
            idle=frozenset({*coverage.unasked, *self._waiting(profiles)}),
            signed=tuple(member.label for member in members if self.options.edits and member.is_signed),
            counts=progress.counts,
            unfollowed=unfollowed,
            unchecked=tuple(loaded.unchecked),
            listed=tuple(progress.listed),
            objects=tuple(progress.objects),
            exercised=frozenset(progress.exercised | progress.consulted),
            share=progress.share,
            known_ids=self.earlier.ids_in(m.document.xml for m in members) if self.earlier else frozenset(),
        )


def _project(options: Options) -> "Project | None":
    if options.requirements is None:
        return None
    from .requirements import Project

    return Project(options.requirements, options)


def _digests(members: Iterable[Member]) -> tuple[FileDigest, ...]:
    return tuple(dict.fromkeys(FileDigest(path=member.label, sha256=member.document.sha256) for member in members))


def _summed_up(breakdowns: Sequence[_rules.Breakdown]) -> list[str]:
    """One problem for each rule, so that neither the verdict nor the gate passes without it."""
    firsts = {breakdown.rule: breakdown for breakdown in reversed(breakdowns)}
    return [f"the rule {b.rule} could not be evaluated: {b.place}: {b.reason}" for b in reversed(firsts.values())]


def _require(kind: str, given: Iterable[str], known: Collection[str]) -> None:
    for word in given:
        if word not in known:
            raise unknown(kind, word, known)
