"""Messages show the offending value, and hints say what to write."""

import pytest

import caexcheck
from corpus import FIXTURES, check


@pytest.mark.parametrize(
    ("case", "message", "hint"),
    [
        ("path-unresolved/fail-misspelled-class", 'Library "Pumps" has no class "Centrifugl"', '"Pumps/Centrifugal"?'),
        ("path-unresolved/fail-level-skipped", '"Flange"', 'did you mean "Ports/Pipe/Flange"?'),
        ("path-unescaped/fail-slash-in-name", '"Cards/I/O"', 'write "[Cards]/[I/O]"'),
        ("path-alias-omitted/fail-class", '"Pumps/Pump"', 'write "Unit@Pumps/Pump"'),
        ("path-syntax/fail-unbalanced", "unbalanced", "Pump"),
        ("path-syntax/fail-some-brackets", "only some of its segments", "Pump"),
        ("library-not-supplied/fail-once-for-each-library", '"Pumps" is not supplied (2 references)', "--lib"),
        ("mirror-master-missing/fail-class-without-library", '"Pump"', 'did you mean "Pumps/Pump"?'),
        ("datatype-unknown/fail-no-prefix", '"String"', 'did you mean "xs:string"?'),
        ("datatype-unknown/fail-letter-case", '"xs:Byte"', 'did you mean "xs:byte"?'),
        ("value-type-mismatch/fail-boolean", '"True" is not a valid xs:boolean', 'write "true"'),
        ("value-type-mismatch/fail-decimal-comma", '"3,5"', 'write "3.5": the decimal separator is a point'),
        ("value-type-mismatch/fail-range", '"255"', "from -128 up to 127"),
        ("constraint-violated/fail-list-of-type", '"Pink"', 'one of "Red", "Green"'),
        ("link-legacy-form/fail-owner-and-name", ":Out", 'write "c0ffee00-0000-4000-8000-000000000002"'),
        ("link-misplaced/fail-too-high", '"Feed"', 'InternalElement "Unit"'),
        ("mapping-attribute-unresolved/fail-role-side", '"Volme"', 'did you mean "Volume"?'),
        ("not-caex/fail-emf-namespace", "platform:/resource", "Eclipse EMF"),
        ("schema-value/fail-type-on-additional-information", 'xsi:type="type:AnyType"', "remove xsi:type"),
        ("id-duplicate/fail-exported-under-two-parents", '"P-101"', "make it a mirror"),
        ("link-partner-unresolved/fail-2.15-no-owner", '":Out" has no owner', "the ID of the owner"),
        ("link-partner-unresolved/fail-2.15-interface-id", "has no owner", '000000000002:Out"'),
        ("not-caex/fail-other-root", '"project" in no namespace', "CAEXFile"),
        ("schema-element-missing/fail-source-information", "CAEXFile lacks SourceDocumentInformation", "add it"),
        (
            "schema-element-order/fail-libraries-swapped",
            "InterfaceClassLib must come before SystemUnitClassLib",
            "InstanceHierarchy, InterfaceClassLib, RoleClassLib, SystemUnitClassLib, AttributeTypeLib",
        ),
        ("schema-element-order/fail-one-before-many", "InternalLink must come after InternalElement", "order"),
        ("schema-attribute-unexpected/fail-misspelled-required-attribute", "name", 'did you mean "Name"?'),
        ("schema-value/fail-change-mode", '"deleted"', 'did you mean "delete"?'),
        ("path-unresolved/fail-middle-segment", '"Machines/Rotary/Screw"', '"Machines", which has no child "Rotary"'),
        ("path-unescaped/fail-mirrored-attribute", "needs brackets", '000000000001]/[m/s]"'),
        ("datatype-unknown/fail-letters-swapped", "positvie", 'did you mean "xs:positiveInteger"?'),
        ("schema-value/fail-type-forbids-content", "xsi:type", "remove xsi:type, and keep the rest"),
        ("schema-element-unexpected/fail-2.15-of-other-edition", "SuperiorStandardVersion", "only CAEX 3.0"),
        ("mapping-interface-unresolved/fail-id-of-class", "0003", 'its ID, "c0ffee00-0000-4000-8000-000000000002"'),
        ("mapping-interface-unresolved/fail-undeclared-alias", "Lib@", 'declares no alias "Lib"'),
        ("not-caex/fail-xmi-model", "urn:model", "XMI model"),
        ("aml-version/fail-later-edition", "a later edition", "does not convert"),
        ("path-syntax/fail-backslashes", "a backslash before a bracket", 'write "Units/Motor [kW]"'),
        ("path-syntax/fail-brackets-where-needed", "only some of its segments", 'write "[Roles]/[Media]/[Oil/Gas]"'),
        ("mtp-class-unknown/fail-letter-case", "OpcUaItem", "DataItem/OPCUAItem"),
        ("pce-interface-incomplete/fail-input-named-i", "I needs an IndicationSource", "add an ExternalInterface"),
        ("xml-malformed/fail-bare-ampersand", "Not well-formed", "&amp;"),
    ],
)
def test_first_finding(case, message, hint):
    [path] = FIXTURES.glob(f"*/{case}.aml")
    finding = check(path).findings[0]
    assert message in finding.message
    assert hint in finding.hint


def test_duplicates_point_at_the_first():
    document = check(FIXTURES / "iec-62424/id-duplicate/fail-three-kinds-of-place.aml")
    assert [(f.object, [r.line for r in f.related]) for f in document.findings] == [
        ("Plant/P-101/Inlet", [6]),
        ("Pumps/Pump/Motor", [6]),
    ]


def test_address_in_quotes():
    findings = check(FIXTURES / "automationml/aml-external-data/fail-in-quotes.aml").findings
    assert ["quotation marks" in f.hint for f in findings if f.rule == "aml-external-data"] == [True]


@pytest.mark.parametrize(("start", "kind"), [(b"%PDF-1.4\n\xe2\xe3", "PDF"), (b"7z\xbc\xaf\x27", "7-Zip")])
def test_file_of_another_kind_is_named(start, kind):
    [finding] = caexcheck.check(start).findings
    assert kind in finding.message
    assert "encoding" not in finding.hint
