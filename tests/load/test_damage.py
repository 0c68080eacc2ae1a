"""Whatever is done to a document or an archive, the outcome is a result or a clear refusal."""

import zipfile
from copy import deepcopy

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from caexcheck._writers import json_report, terminal, text
from corpus import CASES, SCALE, record_of
from documents import archive

DOCUMENTS = [case for case in CASES if case.suffix == ".aml" and case.parent.name != "xml-malformed"]
ARCHIVES = [case for case in CASES if case.suffix in (".amlx", ".mtp")]
AWKWARD = ["", " ", "[", "]/[", "@", "/", ":", "a@", "[a]@[b]", "\\", "%", "$1", "(", "-1", "9" * 40, "1e999", "delete"]

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=max(300, 100 * SCALE))


@st.composite
def bytes_damaged(draw, original):
    data = bytearray(original)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.sampled_from([0, 1, 1, 4, 40, 10**6]))] = draw(st.binary(max_size=4))
    return bytes(data)


@st.composite
def tree_damaged(draw, original):
    root = etree.fromstring(original, etree.XMLParser(remove_comments=True, recover=True))
    chance = draw(st.randoms(use_true_random=True))
    for _ in range(chance.randint(1, 4)):
        elements = list(root.iter(etree.Element))
        element, other = chance.choice(elements), chance.choice(elements)
        value = chance.choice([chance.choice(AWKWARD), *other.values()])
        match chance.randrange(7):
            case 0 if element is not root:
                element.getparent().remove(element)
            case 1 if element is not root:
                element.addnext(deepcopy(element))
            case 2:
                element.append(deepcopy(other))
            case 3 if element is not root:
                element.tag = other.tag
            case 4:
                element.text = value
            case 5 if element.attrib:
                del element.attrib[chance.choice(element.keys())]
            case _:
                element.set(chance.choice([*element.keys(), *other.keys(), "ChangeMode"]), value)
    return etree.tostring(root)


@st.composite
def part_damaged(draw, path):
    with zipfile.ZipFile(path) as file:
        parts = {name: file.read(name) for name in file.namelist()}
    name = draw(st.sampled_from([name for name in parts if name.endswith((".aml", ".rels"))]))
    parts[name] = draw(bytes_damaged(parts[name]) | tree_damaged(parts[name]))
    return archive(parts)


def assert_sound(data):
    result = record_of(data)
    [document] = result.documents
    assert all(finding.message and finding.hint and finding.line > 0 for finding in document.findings)
    assert [p for p in document.problems if not any(cause in p for cause in ("DOCTYPE", "limit", "encrypted"))] == []
    assert document.verdict in terminal.render(text.report(result))
    assert document.verdict in json_report.report(result)


@seeded
@given(st.sampled_from(DOCUMENTS).flatmap(lambda path: bytes_damaged(path.read_bytes())))
def test_bytes_of_a_document(data):
    assert_sound(data)


@seeded
@given(st.sampled_from(DOCUMENTS).flatmap(lambda path: tree_damaged(path.read_bytes())))
def test_tree_of_a_document(data):
    assert_sound(data)


@seeded
@given(st.sampled_from(ARCHIVES).flatmap(lambda path: bytes_damaged(path.read_bytes()) | part_damaged(path)))
def test_archive(data):
    assert_sound(data)
