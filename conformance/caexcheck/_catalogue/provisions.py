"""The register of normative provisions. The head of each TOML file describes its fields."""

import tomllib
from dataclasses import dataclass
from functools import cache

from .._distribution.data import PROVISIONS


@dataclass(frozen=True, kw_only=True)
class Provision:
    id: str
    standard: str
    clause: str
    level: str
    text: str
    rules: tuple[str, ...]
    advisories: tuple[str, ...]
    reason: str
    profile: str
    """A document's result lists the provision if this profile applies to it."""
    certified: str = ""
    """How a certification run judges a tool by it."""

    @property
    def is_binding(self) -> bool:
        return self.level != "should"


@cache
def register() -> tuple[Provision, ...]:
    provisions = []
    for path in sorted(PROVISIONS.glob("*.toml")):
        content = tomllib.loads(path.read_text(encoding="utf-8"))
        provisions += [
            Provision(
                id=f"{content['prefix']}:{name}",
                standard=content["standard"],
                clause=name.rpartition("/")[0],
                profile=content["profile"],
                level=entry["level"],
                text=entry["text"],
                rules=tuple(entry.get("rules", ())),
                advisories=tuple(entry.get("advisories", ())),
                certified=entry.get("certified", ""),
                reason=content["reasons"].get(entry.get("reason"), entry.get("reason", "")),
            )
            for name, entry in content["provisions"].items()
        ]
    return tuple(provisions)
