"""caexcheck show: the objects of an input, with their findings."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ..._load import Input
from ..._model.errors import Refusal, UsageError, nearest
from ..._model.facts import Facts, Spot, facts
from ..._model.objects import Element
from ..._model.records import FindingRecord, RunRecord
from ..._options.options import Options
from ..._pipeline.documents import Checker
from ..._pipeline.meaning import model_of
from ..._pipeline.objects import Objects
from ..._pipeline.run import run_with

_NAMED = 20


class Found(NamedTuple):
    facts: Facts
    spot: Spot
    findings: list[FindingRecord]
    """Its own, and those of its interfaces and of the links that it holds or is an end of."""


@dataclass(frozen=True)
class Shown:
    result: RunRecord
    sets: list[Objects]
    findings: dict[Element, list[FindingRecord]]

    def elements(self) -> Iterator[tuple[Element, Objects]]:
        """A file that belongs to several sets counts once."""
        seen = set()
        for objects in self.sets:
            for element, spot in objects.spots.items():
                if spot not in seen:
                    seen.add(spot)
                    yield element, objects

    def find(self, wanted: str) -> list[Found]:
        """By its ID, its path, or the end of its path. Several objects may have one path. Raises UsageError."""
        paths = {element: (element.path, objects) for element, objects in self.elements()}
        for fits in (
            lambda element, path: wanted in (path, element.id),
            lambda element, path: path.endswith(f"/{wanted}") or element.name == wanted,
        ):
            found = [element for element, (path, _) in paths.items() if fits(element, path)]
            choices = list(dict.fromkeys(paths[element][0] for element in found))
            if len(choices) > 1 and found[0].id != wanted:
                more = f" and {len(choices) - _NAMED:,} more" * (len(choices) > _NAMED)
                raise UsageError(f'"{wanted}" fits several objects; name one of {", ".join(choices[:_NAMED])}{more}')
            if found:
                return [self._found(element, paths[element][1]) for element in found]
        meant = nearest(wanted.rpartition("/")[2], {element.name for element in paths})
        hint = f'did you mean "{meant}"?' if meant else "without it, the tree is shown"
        raise UsageError(f'no object has the path, name or ID "{wanted}"; {hint}')

    def _found(self, element: Element, objects: Objects) -> Found:
        parts = [element]
        for part in parts:
            parts += part.all("RoleRequirements", "ExternalInterface", "InternalLink")
        links = [user for part in parts for user, _ in objects.model.users_of(part) if user.kind == "InternalLink"]
        findings = [finding for part in dict.fromkeys((*parts, *links)) for finding in self.findings.get(part, ())]
        return Found(facts(element, objects.model), objects.spots[element], findings)


def show(source: Path | Input, options: Options) -> Shown:
    """Raises Refusal."""
    checker = Checker(options)
    named = source if isinstance(source, Input) else Input(source.as_posix(), source)
    try:
        named = replace(named, data=named.read(options.limits))  # A pipe can be read only once.
    except Refusal as refusal:
        raise Refusal(f"{named.label}: {refusal}") from None
    sets = [Objects(model_of(members), members) for members in checker.loader.open_all(named)]
    result = run_with(checker, [named])
    return Shown(result, sets, {e: own for objects in sets for e, own in objects.findings(result.findings).items()})
