"""The documents of a certification run: the conformance corpus, and those that the user adds."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..._catalogue import catalogue
from ..._catalogue.corpus import Case, cases
from ..._model.errors import UsageError
from ..._model.place import Place
from ..._model.result import Severity, Verdict
from ..._options.options import Options
from ..._pipeline.run import run

_ADDED = "Added documents"


@dataclass(frozen=True, kw_only=True)
class Specimen:
    name: str
    clause: str
    files: tuple[Path, ...]
    """The document, then what must lie beside it."""
    version: str | None
    errors: tuple[str, ...]
    """The rules that it breaks."""
    skip: str = ""
    """Why no tool can be judged by it."""


def gather(folders: Sequence[Path], version: str | None) -> list[Specimen]:
    """Cases of the profiles with a result of their own say nothing about a tool's CAEX."""
    rules = catalogue()
    found = [_from_corpus(c) for c in cases() if c.is_caex and not c.stated("old") and not rules[c.rule].is_aside]
    found += [specimen for folder in folders for specimen in _added(folder)]
    return [
        replace(s, skip=f"It is CAEX {s.version}.") if version and s.version not in (version, None) else s
        for s in found
    ]


def _from_corpus(case: Case) -> Specimen:
    rules = catalogue()
    expected = [rules[expectation.rule] for expectation in case.expected()]
    errors = tuple(dict.fromkeys(rule.id for rule in expected if case.severity(rule) is Severity.ERROR))
    skip = ""
    if any(rule.leaves_incomplete for rule in expected):
        skip = "It refers to a file that is not at hand."
    elif errors and any(case.stated(key) for key in ("pattern", "profile", "dictionary")):
        skip = "Its error depends on a setting."
    elif case.stated("lib") and not _stands_alone(case.path, errors):
        skip = "Its verdict depends on a library that it does not carry."
    beside = (path for path in sorted(case.path.parent.glob("*/**/*")) if path.is_file())
    return Specimen(
        name=f"{case.rule}/{case.path.name}",
        clause=rules[case.rule].clause or "AutomationML practice",
        files=tuple(dict.fromkeys((*case.files(), *beside))),
        version=case.version,
        errors=errors,
        skip=skip,
    )


def _stands_alone(path: Path, errors: Sequence[str]) -> bool:
    result = run([path], Options())
    found = {finding.rule for finding in result.findings if finding.severity is Severity.ERROR}
    return found == set(errors) and result.verdict is not Verdict.INCOMPLETE


def _added(folder: Path) -> Iterator[Specimen]:
    """caexgen's manifest says what each document is. Without one, the checker does."""
    stated = _manifest(folder)
    result = run([folder / name for name in stated] or [folder], Options(root=folder if folder.is_dir() else None))
    if result.problems or not folder.is_dir():
        raise UsageError(f"--cases {folder}: not a folder with CAEX documents")
    entries = {folder / name: entry for name, entry in stated.items()}
    for document in result.documents:
        path = Path(document.path)
        entry = entries.get(path)
        if entry is None:
            errors = tuple(dict.fromkeys(f.rule for f in document.findings if f.severity is Severity.ERROR))
            skip = "Its verdict is incomplete." if document.verdict is Verdict.INCOMPLETE else ""
            beside = [Path(file.path) for file in document.referenced if not Place.of(file.path).parts]
        else:
            errors, skip = entry
            beside = [file for file in sorted(path.parent.rglob("*")) if file.is_file()]
        rule = catalogue().get(errors[0]) if errors else None
        yield Specimen(
            name=document.path,
            clause=rule.clause if rule and rule.clause else _ADDED,
            files=tuple(dict.fromkeys((path, *beside))),
            version=document.caex_version,
            errors=errors,
            skip=skip or "; ".join(document.problems),
        )


def _manifest(folder: Path) -> dict[str, tuple[tuple[str, ...], str]]:
    path = folder / "manifest.json"
    if not path.is_file():
        return {}
    try:
        content = json.loads(path.read_bytes())
        if content["manifest_version"] != 1:
            raise ValueError(f"manifest_version {content['manifest_version']!r} is unknown")
        return {
            str(case["path"]): (
                tuple(str(error["rule"]) for error in case["errors"]),
                "Its error depends on a setting." if case.get("designation_pattern") else "",
            )
            for case in content["cases"]
        }
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        raise UsageError(f"{path}: not a manifest of caexgen: {error}") from None
