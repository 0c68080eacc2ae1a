"""Turns the arguments of the public functions into what the pipeline takes."""

import os
import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._options.options import Options

if TYPE_CHECKING:
    from .._load import Input

StrPath = str | os.PathLike[str]

IMPORTING = threading.Lock()
"""The stages load only when they are first used. Two threads that import one package can each see half of it."""


def words(given: str | Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def paths(given: StrPath | Iterable[StrPath]) -> tuple[Path, ...]:
    return (Path(given),) if isinstance(given, str | os.PathLike) else tuple(map(Path, given))


def sources(given: StrPath | bytes | Iterable[StrPath]) -> "Sequence[Path | Input]":
    from .._load import Input

    return [Input("<stdin>", data=given)] if isinstance(given, bytes) else paths(given)


def with_settings(options: Options, config: StrPath | None) -> Options:
    """What differs from the defaults goes before the settings."""
    if config is None:
        return options
    from .._options.settings import read

    stated = {name: value for name, value in vars(options).items() if value != getattr(Options(), name)}
    return replace(read(Path(config)), **stated)
