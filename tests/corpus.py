"""Reads the conformance corpus. fixtures/README.md describes the comments that this looks for."""

import os
import re
from pathlib import Path

import pytest

import caexcheck
from caexcheck._diff import compare
from caexcheck._load import Input, Loader

ROOT = Path(__file__).resolve().parent.parent
FIXTURES = ROOT / "fixtures"
CASES = sorted(FIXTURES.glob("*/*/*.aml"))

each_case = pytest.mark.parametrize("case", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")


def check(case, **options):
    text = case.read_text(encoding="utf-8")
    folders = re.findall(r"<!-- lib: (.*?) -->", text)
    options["profiles"] = re.findall(r"<!-- profile: (.*?) -->", text)
    options["designation_pattern"] = next(iter(re.findall(r"<!-- pattern: (.*?) -->", text)), None)
    [document] = caexcheck.check(case, libs=[case.parent / folder for folder in folders], **options).documents
    assert document.problems == ()
    return document


def old_export(case):
    return [case.parent / name for name in re.findall(r"<!-- old: (.*?) -->", case.read_text(encoding="utf-8"))]


def diff(old, new, libs=()):
    return compare(*(Loader(libs, None).open(Input(str(path), path)) for path in (old, new)))


def files_of(case):
    """The case, its old export and the files that they reference, found without the loader."""
    found = [case, *old_export(case)]
    for path in found:
        for written in re.findall(r'<ExternalReference Path="([^"]+)"', path.read_text(encoding="utf-8")):
            other = (path.parent / written.replace("\\", "/").lower()).resolve()
            if other.is_file() and other not in found:
                found.append(other)
    return found


def expected(case):
    return sorted(
        (path.name, number, rule)
        for path in files_of(case)
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        for rules in re.findall(r"<!-- expect: (.*?) -->", line)
        for rule in rules.split()
    )


def reported(document):
    return sorted((Path(finding.file).name, finding.line, finding.rule) for finding in document.findings)


def public_files():
    """Files of real tools and the official schemas. They are not ours to ship, so tests that need them skip."""
    folder = Path(os.environ.get("CAEXCHECK_CORPUS", ROOT.parent / "shared" / "corpus"))
    if not folder.is_dir():
        pytest.skip("set CAEXCHECK_CORPUS to the folder of public files")
    return folder
