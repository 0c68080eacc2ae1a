"""All rules of one run: our profiles, and the folders and files that the user adds."""

import hashlib
import os
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .._model.errors import UsageError, unknown
from .assembly import assemble, with_vocabulary
from .profiles import MANIFEST, Profile, built_in, read_profile, vocabulary
from .source import Source, read


@dataclass(frozen=True, eq=False)
class RuleSet:
    profiles: dict[str, Profile]
    """Ours, then the user's."""
    files: tuple[Source, ...]
    """The user's single files, which always apply."""

    @property
    def base(self) -> Profile:
        return next(iter(self.profiles.values()))

    @cached_property
    def company(self) -> dict[Profile, Source]:
        """Each of the user's profiles, assembled."""
        own = (profile for profile in self.profiles.values() if profile.authority == "company")
        return {p: with_vocabulary(assemble((p,), tuple(self._with_bases([p], "company")))) for p in own}

    @property
    def sha256(self) -> str:
        digests = (part.sha256 for parts in (vocabulary(), self.profiles.values(), self.files) for part in parts)
        return hashlib.sha256("".join(digests).encode()).hexdigest()

    @cached_property
    def words(self) -> tuple[bytes, ...]:
        """Those by which a document calls for a profile."""
        return tuple(word for profile in self.profiles.values() for word in profile.words)

    def called_for(self, named: Collection[str], settings: set[str], mentioned: set[bytes]) -> tuple[Profile, ...]:
        """Leaves out the profiles that cannot apply, which saves compiling them."""
        wanted = [
            p
            for p in self.profiles.values()
            if not p.words or p.name in named or settings.intersection(p.settings) or mentioned.intersection(p.words)
        ]
        return tuple(self._with_bases(wanted))

    def _with_bases(self, profiles: Iterable[Profile], authority: str | None = None) -> list[Profile]:
        found = list(profiles)
        for profile in found:
            found += [base for name in profile.builds_on if (base := self.profiles[name]) not in found]
        return [p for p in self.profiles.values() if p in found and authority in (None, p.authority)]


def rule_set(paths: Iterable[Path] = ()) -> RuleSet:
    """Raises UsageError for a rule file or a folder that cannot be used."""
    profiles, files = {profile.name: profile for profile in built_in()}, []
    for path in {os.path.realpath(path): path for path in paths}.values():
        if path.name == MANIFEST or os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for a long name
            profile = read_profile(path.parent if path.name == MANIFEST else path)
            if profiles.setdefault(profile.name, profile) is not profile:
                raise UsageError(f'{path}: there is already a profile named "{profile.name}"')
        else:
            files.append(with_vocabulary(read(path)))
    for profile in profiles.values():
        for name in sorted(set(profile.builds_on) - set(profiles)):
            raise UsageError(f"{profile.folder / MANIFEST}: builds-on: {unknown('profile', name, profiles)}")
    return RuleSet(profiles, tuple(files))
