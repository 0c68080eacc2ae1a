"""A profile is a folder: profile.toml, its vocabulary, and one file for each topic. See docs/writing-rules.md."""

import hashlib
import os
import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

from .._distribution.data import SCHEMATRON
from .._model.errors import UsageError, unknown
from .source import CC, SCH, Source, fault, included_by, read

MANIFEST = "profile.toml"
MANIFEST_VERSION = 1

_TEXTS = (
    "name",
    "title",
    "authority",
    "standard",
    "applies",
    "generation",
    "result",
    "recognition",
    "listing",
    "tables",
    "counts",
)
_LISTS = ("builds-on", "words", "settings", "topics")
_NUMBERS = ("version", "rank")


@dataclass(frozen=True, eq=False, kw_only=True)
class Profile:
    name: str
    title: str
    authority: Literal["standard", "practice", "company"]
    standard: str
    """What the clauses of its rules are clauses of."""
    builds_on: tuple[str, ...]
    words: tuple[bytes, ...]
    """In lower case. Unless there are none, it is left out for a set that holds none of them."""
    settings: tuple[str, ...]
    """Those that call for it whatever the set holds."""
    applies: str
    """An expression on a root element. Its rules leave a file alone for which this is false."""
    generation: str
    """An expression on a root element: which version of the profile's subject the file is, in words."""
    counts: str
    """An expression on a root element: how much the set holds, as "element=7,link=2"."""
    is_aside: bool
    """It has a result of its own, and no say in the verdict."""
    rank: int
    folder: Path
    vocabulary: tuple[Source, ...]
    topics: tuple[Source, ...]
    recognition: Source | None
    """The one topic that also runs on a document of no known edition."""
    listing: Path | None
    tables: Path | None
    """A Schematron file whose reports are JSON records, for lists and drawings."""
    sha256: str


@cache
def vocabulary() -> tuple[Source, ...]:
    """The words that all profiles share."""
    return _vocabulary_in(SCHEMATRON)


@cache
def built_in() -> tuple[Profile, ...]:
    """The first is the one that all others build on."""
    found = (read_profile(manifest.parent, ours=True) for manifest in SCHEMATRON.glob(f"*/{MANIFEST}"))
    return tuple(sorted(found, key=lambda profile: (profile.rank, profile.name)))


def read_profile(folder: Path, *, ours: bool = False) -> Profile:
    stated, content = _manifest(folder / MANIFEST)
    name = stated.get("name", folder.resolve().name)
    if not re.fullmatch(r"[^\W_][\w.\-]*", name):
        raise UsageError(f'{folder / MANIFEST}: the name "{name}" must be one word, such as name = "acme"')
    words = _vocabulary_in(folder)
    listing, tables = (folder / stated[key] if ours and key in stated else None for key in ("listing", "tables"))
    # No rule file is passed over: those that the manifest does not put in order come last.
    files = dict.fromkeys([*(folder / topic for topic in stated.get("topics", ())), *_rule_files(folder)])
    others = {listing, tables, *(source.path for source in words)}
    topics = _outermost(read(path, ("group", "pattern", "schema")) for path in files if path not in others)
    if not topics:
        raise UsageError(f"{folder}: the profile has no rule file; each topic is a .sch file beside {MANIFEST}")
    for source in () if ours else (*words, *topics):
        for let in source.root.iterfind(f".//{SCH}let[@{CC}adds-to]"):
            raise fault(let, "hooks change the rules that the verdict rests on, so only built-in profiles add to them")
    return Profile(
        name=name,
        title=stated.get("title", name),
        authority=stated["authority"] if ours else "company",
        standard=stated.get("standard", ""),
        builds_on=tuple(stated.get("builds-on", ())),
        words=tuple(word.encode().lower() for word in stated.get("words", ())),
        settings=tuple(stated.get("settings", ())),
        applies=stated.get("applies", ""),
        generation=stated.get("generation", ""),
        counts=stated.get("counts", "") if ours else "",
        is_aside=not ours or stated.get("result") == "own",
        rank=stated.get("rank", 100),
        folder=folder,
        vocabulary=words,
        topics=topics,
        recognition=next((topic for topic in topics if topic.path.name == stated.get("recognition")), None),
        listing=listing,
        tables=tables,
        sha256=hashlib.sha256(content + "".join(s.sha256 for s in (*words, *topics)).encode()).hexdigest(),
    )


def _rule_files(folder: Path) -> list[Path]:
    return sorted(
        (path for path in folder.glob("*") if path.suffix.lower() == ".sch" and not path.name.startswith(".")),
        key=lambda path: path.name,
    )


def _vocabulary_in(folder: Path) -> tuple[Source, ...]:
    single = folder / "vocabulary.sch"
    sources = tuple(map(read, [*([single] if single.exists() else []), *_rule_files(folder / "vocabulary")]))
    for source in sources:
        for pattern in source.root.iterchildren(f"{SCH}pattern"):
            raise fault(pattern, "a vocabulary holds only variables; put rules into a file of their own")
    return sources


def _outermost(sources: Iterable[Source]) -> tuple[Source, ...]:
    """Without the files that another one includes, whose rules would run twice."""
    found = list(sources)
    wholes = (source for source in found if source.root.tag == f"{SCH}schema")
    inner = {file for whole in wholes for file in included_by(whole) - {os.path.normpath(whole.path)}}
    return tuple(source for source in found if os.path.normpath(source.path) not in inner)


def _manifest(path: Path) -> tuple[dict[str, Any], bytes]:
    try:
        content = path.read_bytes()
        stated = tomllib.loads(content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except FileNotFoundError:
        raise UsageError(f"{path.parent}: a folder of rules needs a {MANIFEST}, which names the profile") from None
    except OSError as error:
        raise UsageError(f"{path}: {str(error.strerror).lower()}") from None
    except (ValueError, RecursionError) as error:
        raise UsageError(f"{path}: not valid TOML in UTF-8: {error}") from None
    if (version := stated.get("version", MANIFEST_VERSION)) != MANIFEST_VERSION:
        raise UsageError(f"{path}: version = {version!r} is unknown; this caexcheck reads version {MANIFEST_VERSION}")
    for key, value in stated.items():
        if key in _LISTS:
            stated[key] = items = value if isinstance(value, list) else [value]
            due = "" if all(isinstance(item, str) and item for item in items) else "a list of strings, none empty"
        elif key in _TEXTS:
            due = "" if isinstance(value, str) else "a string"
        elif key in _NUMBERS:
            due = "" if isinstance(value, int) else "a whole number"
        else:
            raise UsageError(f"{path}: {unknown('key', key, (*_TEXTS, *_LISTS, *_NUMBERS))}")
        if due:
            raise UsageError(f'{path}: "{key}" must be {due}')
    return stated, content
