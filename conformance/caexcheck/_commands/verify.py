"""Checks the files of a stored report again, with its settings, and says what differs."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from .._model.errors import UsageError
from .._model.place import Place
from .._options.options import Options
from .._options.settings import as_table, from_table
from .._pipeline.run import cores, run
from .._policy import only_new
from .._writers import json_report
from .._writers.terminal import listing

_Report = dict[str, Any]
_SHOWN = 10
# Fields of report version 1. One that a later release adds is not compared, so that older reports still verify.
_OF_A_DOCUMENT = ("caex_version", "profiles", "exporters", "problems", "remarks")
_OF_A_FINDING = ("object", "clause", "hint", "related", "source", "default_severity")


class Verification(NamedTuple):
    differences: dict[str, list[str]]
    """In the inputs, the rules and the result."""
    statement: list[str]
    """What the report says, with whatever bears on its worth."""
    read: list[str]


def verify(path: Path) -> Verification:
    try:
        data = path.read_bytes()
        if data.lstrip().startswith(b"<"):
            raise UsageError(f"{path}: only a JSON report can be verified; ask for the one that was written with it")
        old = json.loads(data)
        if "certification_version" in old:
            return _certification(path, old)
        if old["report_version"] != json_report.REPORT_VERSION:
            raise UsageError(f"{path}: report_version {old['report_version']!r} is unknown to this caexcheck")
        if "<stdin>" in old["inputs"]:
            raise UsageError(f"{path}: standard input was checked, and cannot be read again")
        options = replace(from_table(dict(old["settings"]), path, Path()), engine=old["tool"]["engine"], jobs=cores())
        old.get("headline", {}).get("scope", {}).pop("Since", None)  # The earlier report changes no outcome.
        inputs = [Path(name) for name in old["inputs"]]
        before = _digests(old), _rules(old), _results(old)
    except OSError as error:
        raise UsageError(f"{path}: {str(error.strerror).lower()}") from None
    except UsageError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        cause = f"it lacks the key {error}" if isinstance(error, KeyError) else error
        raise UsageError(f'{path}: not a report of "caexcheck check --format json": {cause}') from None
    if not any(map(os.path.exists, inputs)):
        where = f"run verify in the folder where check was run, or put the files at {listing(map(str, inputs))}"
        raise UsageError(f"{path}: none of its inputs is here; {where}")
    result = run(inputs, options)
    new = json.loads(json_report.report(only_new(result) if "left_out" in old else result))
    if "headline" not in old:
        del new["headline"]
    differences = {
        "inputs": list(_changed_files(before[0], _digests(new))),
        "rules": [
            f"{name} was {was}, and is {_rules(new).get(name)}"
            for name, was in before[1].items()
            if _rules(new).get(name, was) != was
        ],
        "result": list(_changed_results(before[2], _results(new))),
    }
    read = [*_digests(new), *map(str, filter(None, (options.baseline, *options.rules, *options.schemas)))]
    return Verification(differences, list(_statement(old)), read)


def _statement(report: _Report) -> Iterator[str]:
    gate = "passes" if report["passed"] else "fails"
    if "headline" in report:
        yield " ".join(
            (f"The headline of the report is: {report['headline']['title']}.", *report["headline"]["reasons"])
        )
    version = report["tool"]["version"]
    yield f"On the standard alone, the report by caexcheck {version} says: {report['verdict']}. The gate {gate}."
    for document in report["documents"][:_SHOWN]:
        yield f"  {document['path']}: {document['verdict']} (SHA-256 {document['sha256']})"
    for file in report.get("requirement_files", ())[:1]:
        yield f"  by the requirements {file['path']} (SHA-256 {file['sha256']})"
    if len(report["documents"]) > _SHOWN:
        yield f"  and {len(report['documents']) - _SHOWN:,} more"
    usual = as_table(Options())
    chosen = {key: value for key, value in report["settings"].items() if usual.get(key) != value}
    yield "Its settings differ from the defaults:" if chosen else "It has the default settings."
    yield from (f"  {key} = {json.dumps(value, ensure_ascii=False)}" for key, value in chosen.items())
    if "schema" in chosen:
        yield "That schema stood in for ours. The verdict is only as good as that schema."


def _certification(path: Path, old: _Report) -> Verification:
    from .certify import report
    from .certify.results import judge

    if old["certification_version"] != report.CERTIFICATION_VERSION or "kit" not in old:
        raise UsageError(f'{path}: only the report of "certify --results" can be verified; run the tool again instead')
    kit, subject = old["kit"], old["subject"]
    again = judge(_kit_folder(path, kit), kit["caex_version"], kit["claimed"], kit_version=kit["kit_version"])
    both = old, json.loads(str(report.content("json", again)))
    files = ({file["path"]: file["sha256"] for file in one["kit"]["exports"]} for one in both)
    before, now = ({**one["tool"], "the kit": one["kit"]["sha256"]} for one in both)
    differences = {
        "inputs": list(_changed_files(*files)),
        "rules": [f"{name} was {was}, and is {now.get(name)}" for name, was in before.items() if now.get(name) != was],
        "result": list(_changed_results(*(_trials(one, has_aspects="aspects" in kit) for one in both))),
    }
    named, found = (f"{one['name']} {one['version']}".strip() for one in (subject, both[1]["subject"]))
    outcome = "passes" if old["passed"] else "does not pass"
    statement = [
        f"The report says: {named or 'an unnamed tool'} {outcome}. Claimed: {', '.join(kit['claimed']) or 'nothing'}."
    ]
    if named != found:
        statement.append(f"That name is the vendor's word: the exports name {found or 'no tool'}.")
    statement += [report.OLD_KIT] * (kit["kit_version"] == 1)
    statement += [f"The digest of the exports is {both[1]['kit']['exports_sha256']}."]
    statement += [f"Advice: {text}" for text in report.advice(again)]
    return Verification(differences, statement, [])


def _kit_folder(path: Path, kit: _Report) -> Path:
    """A report of the page cannot say where its exports lie, so they are sought near it and near the user."""
    from .certify.results import exports_folder

    if kit["kit_version"] not in (1, 2) or kit["caex_version"] not in ("3.0", "2.15"):
        raise UsageError(f"{path}: its kit is unknown to this caexcheck")
    near = [Path(kit["folder"]), path.parent / kit["folder"], path.parent, Path()]
    near += [inner for place in (path.parent, Path()) for inner in sorted(place.glob("*/"))]
    files = [(Place.of(file["path"]).file, file["sha256"]) for file in kit["exports"]]

    def likeness(folder: Path) -> tuple[int, int, bool]:
        held = [(exports_folder(folder) / name, sha256) for name, sha256 in files]
        held = [(file, sha256) for file, sha256 in held if os.path.isfile(file)]  # noqa: PTH113
        same = sum(hashlib.sha256(file.read_bytes()).hexdigest() == sha256 for file, sha256 in held)
        return same, len(held), exports_folder(folder) != folder

    # The folder "import" holds what an untouched export does.
    folder = max((place for place in near if place.name != "import"), key=likeness)
    if not any(likeness(folder)):
        raise UsageError(f'{path}: its exports are not here; put the report beside the folder "exported"')
    return folder


def _trials(report: _Report, *, has_aspects: bool) -> Counter[str]:
    trials = [trial for clause in report["clauses"] for trial in clause["trials"]]
    counts = ", ".join(f"{number} {status}" for status, number in report["counts"].items())
    claims = [f"the run {'passes' if report['passed'] else 'does not pass'}", counts]
    claims += [
        " ".join((f"{t['mode']} {t['case']}: {t['status']}.", *t["details"], *t.get("advice", ()))) for t in trials
    ]
    claims += [f"{provision['id']} is {provision['status']}" for provision in report["kit"]["provisions"]]
    if has_aspects:
        claims += [f"{aspect['name']}: {aspect['shows']}: {aspect['status']}" for aspect in report["kit"]["aspects"]]
        claims += [f"the digest of the exports is {report['kit']['exports_sha256']}"]
    return Counter([*claims, f"not claimed: {', '.join(report['kit']['unclaimed']) or 'nothing'}"])


def _digests(report: _Report) -> dict[str, str | None]:
    files = [file for d in report["documents"] for file in (d, *d["referenced"], *d["supplied"])]
    return {file["path"]: file["sha256"] for file in (*files, *report.get("requirement_files", ()))}


def _changed_files(old: dict[str, str | None], new: dict[str, str | None]) -> Iterator[str]:
    for name in old | new:
        if old.get(name) != new.get(name):
            change = "is new" if not old.get(name) else "has changed" if new.get(name) else "is gone"
            yield f"{name} {change}"


def _rules(report: _Report) -> dict[str, str]:
    schemas = {d["schema"]["path"]: d["schema"]["sha256"] for d in report["documents"] if d["schema"]}
    return {
        "the version of caexcheck": report["tool"]["version"],
        "the rule set": report["tool"]["ruleset_sha256"],
        **schemas,
    }


def _results(report: _Report) -> Counter[str]:
    """All that a report claims, as lines."""
    claims = [f"the verdict is {report['verdict']}", f"the gate {'passes' if report['passed'] else 'fails'}"]
    details = [f"the headline is {json.dumps(report['headline'])}"] if "headline" in report else []
    for own in report.get("requirements", ()):
        claims.append(
            f"the requirement {own['id']} is {own['status']}: {own['matched']} matched, {own['failed']} failed"
        )
        details.append(f"the requirement {own['id']} has {json.dumps(own)}")
    for document in report["documents"]:
        claims.append(f"{document['path']} is {document['verdict']}")
        claims += [
            f"{document['path']}: {provision['id']} is {provision['status']}" for provision in document["provisions"]
        ]
        claims += [f"{document['path']}: {name} is {json.dumps(document[name])}" for name in _OF_A_DOCUMENT]
        for f in document["findings"]:
            head = f"{f['file']}:{f['line']}:{f['column']}: {f['severity']}[{f['rule']}]"
            accepted = f" ({f['suppression']['kind']}: {f['suppression']['reason']})" if f["suppression"] else ""
            claims.append(f"{head} {f['message']}{accepted}")
            details.append(f"{head} has {json.dumps({name: f[name] for name in _OF_A_FINDING})}")
    return Counter(claims + details)


def _changed_results(old: Counter[str], new: Counter[str]) -> Iterator[str]:
    for label, claims in (("recorded", list(old - new)), ("now", list(new - old))):
        yield from (f"{label}: {claim}" for claim in claims[:_SHOWN])
        if len(claims) > _SHOWN:
            yield f"{label}: {len(claims) - _SHOWN:,} more"
