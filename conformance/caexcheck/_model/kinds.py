"""The kinds of input, and the suffixes by which their files are known."""

from enum import Enum
from pathlib import PurePath


class Kind(Enum):
    """A new kind gets its suffixes here, and its reader in `_load/loader.py`."""

    DOCUMENT = (".aml", ".caex")
    PACKAGE = (".amlx", ".mtp")
    SHELL = (".aasx",)
    """Of an Asset Administration Shell, which may or may not carry CAEX."""
    XML = (".xml",)
    """CAEX only if its root element says so."""
    ZIP = (".zip",)
    WORKBOOK = (".xlsx", ".xlsm", ".xls", ".ods")
    TEXT_SHEET = (".csv", ".tsv")
    OTHER = ()


ARCHIVES = (Kind.PACKAGE, Kind.SHELL, Kind.ZIP)
SHEETS = (Kind.WORKBOOK, Kind.TEXT_SHEET)
ALWAYS_CAEX = (Kind.DOCUMENT, Kind.PACKAGE, Kind.SHELL)
"""What is checked for its name alone, in a folder and inside an archive."""

_BY_SUFFIX = {suffix: kind for kind in Kind for suffix in kind.value}


def kind_of(name: str | PurePath) -> Kind:
    return _BY_SUFFIX.get(PurePath(name).suffix.lower(), Kind.OTHER)
