"""Takes a project's requirements through a run: reads them, and applies them to each set of documents."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from .._catalogue import Rule, catalogue
from .._load import Input, Loader, Member
from .._load.files import fold, real
from .._locate import locate, places_of
from .._model.errors import Refusal, UsageError
from .._model.objects import LIBRARIES, Model
from .._model.observation import Node, Observation
from .._model.records import FindingRecord
from .._model.result import FileDigest
from .._options.options import Options
from .._requirements import files
from .._requirements.delivery import Share, Tally, Use
from .._requirements.judging import UNDECIDED, anchor_of, judged, line_of
from .._requirements.parsing import understood
from .._requirements.pinned import Pinned
from .._requirements.plant import Plant
from .._requirements.statement import Requirement
from .._schematron.model import Explanation
from .meaning import model_of


class Project:
    """Raises UsageError for a mistake in the requirements."""

    def __init__(self, path: Path, options: Options) -> None:
        statement = files.read(path, options.limits)
        self.title, self.only_pinned = statement.title, statement.only_pinned
        self.libraries = list(dict.fromkeys(_found(file, place, options) for file, place in statement.libraries))
        self.pinned, self.digests = Pinned(), [statement.file]
        loader = Loader(options.libs, options.root, options.limits, confined=options.confined, loose=options.loose)
        for file, place in statement.libraries:
            self._pin(_found(file, place, options), place, loader)
        self.requirements = understood(statement.records, self.pinned.kinds, self.pinned.attributes)
        self.paths = {real(own) for own in (path, *self.libraries)}

    def _pin(self, path: Path, place: str, loader: Loader) -> None:
        source = Input(path.as_posix(), path)
        try:
            members = loader.open(source)
            model, digest = model_of(members), FileDigest(path=source.label, sha256=loader.load(source).sha256 or "")
        except Refusal as refusal:
            raise UsageError(f"{place}: the library {refusal}") from None
        names = [library.name for library in model.roots[0].all(*LIBRARIES)]
        if not names:
            raise UsageError(f"{place}: {source.label} holds no library")
        if digest not in self.digests:
            for name in (name for name in names if name in self.pinned.originals):
                raise UsageError(f'{place}: the library "{name}" is pinned by another file too')
            self.pinned.add(members, model)
            self.digests.append(digest)

    def rules(self) -> dict[str, Rule]:
        return {r.rule: _rule(r, catalogue()[UNDECIDED]) for r in self.requirements}

    def examine(
        self,
        members: Sequence[Member],
        model: Model,
        rules: Mapping[str, Rule],
        enabled: Collection[str],
        share: Share | None,
    ) -> tuple[list[FindingRecord], Share]:
        """The findings of one set, and the share of its input with that set added. Raises Refusal."""
        plant = Plant(model, members, self.pinned.ancestries)
        observations = [
            *self.pinned.copies(members, model),
            *(self.pinned.strangers(plant) if self.only_pinned else ()),
        ]
        share = share or Share(locate([Observation(UNDECIDED, Node(0, 0), (), "")], members, rules)[0])
        values = {}
        for requirement in (requirement for requirement in self.requirements if requirement.rule in enabled):
            found, tally = judged(requirement, plant), share.tallies.setdefault(requirement.id, Tally())
            observations += found.observations
            tally.is_undecided |= found.is_undecided
            for element in found.matched:
                tally.matched[members[element.node.file].label].add(element.node.element)
            tally.possible |= {(members[e.node.file].label, e.node.element) for e in found.possible}
            tally.failed |= {(members[e.node.file].label, e.node.element): e.path for e in found.failed}
            values[requirement.id] = sorted(found.values, key=lambda use: use[0].node)
        spots = places_of((line_of(at, element) for own in values.values() for element, at, _ in own), members)
        for name, own in values.items():
            share.tallies[name].uses += [
                Use(
                    value,
                    members[e.node.file].label,
                    e.node.element,
                    spots[line_of(at, e)],
                    e.kind,
                    e.names,
                    anchor_of(e),
                )
                for e, at, value in own
            ]
        return locate(observations, members, rules), share

    def spared(self, finding: FindingRecord) -> FindingRecord:
        """No repair touches a pinned library, or a copy of one."""
        is_pinned = finding.fix and (
            finding.object.partition("/")[0].strip("[]") in self.pinned.originals
            or real(Path(finding.file)) in self.paths
        )
        return replace(finding, fix=None) if is_pinned else finding


def _found(path: Path, place: str, options: Options) -> Path:
    """In an upload, a library is one of the files that came with it, wherever the requirements say that it lies."""
    if not options.confined:
        return path
    namesakes = [file for file in options.loose if fold(file.name) == fold(path.name)]
    exact = [file for file in namesakes if real(file) == real(path)]
    if len(exact or namesakes) != 1:
        raise UsageError(f"{place}: add the library {path.name}, once")
    return (exact or namesakes)[0]


def _rule(requirement: Requirement, kin: Rule) -> Rule:
    parts = Explanation(f"The project has this requirement for objects {requirement.choice}.", requirement.why)
    return replace(kin, id=requirement.rule, severity=requirement.severity, parts=parts)
