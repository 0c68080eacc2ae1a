"""Upgrades some inputs that refer to each other, in memory: all of them, or none."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..._load import EDITIONS, Input, Loaded, Member
from ..._load.container import Part
from ..._load.files import real
from ..._load.store import identity
from ..._model.errors import Refusal
from ..._model.objects import Element
from ..._model.observation import Node
from ..._model.records import DocumentRecord, FindingRecord
from ..._model.repair import Edit
from ..._model.result import Related, Severity
from ..._pipeline.documents import Checker
from ..._pipeline.meaning import model_of
from ..fix.draft import Draft
from . import conversion, proof
from .document import Conversion
from .editor import Editor

_NEW, _OLD = EDITIONS


@dataclass(eq=False)
class Work:
    """One input."""

    source: Input
    original: bytes
    draft: Draft
    loaded: Loaded
    """The input, once its root element states one edition."""
    made_up: list[Related] = field(default_factory=list)
    kept: list[Related] = field(default_factory=list)
    result: DocumentRecord | None = None

    @property
    def current(self) -> Input:
        return replace(self.source, data=self.draft.data)

    @property
    def members(self) -> list[Member]:
        return [member for members in self.loaded.sets for member in members]


def key_of(member: Member) -> Hashable:
    """The same for a document in each set that holds it."""
    return member.label if member.location is None or isinstance(member.location, Part) else identity(member.location)


def started(source: Input, checker: Checker) -> Work:
    """A document whose namespace and version contradict each other is read as CAEX 2.15. Raises Refusal."""
    data = source.read(checker.options.limits)
    work = Work(source, data, Draft(data), checker.loader.load(replace(source, data=data)))
    mixed = {members[0].label for members in work.loaded.sets if _has_two_editions(members[0])}
    if mixed:
        work.draft = work.draft.edited(source.label, mixed, lambda _, xml: _as_2_15(xml), checker.options.limits)
        work.loaded = checker.loader.load(work.current)
    pretend(work, checker)
    return work


def _has_two_editions(member: Member) -> bool:
    stated = member.document.namespace, member.document.schema_version
    return member.document.root == "CAEXFile" and stated in ((_NEW.namespace, _OLD.version), ("", _NEW.version))


def _as_2_15(xml: bytes) -> list[Edit]:
    editor, root = Editor(xml), Element("CAEXFile", Node(0, 0), None, {}, "", False, [])
    editor.set(root, "xmlns", None)
    editor.set(root, "SchemaVersion", _OLD.version)
    return editor.edits()


def pretend(work: Work, checker: Checker) -> None:
    if work.source.path:
        checker.loader.store.pretend(work.source.path, work.draft.data)


def groups(works: Sequence[Work]) -> list[list[Work]]:
    """Those that a reference joins stand together."""
    by_file: dict[Hashable, Work] = {real(work.source.path): work for work in works if work.source.path}
    group_of = {work: [work] for work in works}
    for work in works:
        for other in filter(None, (by_file.get(key_of(member)) for member in referenced(work))):
            if (joined := group_of[other]) is not group_of[work]:
                group_of[work] += joined
                group_of |= dict.fromkeys(joined, group_of[work])
    return list({id(group): group for group in group_of.values()}.values())


def referenced(work: Work) -> Iterator[Member]:
    for members in work.loaded.sets:
        reached = [members[0]]
        for member in reached:
            named = (members[outcome.file] for outcome in member.references.values() if outcome.file is not None)
            reached += [other for other in named if not any(other is own for own in reached)]
        yield from reached[1:]


class Upgrade:
    def __init__(self, group: Sequence[Work], checker: Checker) -> None:
        self.group, self.checker = sorted(group, key=lambda work: -len(work.members)), checker
        self.homes: dict[Hashable, tuple[Work, str]] = {}
        """For each document that is named, its input and its name in that."""
        for work in group:
            parts = (m for m in work.members if isinstance(m.location, Part) and not m.supplied)
            own = parts if work.loaded.is_container else work.members[:1]
            self.homes |= {key_of(member): (work, member.label) for member in own}
        self.conversions: dict[Hashable, Conversion] = {}
        self.facts: dict[tuple[Work, int], dict[Hashable, Counter[proof.Fact]]] = {}
        """What each document says, under the input and the set whose turn it had."""

    def run(self) -> None:
        """Gives each input its draft and its result. Raises Refusal, and then leaves them as they were."""
        before = {work: work.draft for work in self.group}
        try:
            self._convert()
            if self.conversions:
                self._write_drafts()
                self._prove(before)
        except Refusal:
            for work in self.group:
                work.draft, work.result = Draft(work.original), None
                pretend(work, self.checker)
            raise

    def _convert(self) -> None:
        for work in self.group:
            is_old = any(member.document.edition == _OLD for member in work.members)
            for problem in work.loaded.problems if is_old else ():
                raise Refusal(problem)
            for member in (m for m in referenced(work) if m.document.edition == _OLD and key_of(m) not in self.homes):
                raise Refusal(
                    f"{member.label} would stay behind in CAEX 2.15, and no file of 3.0 may refer to that; name it too"
                )
        done: set[Hashable] = set()
        for work in self.group:
            for number, members in enumerate(work.loaded.sets):
                files = [n for n, m in enumerate(members) if key_of(m) in self.homes.keys() - done and not m.supplied]
                if files and members[0].document.edition:
                    done.update(key_of(members[n]) for n in files)
                    self.facts[work, number] = self._convert_set(members, files)
        for member in (own.member for own in self.conversions.values() if own.member.is_signed):
            raise Refusal(f"{member.label} is signed, and any change would break the signature")

    def _convert_set(self, members: Sequence[Member], files: list[int]) -> dict[Hashable, Counter[proof.Fact]]:
        model = model_of(members, self.checker.engine)
        if members[0].document.edition == _NEW:
            files = [n for n in files if conversion.is_mixed(model.roots[n], model)]

        def conversion_of(file: int) -> Conversion | None:
            member, key = members[file], key_of(members[file])
            if key not in self.conversions and key in self.homes and (file in files or member.document.edition == _OLD):
                self.conversions[key] = Conversion(member, model.elements[file], self.homes[key][0].source.twins)
            return self.conversions.get(key)

        conversion.convert(model, members, files, conversion_of)
        return {key_of(members[n]): proof.facts(n, model, members[n].document.xml) for n in files}

    def _write_drafts(self) -> None:
        for work in self.group:
            own = {
                label: self.conversions[k]
                for k, (home, label) in self.homes.items()
                if home is work and k in self.conversions
            }
            if own:
                work.draft = _edited(work, own, self.checker)
                pretend(work, self.checker)
            for label, document in own.items():
                made_up, kept = document.notes(label)
                work.made_up += made_up
                work.kept += kept

    def _prove(self, before: Mapping[Work, Draft]) -> None:
        for work in self.group:
            loaded = self.checker.loader.load(work.current)
            work.result = self.checker.check(work.current, loaded)
            for problem in (own for own in work.result.problems if own not in work.loaded.problems):
                raise Refusal(f"the result cannot be checked: {problem}")
            if len(loaded.sets) != len(work.loaded.sets):
                raise Refusal(f"the result cannot be read: {work.result.findings[0].message}")
            for number, members in enumerate(loaded.sets):
                for key, facts in self.facts.get((work, number), {}).items():
                    _require(facts, key, members, self.checker)
        if any(work.result and _errors(work.result) for work in self.group):
            self._admit_no_new_error(before)

    def _admit_no_new_error(self, before: Mapping[Work, Draft]) -> None:
        """The inputs need a check of their own only now. Their sets were loaded before anything changed."""
        for work in self.group:
            if errors := work.result and _errors(work.result):
                old = self.checker.check(replace(work.source, data=before[work].data), work.loaded)
                known = Counter(map(_place, _errors(old)))
                for finding in errors:
                    known[_place(finding)] -= 1
                    if known[_place(finding)] < 0:
                        subject = f" at {finding.object}" * bool(finding.object)
                        raise Refusal(f"it would have a new error, {finding.rule}{subject}: {finding.message}")


def _edited(work: Work, documents: Mapping[str, Conversion], checker: Checker) -> Draft:
    return work.draft.edited(
        work.source.label, documents.keys(), lambda name, _: documents[name].editor.edits(), checker.options.limits
    )


def _require(facts: Counter[proof.Fact], key: Hashable, members: Sequence[Member], checker: Checker) -> None:
    for number, member in enumerate(members):
        if key_of(member) == key and member.document.edition == _NEW:
            for what in proof.lost(facts, proof.facts(number, model_of(members, checker.engine), member.document.xml)):
                raise Refusal(f"{member.label} would lose {what}")
            return
    raise Refusal("a document of its set would no longer be read as CAEX 3.0")


def _errors(result: DocumentRecord) -> list[FindingRecord]:
    return [finding for finding in result.findings if finding.gravity is Severity.ERROR]


def _place(finding: FindingRecord) -> tuple[str, str]:
    """A fault that stays may break another rule in the other edition, so the rule plays no part."""
    return finding.file, finding.object
