"""The exported rules work without caexcheck's loader, as a vendor's own toolchain would run them."""

import subprocess
import sys

import pytest
from lxml import etree, isoschematron

from caexcheck._commands.export import self_contained
from caexcheck._rules.compiler import compile_schema
from caexcheck._schematron import build, built_in
from caexcheck._schematron.source import read
from corpus import FIXTURES, STOCK_PYSCHEMATRON, expected

# Saxon has one configuration for each process, and caexcheck's allows no doc().
STAND_ALONE = """
import sys, saxonche
saxon = saxonche.PySaxonProcessor(license=False)
rules = saxon.new_xslt30_processor().compile_stylesheet(stylesheet_file=sys.argv[1])
tree = saxon.parse_xml(xml_file_name=sys.argv[2])
rules.set_global_context_item(xdm_item=tree)
rules.set_parameter("loaded.nodes", tree)
rules.set_parameter("loaded.checked", saxon.make_string_value("[0]"))
for number, name in enumerate(("part", "record", "field"), 1):
    rules.set_parameter(f"loaded.{name}", saxon.make_string_value(chr(number)))
print(rules.call_template_returning_string("main"))
"""


def python(*arguments):
    return subprocess.run([sys.executable, "-c", *arguments], capture_output=True, text=True, check=True).stdout


@pytest.fixture
def exported(tmp_path):
    (tmp_path / "caex.sch").write_bytes(self_contained(built_in()[0]))
    return tmp_path / "caex.sch"


def own_rules(case):
    return sorted(rule for name, _, rule in expected(case) if name == case.name)


@pytest.mark.parametrize(
    "name",
    [
        "external-file-missing/pass-diamond-and-cycle",
        "external-file-missing/fail-absent",
        "external-not-followed/fail-remote",
        "external-version-mismatch/fail-older-edition",
        "external-invalid/fail-other-format",
        "external-path-not-uri/fail-backslash",
        "inheritance-cycle/fail-across-files",
        "file-name-differs/fail-renamed",
    ],
)
def test_rules_follow_references_with_doc(tmp_path, exported, name):
    case = FIXTURES / "iec-62424" / f"{name}.aml"
    stylesheet = compile_schema(build(read(exported)), overrides={})
    (tmp_path / "rules.xsl").write_text(stylesheet.text, encoding="utf-8")
    failed = python(STAND_ALONE, tmp_path / "rules.xsl", case).split("\x01")[2].strip("\n").split("\x02")
    assert sorted(stylesheet.checks[int(row.split("\x03")[0])].id for row in failed if row) == own_rules(case)


@pytest.mark.pyschematron
@pytest.mark.parametrize(
    "name",
    [
        "id-duplicate/fail-three-kinds-of-place",
        "inherited-constraint-violated/fail-override",
        "mapping-conflict/fail-implicit-mapping",
        "mirror-master-missing/fail-attribute",
        "link-misplaced/fail-too-high",
    ],
)
def test_pyschematron_runs_the_files_as_they_are(exported, name):
    case = FIXTURES / "iec-62424" / f"{name}.aml"
    assert sorted(python(STOCK_PYSCHEMATRON, case, exported).split()) == own_rules(case)


@pytest.mark.parametrize("profile", built_in(), ids=lambda profile: profile.name)
def test_exported_rules_keep_to_the_iso_grammar(profile):
    root = etree.fromstring(self_contained(profile))
    assert [let.get("name") for let in root.iter("{*}let") if set(let.attrib) != {"name", "value"}] == []
    assert isoschematron.schematron_schema_valid(root), isoschematron.schematron_schema_valid.error_log
