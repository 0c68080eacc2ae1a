"""The Schematron that the compiler takes, shown through a company's own rules on both engines."""

import pytest

import caexcheck
from documents import hierarchy, library, reference, uuid, write

PLANT = hierarchy(
    f'\n<InternalElement Name="P-1" ID="{uuid(1)}" RefBaseSystemUnitPath="Pumps/Pump/Small"/>'
    f'\n<InternalElement Name="tank" ID="{uuid(2)}"><!-- todo --></InternalElement>\n'
) + library('<SystemUnitClass Name="Pump"><SystemUnitClass Name="Small" RefBaseClassPath="Pump"/></SystemUnitClass>')


@pytest.fixture
def run(folder):
    def run(body, engine="saxon", attributes='queryBinding="xslt3"', **options):
        (folder / "own.sch").write_text(
            f'<schema xmlns="http://purl.oclc.org/dsdl/schematron" {attributes}>'
            f'<ns prefix="c" uri="http://www.dke.de/CAEX"/>\n{body}</schema>'
        )
        if not (folder / "plant.aml").exists():
            write(folder / "plant.aml", PLANT)
        return caexcheck.check("plant.aml", rules="own.sch", engine=engine, **options)

    return run


def seen(result):
    assert result.exit_status != 2, result.documents[0].problems
    return [(finding.line, finding.rule, finding.message) for finding in result.findings]


def rule(context, body):
    return f'<pattern><rule context="{context}">{body}</rule></pattern>'


def test_own_rule_uses_the_vocabulary_and_moves_only_the_gate(run, engine):
    test = "not($lineage($class-of(.))/@Name = 'Pump') or c:Attribute[@Name = 'Flow']"
    text = '<name/> <value-of select="@Name"/> has no flow <emph>Hint:</emph> add one'
    result = run(rule("c:InternalElement", f'<assert id="acme-flow" test="{test}">{text}</assert>'), engine)
    assert seen(result) == [(3, "acme-flow", "InternalElement P-1 has no flow")]
    assert (result.findings[0].hint, result.verdict, result.exit_status) == ("add one", "conformant", 1)
    assert result.tool.ruleset_sha256 != caexcheck.check("plant.aml").tool.ruleset_sha256


def test_first_match_wins_within_a_pattern_only(run, engine):
    result = run(
        """<pattern>
             <rule context="c:InternalElement[@Name = 'tank']"><report id="a" test="true()">first</report></rule>
             <rule context="c:InternalElement"><report id="b" test="true()">second</report></rule>
           </pattern>"""
        + rule("c:InternalElement[2]", '<report id="c" role="info" test="true()">other</report>'),
        engine,
    )
    assert seen(result) == [(3, "b", "second"), (4, "a", "first"), (4, "c", "other")]
    assert result.findings[-1].severity == "note"


@pytest.mark.parametrize(
    ("context", "lines"),
    [
        ("/", [1]),
        ("@Name[. = 'tank']", [4]),
        ("c:InternalElement/comment()", [4]),
        ("c:InstanceHierarchy/*", [3, 4]),
        ("c:InternalElement/@*[. = 'a|b]' or . = 'P-1']", [3]),
        ("/c:CAEXFile//c:InternalElement[@ID] | c:Version", [3, 4, 5]),
        ("child::c:InternalElement", [3, 4]),
    ],
)
def test_any_kind_of_context(run, context, lines):
    assert [line for line, _, _ in seen(run(rule(context, '<report test="true()">here</report>')))] == lines


def test_abstract_rules_and_patterns(run, engine):
    result = run(
        """<pattern><rule abstract="true" id="named"><let name="n" value="string(@Name)"/>
             <assert id="upper" test="$n = upper-case($n)"><value-of select="$n"/></assert></rule>
             <rule context="c:InternalElement"><extends rule="named"/></rule></pattern>
           <pattern abstract="true" id="has"><rule context="$parent">
             <assert id="has" test="$needs">lacks</assert></rule></pattern>
           <pattern is-a="has" id="classed"><param name="parent" value="c:InternalElement"/>
             <param name="needs" value="@RefBaseSystemUnitPath"/></pattern>""",
        engine,
    )
    assert seen(result) == [(4, "has", "lacks"), (4, "upper", "tank")]


def test_include_phase_diagnostics_and_properties(run, folder, engine):
    (folder / "part.sch").write_text(
        '<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="on"><rule context="c:InstanceHierarchy">'
        '<report id="on" test="*" subject="*[2]" diagnostics="d" properties="p">on</report></rule></pattern>'
    )
    result = run(
        """<phase id="quick"><active pattern="on"/></phase><include href="part.sch"/>
           <pattern id="off"><rule context="*"><report test="true()">off</report></rule></pattern>
           <diagnostics><diagnostic id="d">see <value-of select="*/@Name"/></diagnostic></diagnostics>
           <properties><property id="p">owner: QA</property></properties>""",
        engine,
        'queryBinding="xslt3" defaultPhase="quick"',
    )
    assert seen(result) == [(4, "on", "on")]
    assert result.findings[0].hint == "see P-1 tank; owner: QA"


def test_own_variables_clash_neither_with_ours_nor_between_patterns(run, engine):
    pattern = """<pattern><let name="n" value="{0}"/><rule context="c:InternalElement[$class-of(.)]">
                 <report id="r{0}" test="true()"><value-of select="$n + $classes"/></report></rule></pattern>"""
    result = run('<let name="classes" value="10"/>' + pattern.format(1) + pattern.format(2), engine)
    assert seen(result) == [(3, "r1", "11"), (3, "r2", "12")]


def test_own_variables_see_each_file_of_the_set(run, folder, engine):
    write(folder / "plant.aml", reference("part.aml"))
    write(folder / "part.aml")
    body = '<let name="me" value="/*/@FileName"/>' + rule("/*", '<report test="1"><value-of select="$me"/></report>')
    assert seen(run(body, engine)) == [(1, "own-1", "plant.aml"), (1, "own-1", "part.aml")]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<xsl:key xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>', "own.sch:2: <xsl:key> is not supported"),
        ("<group/>", "<group> is not supported"),
        ('<pattern documents="x"/>', '"documents" of <pattern> is not supported'),
        ('<include href="own.sch"/>', "includes itself"),
        ('<include href="absent.sch"/>', "absent.sch: no such file"),
        ("<pattern>", "not well-formed"),
        ('<pattern is-a="x"/>', 'no abstract pattern "x"'),
        ("<pattern><rule/></pattern>", 'needs the attribute "context"'),
        (rule("*", "<assert/>"), 'needs the attribute "test"'),
        (rule("*", '<assert test="1" diagnostics="x"/>'), 'no diagnostic "x"'),
        (rule("*", '<assert id="id-missing" test="1"/>'), "belongs to a rule of caexcheck"),
        (rule("*", '\n<assert test="1 +"/>'), "own.sch:3: Unexpected token"),
        (rule("*", '<assert test="$nothing"/>'), r"own.sch:2: Variable \$nothing"),
    ],
)
def test_faulty_rules_are_refused_by_name(run, capfd, body, message):
    with pytest.raises(caexcheck.UsageError, match=message):
        run(body)
    assert capfd.readouterr().err == ""


def test_xpath_1_binding_is_refused(run):
    with pytest.raises(caexcheck.UsageError, match="queryBinding"):
        run("", attributes="")


@pytest.mark.parametrize("test", ["xs:integer(@Name) = 1", "doc('plant.aml')/*", "unparsed-text('own.sch')"])
def test_rule_that_cannot_be_evaluated_is_no_pass(run, capfd, test):
    result = run(rule("c:InternalElement", f'<assert test="{test}"/>'))
    assert (result.exit_status, result.verdict) == (2, "incomplete")
    assert "own.sch:2" in result.documents[0].problems[0]
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    "test",
    [
        "let $m := map{'k': .} return $m?k/@Name = 'tank'",
        "let $has := exists(@ID) return @Name = 'tank'",
        "let $up := $label(..) return @Name = 'tank'",
        "let $node := . return ($label(/*), $node/@Name) = 'tank'",
    ],
)
def test_no_rule_need_step_around_an_engine(run, engine, test):
    assert seen(run(rule("c:InternalElement", f'<report test="{test}">x</report>'), engine)) == [(4, "own-1", "x")]


@pytest.mark.parametrize(
    ("context", "body"),
    [
        ("c:Value", '<assert id="small" test="xs:double(.) lt 5">large</assert>'),
        ("c:Value", '<let name="n" value="xs:double(.)"/><assert id="small" test="$n lt 5">large</assert>'),
        ("c:Value[xs:double(.) ge 5]", '<assert id="small" test="false()">large</assert>'),
    ],
    ids=["test", "variable", "context"],
)
def test_rule_that_fails_on_one_value_is_reported_there_and_all_else_goes_on(run, folder, engine, context, body):
    values = "".join(f'\n<Attribute Name="{text}"><Value>{text}</Value></Attribute>' for text in ("1", "lots", "9"))
    write(folder / "plant.aml", hierarchy(f'<InternalElement Name="U">{values}</InternalElement>'))
    result = run(rule(context, body), engine)
    is_whole_run_lost = engine == "pyschematron" and "[" in context  # It evaluates a context for all siblings at once.
    theirs = [] if is_whole_run_lost else [(4, "rule-not-evaluated"), (5, "small")]
    assert [(f.line, f.rule) for f in result.findings] == [(2, "id-missing"), *theirs]
    assert (result.exit_status, result.verdict) == (2, "nonconformant")


def test_own_variable_hides_ours_only_in_its_scope_and_in_no_literal(run, engine):
    own = """<let name="label" value="'$label'"/><report id="a" test="string-length($label) = 6">six</report>"""
    ours = '<report id="b" test="true()"><value-of select="$label(.)"/></report>'
    result = run(rule("c:InstanceHierarchy", own) + rule("c:InstanceHierarchy", ours), engine)
    assert seen(result) == [(2, "a", "six"), (2, "b", 'InstanceHierarchy "Plant"')]


def test_parameter_is_filled_in_inside_a_literal_too(run, engine):
    result = run(
        """<pattern abstract="true" id="named"><rule context="c:InternalElement">
             <report id="is" test="@Name = '$name'">it</report></rule></pattern>
           <pattern is-a="named" id="tank"><param name="name" value="tank"/></pattern>""",
        engine,
    )
    assert seen(result) == [(4, "is", "it")]
