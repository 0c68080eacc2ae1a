"""Which findings are new, open or mended since an earlier report. Objects are followed by their IDs."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._model.errors import UsageError
from .._model.records import DocumentRecord, FindingRecord, RunRecord
from .._model.result import FileDigest, RequirementResult, Severity

_ID = re.compile(r"""\sID\s*=\s*["']([^"']+)""")
_Key = Callable[[FindingRecord], Hashable | None]


def _last(path: str) -> str:
    return path.rpartition("/")[2]


# The closest likeness goes first. A value that has changed and is still wrong leaves its finding open.
_BY_ID: tuple[_Key, ...] = (
    lambda f: (f.id, _last(f.file), f.object, f.message),
    lambda f: (f.id, _last(f.object), f.found, f.expected),
    lambda f: (f.id, f.found, f.expected),
    lambda f: (f.id, f.expected) if f.expected else (f.id, _last(f.object)),
)
_BY_NAME: tuple[_Key, ...] = (
    lambda f: (f.object, _last(f.file), f.message),
    lambda f: (f.object, f.message),
    lambda f: (f.object, f.found, f.expected) if f.found else None,
    lambda f: (f.object, f.expected) if f.object or f.expected else None,
)


class Earlier:
    """Raises UsageError."""

    def __init__(self, source: Path | RunRecord) -> None:
        """`source` is a stored report, or a run of this process."""
        self.matched: dict[str, int] = {}
        self.digests: list[str] = []
        if isinstance(source, Path):
            self._read(source)
        else:
            self.findings = [replace(finding, since="mended") for finding in source.findings]
        self.ids = frozenset(finding.id for finding in self.findings)

    def _read(self, path: Path) -> None:
        try:
            report = json.loads(path.read_bytes())
            if report["report_version"] != 1:
                raise ValueError(f"report_version {report['report_version']!r} is unknown")
            if report.get("left_out"):
                raise ValueError("--only-new has left findings out of it")
            stated = (finding for document in report["documents"] for finding in document["findings"])
            self.findings = list(dict.fromkeys(map(_finding, stated)))
            self.matched = {str(own["id"]): int(own["matched"]) for own in report.get("requirements", ())}
            self.digests = [str(file["sha256"]) for file in report.get("requirement_files", ())]
        except OSError as error:
            raise UsageError(f"--since {path}: {str(error.strerror).lower()}") from None
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            cause = (
                f"it lacks the key {error}"
                if isinstance(error, KeyError)
                else "it is no JSON"
                if isinstance(error, UnicodeError | json.JSONDecodeError)
                else error
            )
            raise UsageError(
                f'--since {path}: not a whole report of "caexcheck check --format json": {cause}'
            ) from None

    def ids_in(self, texts: Iterable[bytes]) -> frozenset[str]:
        return self.ids.intersection(found for text in texts for found in _ID.findall(text.decode()))

    def caveats(self, results: Iterable[RequirementResult], files: Iterable[FileDigest]) -> Iterator[str]:
        """Why a finding may be gone though nobody has mended it."""
        if self.digests and self.digests != [file.sha256 for file in files]:
            yield "the requirements have changed"
        for own in (own for own in results if own.matched < self.matched.get(own.id, 0)):
            yield f"{own.id} matched {self.matched[own.id]:,} objects, and now matches {own.matched:,}"

    def compare(
        self, documents: Sequence[DocumentRecord], judged: Collection[str]
    ) -> tuple[tuple[DocumentRecord, ...], tuple[FindingRecord, ...]]:
        """The documents with their findings marked, and what is mended. Only a finding of a `judged` rule can be."""
        old, new = list(self.findings), list(dict.fromkeys(f for document in documents for f in document.findings))
        for key in _BY_ID:
            old, new = _unpaired(old, new, key, lambda finding: bool(finding.id))
        # Some tools make new IDs for each export. A name counts only for an object whose old ID is gone.
        present = {found for document in documents for found in document.known_ids}
        for key in _BY_NAME:
            old, new = _unpaired(old, new, key, lambda finding: finding.since is None or finding.id not in present)
        fresh = set(new)
        marked = (
            replace(d, findings=tuple(replace(f, since="new" if f in fresh else "open") for f in d.findings))
            for d in documents
        )
        return tuple(marked), tuple(finding for finding in old if finding.rule in judged)


def _unpaired(
    old: list[FindingRecord], new: list[FindingRecord], key: _Key, may_pair: Callable[[FindingRecord], bool]
) -> tuple[list[FindingRecord], list[FindingRecord]]:
    waiting = defaultdict(list)
    for finding in reversed(old):
        if may_pair(finding) and (own := key(finding)) is not None:
            waiting[finding.rule, own].append(finding)
    paired, left = set(), []
    for finding in new:
        if may_pair(finding) and (alike := waiting.get((finding.rule, key(finding)))):
            paired.add(alike.pop())
        else:
            left.append(finding)
    return [finding for finding in old if finding not in paired], left


def _finding(stated: dict[str, Any]) -> FindingRecord:
    """A report of 0.2.0 has no IDs, but it has the line of each object."""
    texts = {name: str(stated[name]) for name in ("rule", "clause", "message", "hint", "file", "object")}
    texts |= {name: str(stated.get(name, "")) for name in ("found", "expected", "source", "id")}
    on_its_line = _ID.findall(texts["source"])
    return FindingRecord(
        **texts | {"id": texts["id"] or (on_its_line[0] if len(on_its_line) == 1 else "")},  # type: ignore[arg-type]
        severity=Severity(stated["severity"]),
        line=int(stated["line"]),
        column=int(stated["column"]),
        since="mended",
    )
