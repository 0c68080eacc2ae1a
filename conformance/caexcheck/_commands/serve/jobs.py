"""What a worker does for each route. Each calls the same functions as its command, inside the folder of one upload."""

import base64
import io
import json
import os
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

from ..._load import Loader, discover, looks_like_caex
from ..._load.container import holds_only_sheets, is_carried, may_carry_caex
from ..._load.files import fold, real
from ..._load.sheets import holds_parcel
from ..._model.errors import UsageError
from ..._model.kinds import SHEETS, Kind, kind_of
from ..._model.records import FixRunRecord, UpgradeRunRecord
from ..._options.limits import Limits
from ..._options.options import EVERY_PROFILE, Options
from ..._pipeline.run import run
from ..._requirements.files import holds_requirements, read
from ..._writers import facts, html, tables, terminal, text
from ..._writers.formats import content
from ..._writers.page_wording import without_commands
from ..certify import kit
from ..certify import report as certification_report
from ..certify.results import judge
from ..diff import report as diff_report
from ..diff.sides import compare_all, roots_of
from ..fix import fix
from ..fix import report as fix_report
from ..upgrade import report as upgrade_report
from ..upgrade import upgrade as upgraded_set

Names = Mapping[str, Sequence[str]]
"""For each field of the form, the files in the folder."""
Job = Callable[[Names, Mapping[str, str], Options], str]


def warm_up() -> None:
    for edition in ("3.0", "2.15"):
        run(kit.documents(edition)[:1], Options())


def inside(folder: Path, job: Job, names: Names, fields: Mapping[str, str], options: Options) -> bytes:
    with chdir(folder):
        return job(names, fields, options).encode()


def _inputs(names: Sequence[str]) -> list[Path]:
    """Documents are named one by one. With anything else among them, the folder is searched.

    What a search passes over is named too, if it holds CAEX: an archive, a file of another suffix, a hidden folder.
    """
    if not names:
        raise UsageError('no file was sent; use multipart/form-data with the field "files"')
    paths = list(map(Path, names))
    if len(paths) == 1 or all(len(path.parts) == 1 and (is_carried(path.name) or _holds_caex(path)) for path in paths):
        return paths
    searched = {source.path for source in discover([Path()], [real(Path())], Limits()).inputs}
    passed_over = [path for path in paths if path not in searched and (is_carried(path.name) or _holds_caex(path))]
    passed_over = [path for path in passed_over if not path.name.startswith("._") and _may_be_checked(path)]
    return [*([Path()] if searched or not passed_over else []), *passed_over]


def _holds_caex(path: Path) -> bool:
    if kind_of(path) is Kind.ZIP or (kind_of(path) is Kind.OTHER and zipfile.is_zipfile(path)):
        return may_carry_caex(path) or holds_only_sheets(path)
    return kind_of(path) in (Kind.XML, Kind.OTHER) and looks_like_caex(path)


def _may_be_checked(path: Path) -> bool:
    return kind_of(path) is not Kind.SHELL or may_carry_caex(path)


def _job(names: Names, options: Options, *, on_page: bool = True) -> tuple[list[Path], Options]:
    """The inputs, and the options that the other files stand for. People on the page cannot name any."""
    paths = list(map(Path, names["files"]))
    required = [path for path in paths if holds_requirements(path, options.limits)]
    if len(required) > 1:
        raise UsageError(f"{required[0]} and {required[1]} both hold requirements; give only one")
    if on_page or required:
        options = replace(options, loose=tuple(paths), requirements=next(iter(required), None))
    if on_page:
        options = replace(
            options, profiles=(*options.profiles, EVERY_PROFILE), dictionaries=_dictionaries(paths, options)
        )
    pinned = {fold(file.name) for path in required for file, _ in read(path, options.limits).libraries}
    rest = [path.as_posix() for path in paths if path not in required and fold(path.name) not in pinned]
    if required and not rest:
        raise UsageError(f"{required[0]} holds requirements; add the delivery that they are for")
    return _inputs(rest), options


def _dictionaries(paths: Sequence[Path], options: Options) -> tuple[Path, ...]:
    """One that comes with documents is for their values. The sheets of one folder are one dictionary."""
    if not any(is_carried(path.name) or kind_of(path) is Kind.XML for path in paths):
        return ()
    sheets = [path for path in paths if kind_of(path) in SHEETS and holds_parcel(path, options.limits)]
    return tuple(dict.fromkeys([*(path.parent for path in sheets), *filter(holds_only_sheets, paths)]))


def api_check(names: Names, _: Mapping[str, str], options: Options) -> str:
    return str(content("json", run(*_job(names, options, on_page=False)), fold=True))


def check(names: Names, _: Mapping[str, str], options: Options) -> str:
    result = run(*_job(names, replace(options, listings=True, tree=True)))
    fixes = [finding.fix.safe for finding in result.findings if finding.fix]
    reports: dict[str, object] = {
        "html": html.report(result, on_page=True),
        "tree": facts.tree(result.documents),
        "json": content("json", result),
        "csv": tables.csv(result),
    }
    reports["xlsx"] = base64.b64encode(tables.xlsx(result)).decode()
    is_old = any(own.caex_version == "2.15" for own in result.documents)
    is_mixed = any("caexcheck upgrade" in finding.hint for finding in result.findings)
    offers = {"safe": sum(fixes), "unsafe": len(fixes) - sum(fixes), "upgrade": is_old or is_mixed}
    return json.dumps(reports | offers | {"stem": _stem(names["files"])})


def _stem(names: Sequence[str]) -> str:
    """What an upload is named after: its one folder, or else its first document."""
    first = next((name for name in names if is_carried(name)), names[0])
    return Path(first).parts[0] if len(names) > 1 and "/" in first else Path(first).stem


def repair(names: Names, fields: Mapping[str, str], options: Options) -> str:
    fixed = fix(*_job(names, options), unsafe=fields.get("unsafe") == "true")
    summary = fix_report.summary(fixed, is_written=True, unsafe=fields.get("unsafe") == "true")
    return _changed(names, fixed, summary)


def upgrade(names: Names, _: Mapping[str, str], options: Options) -> str:
    upgraded = upgraded_set(*_job(names, options))
    return _changed(names, upgraded, upgrade_report.summary(upgraded, is_written=True, fold=False))


def _changed(names: Names, run: FixRunRecord | UpgradeRunRecord, summary: Iterable[terminal.Line]) -> str:
    name, data = _whole_set(names["files"], {file.path: file.content for file in run.files})
    lines = terminal.render([*map(terminal.plain, text.problems(run.result)), *summary]).splitlines()
    return json.dumps(
        {
            "summary": "\n".join(map(without_commands, lines)),
            "diff": terminal.render(fix_report.diff(run)),
            "name": name if run.files else None,
            "content": base64.b64encode(data).decode() if run.files else "",
        }
    )


def _whole_set(names: Sequence[str], changed: Mapping[str, bytes]) -> tuple[str, bytes]:
    """One file as it is, or else an archive of all that came, each under its own name."""
    files = {name: changed[name] if name in changed else Path(name).read_bytes() for name in names}
    return (Path(names[0]).name, files[names[0]]) if len(files) == 1 else (f"{_stem(names)}.zip", zipped(files))


def diff(names: Names, _: Mapping[str, str], options: Options) -> str:
    sides = []
    for side in ("old", "new"):
        if not (paths := list(map(Path, names[side]))):
            raise UsageError(f"the {side} export is missing")
        loader = Loader((), None, options.limits, confined=True, loose=paths)
        sides.append(roots_of(paths[0] if len(paths) == 1 else _top(paths), loader))
    comparison = compare_all(*sides)
    return json.dumps({"html": diff_report.as_html(comparison, on_page=True), "json": diff_report.as_json(comparison)})


def _top(paths: Sequence[Path]) -> Path:
    return Path(os.path.commonpath([path.parent for path in paths]))


def results(_: Names, fields: Mapping[str, str], options: Options) -> str:
    """What was dropped may be the kit, the folder with the exports, or the exports."""
    folder = Path()
    while len(entries := list(folder.iterdir())) == 1 and entries[0].is_dir() and entries[0].name != "exported":
        folder = entries[0]
    claims = [part for part in kit.PARTS if fields.get(part)]
    name, version = (fields.get(key) or None for key in ("name", "version"))
    certification = judge(folder, None, claims, name, version, options)
    return json.dumps({kind: certification_report.content(kind, certification) for kind in ("html", "json")})


def zipped(files: Mapping[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, held in files.items():
            archive.writestr(name, held)
    return data.getvalue()
