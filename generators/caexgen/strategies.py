"""Hypothesis strategies. Their samples are valid by construction, or have exactly one recorded fault."""

from collections.abc import Callable
from typing import Literal, TypeVar

from hypothesis import strategies as st

from . import _recipes
from ._chance import Chance
from ._drawn import Drawn
from ._parcels import PARCEL_MUTATIONS, Parcels
from ._sample import Sample
from ._writing import write

__all__ = [
    "DICTIONARY_RULES",
    "PACKAGE_RULES",
    "PROJECT_RULES",
    "RULES",
    "combinations",
    "dictionaries",
    "documents",
    "faulty_dictionaries",
    "faulty_packages",
    "faulty_projects",
    "file_sets",
    "mutants",
    "packages",
    "pce_plants",
    "projects",
    "valid",
]

RULES: tuple[str, ...] = _recipes.RULES
"""The IDs of the rules that `mutants` can break."""
DICTIONARY_RULES: tuple[str, ...] = tuple(sorted(PARCEL_MUTATIONS))
"""Those that `faulty_dictionaries` can."""
PACKAGE_RULES: tuple[str, ...] = _recipes.PROFILE_RULES["mtp"]
"""Those that `faulty_packages` can."""
PROJECT_RULES: tuple[str, ...] = _recipes.PROFILE_RULES["apc"]
"""Those that `faulty_projects` can."""

_T = TypeVar("_T")
_Version = Literal["3.0", "2.15"] | None


def documents(version: _Version = None) -> st.SearchStrategy[Sample]:
    """One valid file, of the given edition of CAEX or of either."""
    _require("version", version, _recipes.VERSIONS)
    return _built(lambda chance: write(_recipes.document(chance, version)))


def file_sets(version: _Version = None) -> st.SearchStrategy[Sample]:
    """Two or more valid files that reference each other, at times in a cycle."""
    _require("version", version, _recipes.VERSIONS)
    return _built(lambda chance: write(_recipes.document(chance, version, several=True)))


def pce_plants() -> st.SearchStrategy[Sample]:
    """Valid PCE requests with their libraries, loops and safety chains."""
    return _built(lambda chance: write(_recipes.plant(chance).builder.model))


def valid(version: _Version = None) -> st.SearchStrategy[Sample]:
    """Any of the above. PCE requests come only in CAEX 3.0."""
    _require("version", version, _recipes.VERSIONS)
    return _built(lambda chance: write(_recipes.valid(chance, version)))


def combinations() -> st.SearchStrategy[Sample]:
    """Valid sets in which features meet: inheritance, mirrors, mappings, deletion, requests, and remote files."""
    return _built(lambda chance: write(_recipes.combined(chance).builder.model))


def mutants(rule: str | None = None, version: _Version = None) -> st.SearchStrategy[Sample]:
    """A sample with one error, against the given rule or any of `RULES` that the edition has."""
    _require("rule", rule, RULES)
    _require("version", version, _recipes.VERSIONS)
    if rule and rule not in _recipes.rules_in(version):
        raise ValueError(f'"{rule}" can be broken only in CAEX 3.0')
    return _built(lambda chance: write(_recipes.invalid(chance, rule, version)))


def dictionaries() -> st.SearchStrategy[Sample]:
    """A valid parcel dictionary, as CSV files. The document is the folder that they are written to."""
    return _built(lambda chance: Parcels(chance).sample())


def faulty_dictionaries(rule: str | None = None) -> st.SearchStrategy[Sample]:
    """A dictionary with one error, against the given rule or any of `DICTIONARY_RULES`."""
    _require("rule", rule, DICTIONARY_RULES)
    return _built(lambda chance: Parcels(chance).sample(rule or chance.one_of(DICTIONARY_RULES)))


def packages() -> st.SearchStrategy[Sample]:
    """A valid Module Type Package of generation 1.1, as one archive."""
    return _built(lambda chance: _recipes.of_profile(chance, "mtp"))


def faulty_packages(rule: str | None = None) -> st.SearchStrategy[Sample]:
    """A package with one error, against the given rule or any of `PACKAGE_RULES`."""
    _require("rule", rule, PACKAGE_RULES)
    return _built(lambda chance: _recipes.of_profile(chance, "mtp", rule or chance.one_of(PACKAGE_RULES)))


def projects() -> st.SearchStrategy[Sample]:
    """A valid project of AR APC 1.2."""
    return _built(lambda chance: _recipes.of_profile(chance, "apc"))


def faulty_projects(rule: str | None = None) -> st.SearchStrategy[Sample]:
    """A project with one error, against the given rule or any of `PROJECT_RULES`."""
    _require("rule", rule, PROJECT_RULES)
    return _built(lambda chance: _recipes.of_profile(chance, "apc", rule or chance.one_of(PROJECT_RULES)))


def _require(kind: str, given: str | None, known: tuple[str, ...]) -> None:
    if given is not None and given not in known:
        raise ValueError(f'unknown {kind} "{given}"; choose from {", ".join(known)}')


def _built(build: Callable[[Chance], _T]) -> st.SearchStrategy[_T]:
    @st.composite
    def built(draw: st.DrawFn) -> _T:
        return build(Drawn(draw))

    return built()
