"""Settings from caexcheck.toml or [tool.caexcheck] in pyproject.toml."""

import os
import tomllib
from dataclasses import asdict
from datetime import date, datetime
from pathlib import Path
from typing import Any

from .._model.errors import UsageError, unknown
from .limits import Limits, size
from .options import Options, Waiver

FORMAT_VERSION = 1

# Each key, with the field of Options that it sets and the kind of value that it takes.
_KEYS = {
    "designation-pattern": ("designation_pattern", "text"),
    "fail-on": ("fail_on", "text"),
    "profiles": ("profiles", "texts"),
    "select": ("select", "texts"),
    "ignore": ("ignore", "texts"),
    "libs": ("libs", "paths"),
    "root": ("root", "path"),
    "rules": ("rules", "paths"),
    "schema": ("schemas", "paths"),
    "dictionaries": ("dictionaries", "paths"),
    "baseline": ("baseline", "path"),
    "requirements": ("requirements", "path"),
}
_LIMITS = ("max-size", "max-depth", "max-files")


def find(start: Path) -> Path | None:
    """The nearest settings file at or above a folder."""
    for folder in (start, *start.parents):
        own, shared = folder / "caexcheck.toml", folder / "pyproject.toml"
        if own.is_file():
            return own
        # Another tool's broken pyproject.toml is not ours to complain of.
        if shared.is_file() and b"caexcheck" in shared.read_bytes() and _table(shared) is not None:
            return shared
    return None


def read(path: Path) -> Options:
    table = _table(path)
    if table is None:
        raise UsageError(f"{path}: there is no [tool.caexcheck] table")
    return from_table(table, path, path.parent)


def from_table(table: dict[str, Any], path: Path, folder: Path) -> Options:
    """Messages name `path`, and relative paths start at `folder`."""
    version = table.pop("version", FORMAT_VERSION)
    if version != FORMAT_VERSION:
        raise UsageError(f"{path}: version = {version!r} is unknown; this caexcheck reads version {FORMAT_VERSION}")
    values: dict[str, Any] = {"limits": _limits(path, {key: table.pop(key) for key in _LIMITS if key in table})}
    values["severities"] = _severities(path, table.pop("severity", {}))
    values["timeout"] = table.pop("timeout", None)
    if type(values["timeout"]) not in (int, float, type(None)):
        raise UsageError(f'{path}: "timeout" must be a number of seconds')
    waivers = table.pop("waivers", [])
    if not isinstance(waivers, list) or not all(isinstance(waiver, dict) for waiver in waivers):
        raise UsageError(f"{path}: write each waiver as a [[waivers]] table")
    values["waivers"] = tuple(_waiver(f"{path}: waiver {n}", waiver, folder) for n, waiver in enumerate(waivers, 1))
    for key, value in table.items():
        if key not in _KEYS:
            raise UsageError(
                f"{path}: {unknown('key', key, ['version', 'severity', 'waivers', 'timeout', *_KEYS, *_LIMITS])}"
            )
        field, kind = _KEYS[key]
        several = kind.endswith("s")
        items = value if several and isinstance(value, list) else [value]
        if not all(isinstance(item, str) for item in items):
            raise UsageError(f'{path}: "{key}" must be {"a list of strings" if several else "a string"}')
        converted = [_beside(folder, item) if kind.startswith("path") else item for item in items]
        values[field] = tuple(converted) if several else converted[0]
    return Options(**values)


def as_table(options: Options) -> dict[str, Any]:
    """What `from_table` turns back into these options. Only JSON's types are used, and unset keys are left out."""
    table: dict[str, Any] = {"version": FORMAT_VERSION}
    for key, (field, kind) in _KEYS.items():
        value = getattr(options, field)
        items = [
            Path(item).as_posix() if kind.startswith("path") else item
            for item in (value if kind.endswith("s") else [value])
            if item is not None
        ]
        table[key] = items if kind.endswith("s") else next(iter(items), None)
    table |= {key: getattr(options.limits, key.replace("-", "_")) for key in _LIMITS}
    table["timeout"] = options.timeout
    table["severity"] = dict(options.severities)
    table["waivers"] = [
        {key: str(value) for key, value in asdict(w).items() if value is not None} for w in options.waivers
    ]
    return {key: value for key, value in table.items() if value}


def _severities(path: Path, given: object) -> tuple[tuple[str, str], ...]:
    demand = f'{path}: [severity] gives each rule one of "error", "warning" and "note"'
    if not isinstance(given, dict):
        raise UsageError(demand)
    for key, value in given.items():
        if value not in ("error", "warning", "note"):
            raise UsageError(f'{demand}; "{key}" has none, and other settings must stand above the table')
    return tuple(given.items())


def _waiver(place: str, given: dict[str, Any], folder: Path) -> Waiver:
    known = ("rule", "reason", "file", "object", "expires")
    for key in sorted(given.keys() - set(known)):
        raise UsageError(f"{place}: {unknown('key', key, known)}")
    texts = {key: value for key, value in given.items() if key != "expires"}
    for key in dict.fromkeys(("rule", "reason", *texts)):
        if not isinstance(texts.get(key), str) or not texts[key].strip():
            raise UsageError(f'{place} needs a text for "{key}"')
    if "file" in texts:
        texts["file"] = Path(_from_here(folder), texts["file"].replace("\\", "/")).as_posix()
    expires = given.get("expires")
    try:
        day = (
            expires.date()
            if isinstance(expires, datetime)
            else None
            if expires is None
            else date.fromisoformat(str(expires))
        )
    except ValueError:
        raise UsageError(f'{place}: "expires" is a date such as 2030-12-31') from None
    return Waiver(**texts, expires=day)


def _from_here(folder: Path) -> str:
    try:
        return os.path.relpath(folder)
    except ValueError:  # It lies on another drive.
        return str(folder)


def _limits(path: Path, given: dict[str, Any]) -> Limits:
    try:
        if isinstance(given.get("max-size"), str):
            given["max-size"] = size(given["max-size"])
        return Limits(**{key.replace("-", "_"): value for key, value in given.items()})
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None


def _beside(folder: Path, written: str) -> Path:
    """Relative to the settings file; short where it can be, since reports show it."""
    path = folder / written.replace("\\", "/")
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _table(path: Path) -> dict[str, Any] | None:
    try:
        data = path.read_bytes()
        content = tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except OSError as error:
        raise UsageError(f"{path}: {str(error.strerror).lower()}") from None
    except UnicodeDecodeError:
        raise UsageError(f"{path}: not UTF-8, which TOML demands") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        advice = "; write a pattern in single quotes" if "Unescaped '\\'" in str(error) else ""
        raise UsageError(f"{path}: not valid TOML: {error}{advice}") from None
    tools = content.get("tool")
    if (
        isinstance(tools, dict)
        and isinstance(tools.get("caexcheck"), dict)
        and (path.name == "pyproject.toml" or len(content) == 1)
    ):
        return dict(tools["caexcheck"])
    return None if path.name == "pyproject.toml" else content
