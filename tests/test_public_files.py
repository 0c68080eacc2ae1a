"""Files that real tools wrote give the answers that a separate reading of the rules counted."""

from collections import Counter

import pytest

import caexcheck
from corpus import public_files

KNOWN_ERRORS = {
    "equinor/NorsokSCDLibrary.aml": {"schema-element-missing": 1, "library-version-missing": 8},
    "mtp/2026-05-18-HC30_Stirring_V8.aml": {"source-info-empty": 1, "value-type-mismatch": 2},
    "mtp/2025-11-10-HC20-Zenon v1.0.0.aml": {
        "value-type-mismatch": 13,
        "datatype-unknown": 1,
        "library-version-missing": 1,
    },
    "devices/template-caex-30.aml": {"datatype-unknown": 1, "path-unresolved": 2},
    "automationml/ARAPCAllClassLibsV_1_2_1.aml": {"xml-malformed": 1},
}


@pytest.mark.parametrize("name", KNOWN_ERRORS)
def test_known_answers(name):
    counts = Counter(finding.rule for finding in caexcheck.check(public_files() / name).findings)
    assert {rule: counts[rule] for rule in KNOWN_ERRORS[name]} == KNOWN_ERRORS[name]
