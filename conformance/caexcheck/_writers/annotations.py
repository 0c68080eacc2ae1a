"""Findings for the review pages of GitHub and GitLab. What a waiver or the baseline accepts is left out."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from .._load.files import real
from .._model.place import Place
from .._model.records import FindingRecord, RunRecord
from .._model.result import Related
from .headline import headline
from .json_report import dumps
from .priority import rank, ranked
from .terminal import printable
from .text import problems

_Place = TypeVar("_Place", FindingRecord, Related)
_GITHUB_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}
_GITLAB_LEVELS = {"error": "major", "warning": "minor", "note": "info"}


def on_disk(place: FindingRecord | Related) -> tuple[str, int, int]:
    """A part of a container is no file of the repository, so its findings sit on the container."""
    container, parts = Place.of(place.file)
    return (container, 1, 1) if parts else (place.file, place.line, place.column)


def in_repository(findings: Sequence[FindingRecord]) -> list[FindingRecord]:
    """With their files named from the top of the repository, or else from the working directory."""
    here = Path.cwd()
    stated = (Path(folder) for name in ("CI_PROJECT_DIR", "GITHUB_WORKSPACE") if (folder := os.environ.get(name)))
    tops = [
        *(folder for folder in stated if here.is_relative_to(folder)),
        *(f for f in (here, *here.parents) if (f / ".git").exists()),
        here,
    ]
    names = {}
    for file in {file for f in findings for file in (f.file, *(other.file for other in f.related))} - {"<stdin>"}:
        paths = Path(os.path.normpath(here / file)), real(Path(file))
        names[file] = next((p.relative_to(tops[0]).as_posix() for p in paths if p.is_relative_to(tops[0])), file)
    if all(name == file for file, name in names.items()):
        return list(findings)

    def renamed(place: _Place) -> _Place:
        return replace(place, file=names.get(place.file, place.file))

    return [replace(renamed(f), related=tuple(map(renamed, f.related))) for f in findings]


def fingerprints(findings: Iterable[FindingRecord], *, by_message: bool = False) -> Iterator[str]:
    """Unique, and the same after lines have moved. Unless `by_message`, also under other names and wording."""
    seen: Counter[tuple[str, ...]] = Counter()
    for finding in findings:
        value, anchor, _ = finding.identity
        own = (finding.object, finding.message) if by_message else (anchor or finding.object, value)
        seen[key := (finding.rule, finding.file, *own)] += 1
        yield hashlib.sha256(ascii((key, seen[key])).encode()).hexdigest()


def _message(finding: FindingRecord) -> str:
    part = f"{finding.file}:{finding.line}: " if on_disk(finding)[0] != finding.file else ""
    return (
        f"({finding.since}) " * bool(finding.since)
        + f"{part}{finding.message}"
        + (f" (hint: {finding.hint})" if finding.hint else "")
    )


def github(result: RunRecord) -> str:
    def data(text: str) -> str:
        # The runner also reads its older "##[command]" form, anywhere in a line.
        return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")).replace("##[", "## [")

    def value(text: str) -> str:
        return data(text).replace(":", "%3A").replace(",", "%2C")

    level, title, reasons = headline(result)
    is_untold = level == "partial" and result.passed  # No annotation below would show it.
    lines = [f"::warning::{data(f'{title}. {reason.text}')}" for reason in reasons if is_untold]
    lines += [f"::error::{data(problem)}" for problem in problems(result)]
    lines += [f"::warning::{data(stale)}" for stale in result.stale]
    for finding in ranked(finding for finding in in_repository(result.findings) if not finding.suppression):
        file, line, column = on_disk(finding)
        place = f"file={value(file)},line={line},col={column},title={value(finding.rule)}"
        lines.append(f"::{_GITHUB_LEVELS[finding.severity]} {place}::{data(_message(finding))}")
    return "".join(f"{line}\n" for line in lines)


def gitlab(result: RunRecord) -> str:
    findings = in_repository(result.findings)
    marked = sorted(zip(findings, fingerprints(findings), strict=True), key=lambda pair: rank(pair[0]))
    return dumps(
        [
            {
                "description": _message(finding),
                "check_name": finding.rule,
                "fingerprint": fingerprint,
                "severity": _GITLAB_LEVELS[finding.severity],
                "location": {"path": on_disk(finding)[0], "lines": {"begin": on_disk(finding)[1]}},
            }
            for finding, fingerprint in marked
            if not finding.suppression
        ]
    )
