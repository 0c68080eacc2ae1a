"""Turns the arguments of the public functions into what the pipeline takes."""

import os
import threading
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._options.options import Options

if TYPE_CHECKING:
    from .._load import Input

StrPath = str | os.PathLike[str]

_WORDS = ("profiles", "select", "ignore")
_PATHS = ("libs", "schema", "rules", "dictionaries")
_PATH = ("root", "baseline", "config", "requirements", "since")

IMPORTING = threading.Lock()
"""The stages load only when they are first used. Two threads that import one package can each see half of it."""


def words(given: str | Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def paths(given: StrPath | Iterable[StrPath]) -> tuple[Path, ...]:
    return (Path(given),) if isinstance(given, str | os.PathLike) else tuple(map(Path, given))


def sources(given: StrPath | bytes | Iterable[StrPath]) -> "Sequence[Path | Input]":
    from .._load import Input

    return [Input("<stdin>", data=given)] if isinstance(given, bytes) else paths(given)


def options_of(keywords: Mapping[str, Any]) -> Options:
    """From the keywords of a public function, with `config` among them."""
    from .._options.combining import combined

    stated = {name: value for name, value in keywords.items() if value is not None}
    for names, convert in ((_WORDS, words), (_PATHS, paths), (_PATH, Path)):
        stated |= {name: convert(stated[name]) for name in names if name in stated}
    stated["schemas"] = stated.pop("schema", None)
    return combined(stated.pop("config", None), stated)
