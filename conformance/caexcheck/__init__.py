"""Conformance checker for CAEX (IEC 62424). The names in `__all__` are the whole public API."""

from ._api import assert_conforms, check
from ._errors import UsageError
from ._result import (
    DocumentResult,
    FileDigest,
    Finding,
    ProvisionResult,
    ProvisionStatus,
    Related,
    Result,
    Severity,
    Suppression,
    Tool,
    Verdict,
)
from ._version import __version__

__all__ = [
    "DocumentResult",
    "FileDigest",
    "Finding",
    "ProvisionResult",
    "ProvisionStatus",
    "Related",
    "Result",
    "Severity",
    "Suppression",
    "Tool",
    "UsageError",
    "Verdict",
    "__version__",
    "assert_conforms",
    "check",
]
