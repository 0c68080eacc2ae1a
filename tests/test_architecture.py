"""Data moves left to right, and the public surface is what we mean it to be."""

import re
import subprocess
import sys

import pytest

import caexcheck
from corpus import ROOT

STAGES = [
    "_load",
    "_schema",
    "_rules",
    "_locate",
    "_parcel",
    "_policy",
    "_sheet_pipeline",
    "_pipeline",
    "_workers",
    "_run",
    "_certify",
    "_writers",
    "_verify",
    "_cli",
]
PACKAGE = ROOT / "conformance" / "caexcheck"


@pytest.mark.parametrize("stage", STAGES[:-1])
def test_stage_imports_nothing_from_a_later_one(stage):
    files = [*PACKAGE.glob(f"{stage}.py"), *PACKAGE.glob(f"{stage}/*.py")]
    imports = " ".join(line for path in files for line in re.findall(r"from \..*", path.read_text(encoding="utf-8")))
    assert files
    assert set(re.findall(r"\b_\w+", imports)).isdisjoint(STAGES[STAGES.index(stage) + 1 :])


def test_only_the_documented_names_are_public():
    assert {name for name in dir(caexcheck) if name[0].isalpha()} == set(caexcheck.__all__) - {"__version__"}


def test_help_loads_no_engine():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "caexcheck", "--help"], capture_output=True, text=True, check=True
    )
    assert "check" in run.stdout
    assert not re.search(r"\b(saxonche|lxml|xmlschema|rich)\b", run.stderr)
