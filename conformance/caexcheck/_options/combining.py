"""How what a user states for one run combines with the settings file. The command and the functions share this."""

import os
from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from .._model.errors import UsageError
from . import settings
from .limits import Limits
from .options import Options

_ADDED = {"profiles", "ignore", "schemas", "rules", "dictionaries"}
"""These add to the settings, and `libs` go before those of the settings. All others take their place."""
_LIMITS = {limit.name for limit in fields(Limits)}


def combined(config: Path | None, stated: Mapping[str, Any]) -> Options:
    """`stated` has fields of Options and of Limits. None and an empty tuple mean that one is not stated."""
    options = _read(config) if config else Options()
    changes: dict[str, Any] = {}
    for name, value in stated.items():
        if value is None or value == ():
            continue
        if name in _LIMITS:
            changes["limits"] = replace(changes.get("limits", options.limits), **{name: value})
        elif name == "libs":
            changes[name] = (*value, *options.libs)
        else:
            changes[name] = tuple(dict.fromkeys((*getattr(options, name), *value))) if name in _ADDED else value
    return replace(options, **changes)


def _read(config: Path) -> Options:
    options = settings.read(config)
    for path in (*options.libs, *options.dictionaries, *options.rules, *options.schemas, *filter(None, [options.root])):
        if not os.path.exists(path):  # noqa: PTH110 - Path.exists raises for a name that is too long
            raise UsageError(f"{config}: {path}: no such file or folder")
    return options
