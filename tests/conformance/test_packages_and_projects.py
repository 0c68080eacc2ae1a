"""The profiles mtp and apc: on generated files, on files of real tools, and at the gate."""

import json
import re
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import caexcheck
from caexcheck._catalogue import catalogue
from caexgen import strategies
from caexgen._cli import main
from corpus import FIXTURES, examples, public_files

# Counted by a separate prototype. It reports each item, channel and fault by itself, where we sum up one cause.
KNOWN = {
    "mtp/simatic-4.1-manifest-2.0.aml": "",
    "mtp/simatic-4.1-manifest-1.1.aml": "",
    "mtp/phoenix-1.2.2-inside.aasx": "",
    "mtp/wago-dosiermodul-1.0.3.zip": "1 version-undeclared 1 attribute-missing 21 tagname-missing 1 picture-refid",
    "mtp/wago-mixing-edited.zip": "37 attribute-missing 1 scale-reversed",
    "mtp/wago-biofeed-1.4.1.zip": "1 version-undeclared 22 node-shared 47 attribute-missing "
    "22 tagname-duplicate 3 picture-refid",
    "mtp/prestandard-three-files.zip": "1 root",
    "mtp/tud-huber-v14.zip": "1 version-undeclared 8 link-unbound 6 node-shared 3 attribute-missing "
    "3 tagname-missing 1 picture-refid",
    "mtp/p2olab-testpea.zip": "1 endpoint-loopback",
    "apc/tia-v17-sample-device.aml": "",
    "automationml/ARAPCExample.aml": "1 channel-invalid 1 channel-duplicate",
}
SIMATIC, TIA = "mtp/simatic-4.1-manifest-1.1.aml", "apc/tia-v17-sample-device.aml"


def own_findings(result):
    return [finding for finding in result.findings if finding.rule.startswith(("mtp-", "apc-"))]


def checked(sample):
    with tempfile.TemporaryDirectory() as folder:
        return caexcheck.check(sample.write(folder), profiles=sample.profile)


def test_every_error_rule_has_a_mutation():
    errors = {rule.id for rule in catalogue().values() if rule.profile in ("mtp", "apc") and rule.severity == "error"}
    assert {*strategies.PACKAGE_RULES, *strategies.PROJECT_RULES} == errors


@examples(20)
@given(strategies.packages() | strategies.projects())
def test_valid_sample_has_no_finding_of_its_profile(sample):
    result = checked(sample)
    assert (own_findings(result), result.verdict, result.passed) == ([], "conformant", True)


@pytest.mark.parametrize("rule", strategies.PACKAGE_RULES + strategies.PROJECT_RULES)
@examples(3)
@given(data=st.data())
def test_faulty_sample_has_exactly_its_error(rule, data):
    sample = data.draw((strategies.faulty_packages if rule.startswith("mtp") else strategies.faulty_projects)(rule))
    errors = [f for f in checked(sample).findings if f.severity == "error"]
    assert [(f.rule, f.line) for f in errors] == [(rule, sample.fault.line)]
    assert errors[0].file.endswith(sample.fault.file)


@pytest.mark.parametrize("name", KNOWN)
def test_known_answers(name):
    found = Counter(finding.rule[4:] for finding in own_findings(caexcheck.check(public_files() / name)))
    assert found == {rule: int(number) for number, rule in re.findall(r"(\d+) (\S+)", KNOWN[name])}


@pytest.mark.parametrize(
    ("name", "before", "value", "rule"),
    [
        (SIMATIC, '"Endpoint"', "plc:4840", "mtp-endpoint-invalid"),
        (SIMATIC, '"Namespace"', "", "mtp-item-incomplete"),
        (SIMATIC, '"Access"', "7", "mtp-access-invalid"),
        (SIMATIC, '"ProcedureID"', "0", "mtp-procedure-id"),
        (SIMATIC, '"AspectRef"', "Elsewhere", "mtp-aspect-unresolved"),
        (SIMATIC, '"StateCur"', "c0ffee00-0000-4000-8000-000000000001", "mtp-link-dangling"),
        (SIMATIC, '"RefID"', "c0ffee00-0000-4000-8000-000000000001", "mtp-refid-dangling"),
        (TIA, '"FirmwareVersion"', "", "apc-firmware-empty"),
        (TIA, '"NetworkAddress"', "192.168.0.300", "apc-ip-invalid"),
        (TIA, r'"\[M11\].*?"PositionNumber"', "1", "apc-position-clash"),
        (TIA, '"AI 2_1".*?"StartAddress"', "1", "apc-address-overlap"),
        (TIA, '"Channel_DI_3".*?"Number"', "2", "apc-channel-duplicate"),
        (TIA, '"BCL248i".*?"TypeIdentifier"', "", "apc-type-missing"),
    ],
)
def test_fault_planted_in_a_real_file_is_found(name, before, value, rule):
    text = (public_files() / name).read_text(encoding="utf-8-sig")
    planted = re.sub(f"(Name={before}.*?<Value>)[^<]*", rf"\g<1>{value}", text, count=1, flags=re.DOTALL)
    found = own_findings(caexcheck.check(planted.encode(), profiles=rule[:3]))
    assert [finding.rule for finding in found if finding.severity == "error"] == [rule]


@pytest.mark.parametrize("case", ["mtp/mtp-refid-dangling/fail-service.aml", "apc/apc-type-missing/fail-module.aml"])
def test_errors_fail_the_gate_only_if_the_profile_is_named(case):
    alone, named = (caexcheck.check(FIXTURES / case, profiles=profiles) for profiles in ((), case[:3]))
    assert [(r.verdict, r.passed, r.findings[0].severity) for r in (alone, named)] == [
        ("conformant", True, "warning"),
        ("conformant", False, "error"),
    ]
    assert {(p.verdict, p.errors) for r in (alone, named) for p in r.documents[0].profile_results} == {
        ("nonconformant", 1)
    }


@pytest.mark.parametrize("name", ["text", "json", "html", "markdown"])
def test_report_shows_the_generation(cli, name):
    out = cli("check", FIXTURES / "mtp/mtp-root/pass-smallest.aml", "--format", name).out
    assert "generation 1.1" in (
        json.loads(out)["documents"][0]["profile_results"][0]["generation"] if name == "json" else out
    )


@pytest.mark.parametrize(
    ("case", "role"),
    [
        ("apc/apc-tag-channel-kind/fail-width.aml", "warning"),
        ("apc/apc-tag-channel-kind/fail-direction.aml", "error"),
        ("mtp/mtp-communication-set/fail-no-server.aml", "warning"),
        ("mtp/mtp-communication-set/fail-absent.aml", "error"),
    ],
)
def test_milder_case_is_a_warning(case, role):
    assert {finding.severity for finding in caexcheck.check(FIXTURES / case, profiles=case[:3]).findings} == {role}


def test_named_profile_says_that_a_file_is_none_of_its_own():
    result = caexcheck.check(
        FIXTURES / "automationml/aml-cardinality-reversed/fail-in-class.aml", profiles=["mtp", "apc"]
    )
    assert {finding.rule for finding in own_findings(result)} == {"mtp-root", "apc-project-count"}


def test_generated_package_is_an_archive_with_its_manifest(folder):
    assert main(["invalid", "--rule", "mtp-root", "--count", "1", "--output", "out"]) == 0
    [case] = json.loads(Path("out/manifest.json").read_text())["cases"]
    assert (case["profile"], "Manifest.aml" in zipfile.ZipFile(f"out/{case['path']}").namelist()) == ("mtp", True)
