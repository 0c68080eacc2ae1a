"""The file of a baseline. docs/ci.md describes version 2; version 1 knew a finding by its message."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from .._model.errors import UsageError
from .._model.place import Place
from .._model.records import FindingRecord

BASELINE_VERSION = 2


class Entry(NamedTuple):
    rule: str
    file: str
    """Relative to the baseline, so that it works from any folder."""
    object: str
    message: str
    value: str | None = None
    """None in an entry of version 1."""
    anchor: str = ""
    covers: tuple[str, ...] = ()


@dataclass
class Baseline:
    path: Path
    entries: Counter[Entry] = field(default_factory=Counter)
    marks: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For each file, digests of what it is known by under another name."""

    def relative(self, file: str) -> str:
        try:
            return os.path.relpath(file, self.path.parent).replace(os.sep, "/")
        except ValueError:  # It lies on another drive.
            return Path(file).absolute().as_posix()

    def is_gone(self, file: str) -> bool:
        return not file.endswith("<stdin>") and not os.path.lexists(self.path.parent / Place.of(file).file)

    def add(self, findings: Iterable[FindingRecord], marks: Mapping[str, tuple[str, ...]]) -> None:
        names: dict[str, str] = {}
        for f in findings:
            if f.file not in names:
                names[f.file] = self.relative(f.file)
                self.marks[names[f.file]] = tuple(map(digest, marks.get(f.file, ())))
            value, anchor, covers = f.identity
            self.entries[Entry(f.rule, names[f.file], f.object, f.message, value, anchor, places(covers))] += 1

    def text(self) -> str:
        entries = sorted((+self.entries).items(), key=lambda item: [part or "" for part in item[0][:6]])
        files = {name: self.marks[name] for name in sorted({e.file for e, _ in entries}) if self.marks.get(name)}
        findings = [_stored(entry) | {"count": count} for entry, count in entries]
        content = {"findings": findings, "files": {name: " ".join(m) for name, m in files.items()}}
        return json.dumps({"baseline_version": BASELINE_VERSION} | content, indent=2) + "\n"


def digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:10]


def places(covers: Iterable[tuple[str, ...]]) -> tuple[str, ...]:
    """For each place that a finding covers: a digest by its ID, a colon, and one by its names."""
    return tuple(
        sorted(f"{digest(f'{anchor} {value}')}:{digest(f'{names} {value}')}" for anchor, names, value in covers)
    )


def _stored(entry: Entry) -> dict[str, object]:
    optional = {"value": entry.value, "anchor": entry.anchor or None, "covers": " ".join(entry.covers) or None}
    stated = {name: value for name, value in optional.items() if value is not None}
    return {"rule": entry.rule, "file": entry.file, "object": entry.object} | stated | {"message": entry.message}


def _entry(item: dict[str, Any]) -> Entry:
    rule, file, name, message = (str(item[key]) for key in Entry._fields[:4])
    value = str(item["value"]) if "value" in item else None
    return Entry(rule, file, name, message, value, str(item.get("anchor", "")), tuple(item.get("covers", "").split()))


def read(path: Path) -> Baseline:
    found = Baseline(path)
    try:
        content = json.loads(path.read_bytes())
        if (version := content["baseline_version"]) not in (1, BASELINE_VERSION):
            raise UsageError(f"{path}: baseline_version {version!r} is unknown; this caexcheck reads 1 and 2")
        for item in content["findings"]:
            found.entries[_entry(item)] += int(item["count"])
        found.marks = {name: tuple(marks.split()) for name, marks in content.get("files", {}).items()}
    except OSError as error:
        raise UsageError(f"--baseline {path}: {str(error.strerror).lower()}; --write-baseline makes one") from None
    except UsageError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        cause = f"it lacks the key {error}" if isinstance(error, KeyError) else error
        raise UsageError(f"{path}: not a baseline that --write-baseline wrote: {cause}") from None
    return found
