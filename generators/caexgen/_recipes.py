"""Whole models, from the builders and the mutations."""

from ._builder import Builder
from ._chance import Chance
from ._combinations import combine
from ._faults import MUTATIONS
from ._model import Model
from ._packages import PACKAGE_MUTATIONS, Package
from ._pce import Plant
from ._pce_faults import PCE_MUTATIONS
from ._projects import PROJECT_MUTATIONS, Project
from ._sample import Sample

VERSIONS = ("3.0", "2.15")
RULES = tuple(sorted([*MUTATIONS, *PCE_MUTATIONS]))
PROFILE_RULES = {"mtp": tuple(sorted(PACKAGE_MUTATIONS)), "apc": tuple(sorted(PROJECT_MUTATIONS))}
PROFILE_VERSIONS = {"mtp": "3.0", "apc": "2.15"}
_ENCODINGS = ("utf-8", "utf-16", "iso-8859-1", "us-ascii")


def rules_in(version: str | None) -> tuple[str, ...]:
    """Those of `RULES` that can be broken in an edition. PCE requests are built only in 3.0."""
    if version in (None, "3.0"):
        return RULES
    return tuple(rule for rule in RULES if rule in MUTATIONS and version in MUTATIONS[rule].versions)


def _begin(chance: Chance, version: str, *, several: bool) -> Builder:
    builder = Builder(chance, version)
    if several:
        builder.add_files(least=1)
    if chance.maybe(0.15):
        builder.model.encoding = chance.one_of(_ENCODINGS)
    return builder


def document(chance: Chance, version: str | None = None, *, several: bool = False) -> Model:
    builder = _begin(chance, version or VERSIONS[chance.maybe(0.3)], several=several)
    builder.fill()
    return builder.model


def plant(chance: Chance) -> Plant:
    made = Plant(_begin(chance, "3.0", several=chance.maybe(0.3)))
    made.fill()
    return made


def combined(chance: Chance) -> Plant:
    return combine(_begin(chance, "3.0", several=chance.maybe(0.6)))


def valid(chance: Chance, version: str | None = None) -> Model:
    if version != "2.15" and chance.bulky(0.2):
        return plant(chance).builder.model
    return document(chance, version, several=chance.maybe(0.3))


def invalid(chance: Chance, rule: str | None = None, version: str | None = None) -> Model:
    rule = rule or chance.one_of(rules_in(version))
    if rule in PCE_MUTATIONS:
        made = plant(chance)
        builder, place = made.builder, PCE_MUTATIONS[rule](made)
    else:
        builder = _begin(chance, version or chance.one_of(MUTATIONS[rule].versions), several=chance.maybe(0.3))
        builder.fill()
        place = MUTATIONS[rule].plant(builder)
    builder.model.fault = rule, place
    return builder.model


def of_profile(chance: Chance, profile: str, rule: str | None = None) -> Sample:
    return (Package if profile == "mtp" else Project)(chance).sample(rule)
