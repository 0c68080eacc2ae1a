"""Runs cases of the conformance corpus."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from caexcheck._api.check import _run as record_of
from caexcheck._catalogue.corpus import Case, cases
from caexcheck._commands.diff import compare
from caexcheck._load import Input, Loader
from caexcheck._options.limits import Limits

ROOT = Path(__file__).resolve().parent.parent
FIXTURES = ROOT / "fixtures"
SCALE = int(os.environ.get("CAEXCHECK_SCALE", "1"))
CASES = [case.path for case in cases()]
STOCK_PYSCHEMATRON = """
import sys, pathlib, pyschematron
svrl = pyschematron.validate_document(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2])).get_svrl()
print(*(failure.get("id") for failure in svrl.iter("{*}failed-assert")))
"""

each_case = pytest.mark.parametrize("case", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")


def examples(number):
    quiet = list(HealthCheck)
    return settings(
        max_examples=number * SCALE, derandomize=True, database=None, deadline=None, suppress_health_check=quiet
    )


def check(case, **options):
    """Its record, which holds more than users see."""
    case = Case(case)
    stated = {"profiles": case.stated("profile"), "libs": case.paths("lib"), "dictionaries": case.paths("dictionary")}
    stated["designation_pattern"] = next(iter(case.stated("pattern")), None)
    stated["requirements"] = next(iter(case.paths("requirements")), None)
    document = record_of(case.path, **stated, **options).documents[-1]
    assert document.problems == ()
    return document


def old_export(case):
    return Case(case).paths("old")


def diff(old, new, libs=()):
    return compare(*(Loader(libs, None, Limits()).open(Input(str(path), path)) for path in (old, new)))


def expected(case):
    return Case(case).expected()


def reported(document):
    return sorted((Path(finding.file).name, finding.line, finding.rule) for finding in document.findings)


def public_files():
    """Files of real tools and the official schemas. They are not ours to ship, so tests that need them skip."""
    folder = Path(os.environ.get("CAEXCHECK_CORPUS", ROOT.parent / "shared" / "corpus"))
    if not folder.is_dir():
        pytest.skip("set CAEXCHECK_CORPUS to the folder of public files")
    return folder
