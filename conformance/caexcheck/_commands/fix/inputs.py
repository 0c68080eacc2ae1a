"""The inputs of a command that changes files."""

import os
import stat
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..._load import Input
from ..._load.files import native, real
from ..._locate.fixes import essence
from ..._model.errors import Refusal
from ..._options.options import Options


def prepared(inputs: Sequence[Input], options: Options) -> list[Input]:
    return list(_twins_marked([_drained(source, options) for source in _once_each(inputs)], options))


def is_pipe(source: Path | Input) -> bool:
    path = source.path if isinstance(source, Input) else source
    try:
        return not path or stat.S_IFMT(native(path).stat().st_mode) in (stat.S_IFIFO, stat.S_IFCHR, stat.S_IFSOCK)
    except (OSError, ValueError):
        return False


def _drained(source: Input, options: Options) -> Input:
    """A pipe can be read only once."""
    try:
        return Input(source.label, data=source.read(options.limits)) if source.path and is_pipe(source) else source
    except Refusal as refusal:
        return replace(source, problem=str(refusal))


def _once_each(inputs: Sequence[Input]) -> list[Input]:
    """A file that is reached through a link too is changed once, under its own name."""
    chosen: dict[object, Input] = {}
    for number, source in enumerate(inputs):
        key = real(source.path) if source.path else number
        if key not in chosen or is_link(chosen[key].label):
            chosen[key] = source
    return list(chosen.values())


def is_link(label: str) -> bool:
    return os.path.islink(label)  # noqa: PTH114 - Path.is_symlink raises for a name that is too long


def _twins_marked(inputs: Sequence[Input], options: Options) -> Iterator[Input]:
    """Files with one name and one content would get the same made-up IDs."""
    names = Counter(source.path.name for source in inputs if source.path)
    seen: Counter[tuple[str, str]] = Counter()
    for source in inputs:
        twins = 0
        if source.path and names[source.path.name] > 1:
            with suppress(Refusal):
                key = source.path.name, essence(source.read(options.limits))
                twins, seen[key] = seen[key], seen[key] + 1
        yield replace(source, twins=twins)
