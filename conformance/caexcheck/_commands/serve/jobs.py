"""What a worker does for each route. Each calls the same functions as its command, inside the folder of one upload."""

import base64
import io
import json
import zipfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

from ..._distribution.data import KIT
from ..._load import Input, Loader
from ..._load.container import is_carried
from ..._model.errors import UsageError
from ..._model.kinds import Kind, kind_of
from ..._options.options import Options
from ..._pipeline.run import run
from ..._writers import terminal, text
from ..._writers.formats import content
from ..certify import kit
from ..certify import report as certification_report
from ..certify.results import judge
from ..diff import compare
from ..diff import report as diff_report
from ..fix import fix
from ..fix import report as fix_report

Names = Mapping[str, Sequence[str]]
"""For each field of the form, the files in the folder."""
Job = Callable[[Names, Mapping[str, str], Options], str]


def warm_up() -> None:
    for edition in ("3.0", "2.15"):
        run([KIT / edition / "1-attributes.aml"], Options())


def inside(folder: Path, job: Job, names: Names, fields: Mapping[str, str], options: Options) -> bytes:
    with chdir(folder):
        return job(names, fields, options).encode()


def _inputs(names: Sequence[str]) -> list[Path]:
    """Documents are named one by one. With anything else among them, the folder is searched."""
    if not names:
        raise UsageError('no file was sent; use multipart/form-data with the field "files"')
    archives = [Path(name) for name in names if kind_of(name) is Kind.ZIP and "/" not in name]
    if len(names) == 1 or all("/" not in name and (is_carried(name) or Path(name) in archives) for name in names):
        return list(map(Path, names))
    return [Path(), *archives]


def api_check(names: Names, _: Mapping[str, str], options: Options) -> str:
    return str(content("json", run(_inputs(names["files"]), options), fold=True))


def check(names: Names, _: Mapping[str, str], options: Options) -> str:
    result = run(_inputs(names["files"]), replace(options, listings=True))
    fixes = [finding.fix.safe for finding in result.findings if finding.fix]
    reports = {name: content(name, result, fold=True) for name in ("html", "json")}
    return json.dumps(reports | {"safe": sum(fixes), "unsafe": len(fixes) - sum(fixes)})


def repair(names: Names, fields: Mapping[str, str], options: Options) -> str:
    unsafe = fields.get("unsafe") == "true"
    fixed = fix(_inputs(names["files"]), options, unsafe=unsafe)
    files = {file.path: file.content for file in fixed.files}
    name, data = next(iter(files.items())) if len(files) == 1 else ("repaired.zip", zipped(files))
    lines = [
        *map(terminal.plain, text.problems(fixed.result)),
        *fix_report.summary(fixed, is_written=True, unsafe=True),
    ]
    return json.dumps(
        {
            "summary": terminal.render(lines),
            "diff": terminal.render(fix_report.diff(fixed)),
            "name": Path(name).name if files else None,
            "content": base64.b64encode(data).decode(),
        }
    )


def diff(names: Names, _: Mapping[str, str], options: Options) -> str:
    """Of several files on one side, the export is the one that refers to most."""
    loader, sets = Loader((), None, options.limits, confined=True), []
    for side in ("old", "new"):
        own = [name for name in names[side] if is_carried(name) or len(names[side]) == 1]
        if not own:
            raise UsageError(f"the {side} export is missing")
        sets.append(max((loader.open(Input(name, Path(name))) for name in own), key=len))
    comparison = compare(*sets)
    return json.dumps({"html": diff_report.as_html(comparison), "json": diff_report.as_json(comparison)})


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
