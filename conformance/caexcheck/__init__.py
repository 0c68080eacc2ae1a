"""Conformance checker for CAEX (IEC 62424). The names in `__all__` are the whole public API."""

from ._api.check import assert_conforms, check
from ._api.diff import assert_round_trip, diff
from ._api.fix import fix
from ._api.upgrade import upgrade
from ._distribution.version import __version__
from ._model.changes import Change, Comparison, Difference
from ._model.errors import UsageError
from ._model.fixing import FixedFile, FixResult
from ._model.repair import Fix
from ._model.result import (
    DocumentResult,
    FileDigest,
    Finding,
    ProfileResult,
    ProvisionResult,
    ProvisionStatus,
    Related,
    RequirementResult,
    Result,
    Severity,
    Suppression,
    Tool,
    Verdict,
)
from ._model.upgrading import UpgradedFile, UpgradeResult

__all__ = [
    "Change",
    "Comparison",
    "Difference",
    "DocumentResult",
    "FileDigest",
    "Finding",
    "Fix",
    "FixResult",
    "FixedFile",
    "ProfileResult",
    "ProvisionResult",
    "ProvisionStatus",
    "Related",
    "RequirementResult",
    "Result",
    "Severity",
    "Suppression",
    "Tool",
    "UpgradeResult",
    "UpgradedFile",
    "UsageError",
    "Verdict",
    "__version__",
    "assert_conforms",
    "assert_round_trip",
    "check",
    "diff",
    "fix",
    "upgrade",
]
