"""The documents of a certification run: the conformance corpus, and those that the user adds."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from ..._catalogue import catalogue
from ..._catalogue.corpus import Case, cases
from ..._model.errors import UsageError
from ..._model.place import Place
from ..._model.records import FindingRecord
from ..._model.result import Severity, Verdict
from ..._options.options import Options
from ..._pipeline.run import run
from ..._schematron import built_in
from .choice import Choice
from .outcome import Selection

_ADDED = "Added documents"
_NO_CHOICE = Choice()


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
    is_added: bool = False


def gather(folders: Sequence[Path], version: str | None, choice: Choice = _NO_CHOICE) -> list[Specimen]:
    """Cases of the profiles with a result of their own say nothing about a tool's CAEX, so they must be chosen."""
    rules = catalogue()
    corpus = {case: {case.rule, case.path.name, _name(case)} for case in _corpus()}
    added = {specimen: _names(specimen) for folder in folders for specimen in _added(folder, choice.profiles)}
    by_profile: dict[str, set[str]] = {}
    for case, names in corpus.items():
        by_profile.setdefault(rules[case.rule].profile, set()).update(names)
    choice.require_matches(by_profile, set().union(*added.values()))

    found = [
        _excused(_from_corpus(case), names, choice)
        for case, names in corpus.items()
        if choice.takes_case(names, rules[case.rule].profile, is_aside=rules[case.rule].is_aside)
    ]
    found += [_excused(specimen, names, choice) for specimen, names in added.items() if choice.takes_added(names)]
    return [
        replace(s, skip=f"It is CAEX {s.version}.") if version and s.version not in (version, None) else s
        for s in found
    ]


def selection_of(specimens: Sequence[Specimen], version: str | None, choice: Choice) -> Selection:
    added = sum(specimen.is_added for specimen in specimens)
    return Selection(
        profiles=choice.profiles,
        only=choice.patterns,
        caex_version=version,
        corpus_cases=len(specimens) - added,
        corpus_total=len(_corpus()),
        added_documents=added,
    )


def _corpus() -> list[Case]:
    return [case for case in cases() if case.is_caex and not (case.stated("old") or case.stated("requirements"))]


def _name(case: Case) -> str:
    return f"{case.rule}/{case.path.name}"


def _names(added: Specimen) -> set[str]:
    path = PurePath(added.name)
    return {path.as_posix(), path.name, *added.errors}


def _excused(specimen: Specimen, names: set[str], choice: Choice) -> Specimen:
    """A manifest may name a rule that is unknown here. Nothing excuses that."""
    rules = catalogue()
    if specimen.skip or not all(name in rules for name in specimen.errors):
        return specimen
    return replace(specimen, skip=choice.excuse(names, [rules[name].profile for name in specimen.errors]))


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
        name=_name(case),
        clause=rules[case.rule].clause or _practice(rules[case.rule].profile),
        files=tuple(dict.fromkeys((*case.files(), *beside))),
        version=case.version,
        errors=errors,
        skip=skip,
    )


def _practice(profile: str) -> str:
    title = next((known.title for known in built_in() if known.name == profile and known.is_aside), "AutomationML")
    return f"{title} practice"


def _stands_alone(path: Path, errors: Sequence[str]) -> bool:
    result = run([path], Options())
    found = {finding.rule for finding in result.findings if finding.severity is Severity.ERROR}
    return found == set(errors) and result.verdict is not Verdict.INCOMPLETE


def _added(folder: Path, profiles: Sequence[str]) -> Iterator[Specimen]:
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
            errors = tuple(dict.fromkeys(f.rule for f in document.findings if _is_error(f, profiles)))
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
            is_added=True,
        )


def _is_error(finding: FindingRecord, profiles: Sequence[str]) -> bool:
    return finding.severity is Severity.ERROR or (finding.is_softened and catalogue()[finding.rule].profile in profiles)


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
