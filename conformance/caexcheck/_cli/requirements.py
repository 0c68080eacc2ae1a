"""caexcheck requirements"""

import argparse
import os
from pathlib import Path
from typing import TYPE_CHECKING

from .._model.errors import UsageError
from .._model.place import Place
from . import loading
from .output import write_new

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    summary = "write a file of requirements to fill in, for check --requirements"
    parser = commands.add_parser("requirements", help=summary, description=f"W{summary[1:]}.", allow_abbrev=False)
    parser.set_defaults(run=_run)
    parser.add_argument("--template", required=True, type=Path, metavar="FILE", help="a new .xlsx or .toml file")
    parser.add_argument(
        "--from", dest="library", metavar="LIBRARY", help="start from its roles and classes, and pin it"
    )
    loading.add_options(parser)


def _run(given: argparse.Namespace) -> int:
    from .._commands import template
    from .._pipeline.meaning import model_of

    path, suffix = given.template, given.template.suffix.lower()
    if suffix not in (".xlsx", ".toml"):
        raise UsageError(f"--template {path}: name a file that ends in .xlsx or .toml")
    if given.library == "-":
        raise UsageError("--from needs a file, since the template pins it")
    rows, library, paths = template.EXAMPLES, "", {}
    if given.library:
        members = loading.open_set(given.library, loading.options_of(given))
        rows, paths = template.rows_from(model_of(members)), template.paths_in(model_of(members))
        if not any(paths.values()):
            raise UsageError(f"--from {given.library}: it holds no role, class or interface class")
        library = _seen_from(path.parent, Place.of(members[0].label).file)
    write_new({path: template.as_toml(rows, library) if suffix == ".toml" else template.as_xlsx(rows, library, paths)})
    print(f"Wrote {path}. Fill it in, then run: caexcheck check DELIVERY --requirements {path}")
    return 0


def _seen_from(folder: Path, file: str) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # It lies on another drive.
        return Path(file).absolute().as_posix()
