"""IDs that a tool has made anew, and values that name an object by its ID."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from .._load import Member
from .items import Item

_GUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
Pair = tuple[str | None, str | None]


def named_by(item: Item, field: str) -> Item | None:
    """The object whose ID is the value of an attribute."""
    return item.export.by_id.get(item.content.get(field, "").strip()) if field in ("Value", "DefaultValue") else None


def regenerated(pairs: Collection[Pair], old: Sequence[Member], new: Sequence[Member]) -> set[Pair]:
    """Of old and new values, those where one GUID has taken the place of another, everywhere and alone."""
    guids = {pair: (_guid(pair[0]), _guid(pair[1])) for pair in pairs}
    guids = {pair: both for pair, both in guids.items() if all(both)}
    if not guids:
        return set()
    before, after = (
        {guid.lower() for member in side for guid in _GUID.findall(member.document.xml.decode())} for side in (old, new)
    )
    partners = defaultdict(set)
    for was, now in guids.values():
        partners[was].add(now)
        partners[now].add(was)
    return {
        pair
        for pair, (was, now) in guids.items()
        if was == now or (was not in after and now not in before and len(partners[was]) == len(partners[now]) == 1)
    }


def _guid(value: str | None) -> str:
    plain = (value or "").strip().strip("{}")
    return plain.lower() if _GUID.fullmatch(plain) else ""
