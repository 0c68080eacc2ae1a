"""Which documents the user has chosen, with --profile and --only."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from ..._model.errors import UsageError, nearest, unknown
from ..._schematron import built_in

ADDED = "added"
"""The word that --only takes for all documents of --cases."""


@dataclass(frozen=True)
class Choice:
    """A document goes by several names: its rules, its path and its file's name. A pattern may match any."""

    profiles: tuple[str, ...] = ()
    patterns: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        known = [profile.name for profile in built_in()]
        for name in self.profiles:
            if name not in known:
                raise unknown("profile", name, known)

    def matches(self, names: Collection[str]) -> bool:
        return any(_matches(pattern, names) for pattern in self.patterns if pattern != ADDED)

    def takes_case(self, names: Collection[str], profile: str, *, is_aside: bool) -> bool:
        if self.profiles and profile not in self.profiles:
            return False
        return self.matches(names) if self.patterns else bool(self.profiles) or not is_aside

    def takes_added(self, names: Collection[str]) -> bool:
        return not self.patterns or ADDED in self.patterns or self.matches(names)

    def excuse(self, names: Collection[str], broken: Sequence[str]) -> str:
        """Why a tool need not refuse a document whose errors belong to the profiles `broken`, if it need not."""
        core = built_in()[0].name
        if not broken or {core, *self.profiles} & set(broken) or self.matches(names):
            return ""
        return f"Only the profile {broken[0]} forbids it. To run it, give --profile {broken[0]}."

    def require_matches(self, by_profile: dict[str, set[str]], added: set[str]) -> None:
        """Each pattern must match a name that the chosen profiles or the added documents have."""
        at_hand = added.union(*(by_profile.get(profile, ()) for profile in self.profiles or by_profile))
        for pattern in self.patterns:
            if pattern == ADDED and not added:
                raise UsageError(f"--only {ADDED} chooses the documents of --cases; give --cases DIR too")
            if pattern == ADDED or _matches(pattern, at_hand):
                continue
            if other := next((profile for profile, names in by_profile.items() if _matches(pattern, names)), None):
                advice = f"it matches cases of the profile {other}, so add --profile {other}"
            elif _matches(below := pattern.rstrip("/\\") + "/*", at_hand):
                advice = f'did you mean "{below}"?'
            elif meant := nearest(pattern, sorted({ADDED, *at_hand})):
                advice = f'did you mean "{meant}"?'
            else:
                advice = f'give the ID of a rule, the name of a case, the path of an added document, or "{ADDED}"'
            raise UsageError(f'--only "{pattern}" matches nothing; {advice}')


def _matches(pattern: str, names: Collection[str]) -> bool:
    """A name may itself hold brackets, and a user of Windows writes backslashes."""
    wanted = pattern.replace("\\", "/").removeprefix("./")
    return any(name == wanted or fnmatchcase(name, wanted) for name in names)
