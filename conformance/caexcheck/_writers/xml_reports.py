"""JUnit XML and SVRL."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lxml import etree

from .._model.records import DocumentRecord, RunRecord
from .._policy import fails
from .outcomes import described
from .priority import ranked
from .terminal import count, printable
from .text import problems

_SVRL = "{http://purl.oclc.org/dsdl/svrl}"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_TAGS = {"failed": "failure", "errored": "error", "skipped": "skipped"}


class TestCase(NamedTuple):
    name: str
    status: str
    message: str = ""
    detail: str = ""


def _add(parent: etree._Element, tag: str, text: str = "", /, **attributes: object) -> etree._Element:
    def legal(value: object) -> str:
        return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], str(value))

    element = etree.SubElement(parent, tag, {name: legal(value) for name, value in attributes.items()})
    element.text = legal(text) or None
    return element


def _serialised(root: etree._Element) -> str:
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="unicode", pretty_print=True)


def junit_of(suites: Mapping[str, Iterable[TestCase]]) -> str:
    root = etree.Element("testsuites", name="caexcheck")
    for name, cases in suites.items():
        suite = _add(root, "testsuite", name=name)
        for case in cases:
            test = _add(suite, "testcase", classname=name, name=case.name)
            if case.status in _TAGS:
                _add(test, _TAGS[case.status], case.detail, message=case.message)
            elif case.detail:
                _add(test, "system-out", case.detail)
    for counted in (root, *root):
        for attribute, tag in (
            ("tests", "testcase"),
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        ):
            counted.set(attribute, str(sum(1 for _ in counted.iter(tag))))
    return _serialised(root)


def junit(result: RunRecord) -> str:
    """A suite for each input, and a test for each rule with findings. A test fails exactly if it fails the gate."""
    suites = {document.path: _tests(document, result.settings["fail-on"]) for document in result.documents}
    if result.problems:
        suites["caexcheck"] = [TestCase("inputs", "errored", printable(problem)) for problem in result.problems]
    return junit_of(suites)


def _tests(document: DocumentRecord, fail_on: str) -> list[TestCase]:
    tests = [
        TestCase(
            "examined",
            "errored" if document.problems else "passed",
            "; ".join(document.problems),
            f"Verdict: {document.verdict}",
        )
    ]
    by_rule = defaultdict(list)
    for finding in ranked(document.findings):
        by_rule[finding.rule].append(finding)
    for rule, findings in by_rule.items():
        failing = [finding for finding in findings if fails(finding, fail_on)]
        status = "failed" if failing else "skipped" if all(f.suppression for f in findings) else "passed"
        shown = failing or [finding for finding in findings if not finding.suppression] or findings
        tests.append(TestCase(rule, status, f"{count(len(shown), 'finding')}: {shown[0].message}", described(shown)))
    return tests


def svrl(result: RunRecord) -> str:
    """A location is "file:line:column", and a test is the ID of its rule, since not every rule is an XPath."""
    root = etree.Element(f"{_SVRL}schematron-output", title="caexcheck", nsmap={"svrl": _SVRL[1:-1]})
    for problem in problems(result):
        _add(root, f"{_SVRL}text", problem)
    for document in result.documents:
        _add(root, f"{_SVRL}active-pattern", name=document.path)
        _add(root, f"{_SVRL}fired-rule", context="/")
        for finding in document.findings:
            location = f"{finding.file}:{finding.line}:{finding.column}"
            flag = {"flag": finding.suppression.kind} if finding.suppression else {}
            failure = _add(
                root,
                f"{_SVRL}failed-assert",
                id=finding.rule,
                test=finding.rule,
                role=finding.severity,
                location=location,
                **flag,
            )
            for name in ("hint", "object", "clause"):
                if text := getattr(finding, name):
                    _add(_add(failure, f"{_SVRL}diagnostic-reference", diagnostic=name), f"{_SVRL}text", text)
            _add(failure, f"{_SVRL}text", finding.message)
    return _serialised(root)
