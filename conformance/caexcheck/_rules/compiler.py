"""Compiles Schematron to one XSLT 3 stylesheet.

A rule's checks are a named template. Our own rules select their nodes with a path, less those of the earlier rules of
their pattern, which keeps first-match-wins. A user's rule is a mode, in which the earlier rules stand as empty
templates of higher priority: that is slower, and gives a context all that XSLT means by a pattern.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from .._schematron import Check, Rule, Schema, Variable
from .._schematron.source import OWN_PREFIX, in_namespace, is_ours
from .contexts import ANY, candidates, may_overlap, selection

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\n": " ", "\r": " "})
_NAMESPACES = {
    "xsl": "http://www.w3.org/1999/XSL/Transform",
    "caex.run": "urn:caexcheck:run",
    "array": "http://www.w3.org/2005/xpath-functions/array",
}
_VARIABLE = re.compile(r"\$([\w.\-]+)")
# A first rule with this context and no checks. It would cost more than most rules, and seldom concerns their elements.
_FOREIGN = "*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"

# The checks yield an integer when they meet something to check, and an array when they fail:
# [check, element, message, hint, related element]. Elements leave as [document, index in document order].
_REPORT = """
<xsl:value-of select="serialize(map{
  'exercised': array{distinct-values($results[. instance of xs:integer])},
  'failed': array{$results[. instance of array(*)] ! [
    ?1, caex.run:place(?2), array{?2 ! ancestor-or-self::*/@Name ! string(.)}, ?3, ?4, ?5 ! caex.run:place(.)]}
  }, map{'method': 'json'})"/>
"""
_FUNCTIONS = """
<xsl:function name="caex.run:grouped" as="map(*)"><xsl:param name="entries" as="map(*)*"/>
  <xsl:variable name="groups" as="map(*)*"><xsl:for-each-group select="$entries" group-by="map:keys(.)">
    <xsl:sequence select="map:entry(current-grouping-key(), current-group() ! ?*)"/>
  </xsl:for-each-group></xsl:variable>
  <xsl:sequence select="map:merge($groups)"/>
</xsl:function>
<xsl:variable name="loaded.elements" select="map:merge(
  $loaded.nodes ! map:entry(generate-id(.), [position() - 1, array{descendant::*}]))"/>
<xsl:function name="caex.run:place"><xsl:param name="element" as="element()"/>
  <xsl:variable name="file" select="$loaded.elements(generate-id(root($element)))"/>
  <xsl:sequence select="$file ! [?1, caex.run:search($element, ?2, 1, array:size(?2)) - 1]"/>
</xsl:function>
<xsl:function name="caex.run:search" as="xs:integer">
  <xsl:param name="element" as="element()"/><xsl:param name="all" as="array(*)"/>
  <xsl:param name="low" as="xs:integer"/><xsl:param name="high" as="xs:integer"/>
  <xsl:variable name="middle" select="($low + $high) idiv 2"/>
  <xsl:sequence select="if ($low = $high) then $low
    else if ($all($middle) &lt;&lt; $element) then caex.run:search($element, $all, $middle + 1, $high)
    else caex.run:search($element, $all, $low, $middle)"/>
</xsl:function>
"""


@dataclass(frozen=True)
class Stylesheet:
    text: str
    checks: tuple[Check, ...]
    places: tuple[str, ...]
    """For each line of the text, the place in a rule file that it came from, or ""."""


def compile_schema(
    schema: Schema, phases: tuple[str, ...], overrides: Mapping[str, str], namespace: str | None = None
) -> Stylesheet:
    """`namespace` is that of the documents' edition, if it is known."""
    writer = _Writer(namespace)
    patterns = schema.active(phases)
    namespaces = _NAMESPACES | schema.namespaces | ({OWN_PREFIX: namespace} if namespace else {})
    declarations = " ".join(f'xmlns:{prefix}="{_xml(uri)}"' for prefix, uri in namespaces.items())
    writer.add(f'<xsl:stylesheet version="3.0" {declarations}><xsl:output method="text"/>')
    writer.add('<xsl:param name="loaded.nodes"/><xsl:param name="loaded.facts"/><xsl:param name="loaded.checked"/>')
    for pattern in patterns:
        for number, rule in enumerate(pattern.rules):
            if rule.checks:
                writer.rule(rule, pattern.rules[:number])
    writer.main()
    variables = (*schema.variables, *(v for pattern in patterns for v in pattern.variables))
    for variable in _needed(
        [Variable(v.name, overrides.get(v.name, v.value), v.place) for v in variables], writer.lines
    ):
        writer.variable(variable)
    writer.add(f"{_FUNCTIONS}</xsl:stylesheet>")
    return Stylesheet("\n".join(writer.lines), tuple(writer.checks), tuple(writer.places))


def _needed(variables: Sequence[Variable], users: Iterable[str]) -> list[Variable]:
    """Without the part of our vocabulary that nothing uses. A user's own variables stay, so that their faults show."""
    names = set(_VARIABLE.findall(" ".join(users)))
    kept: list[Variable] = []
    for variable in reversed(variables):  # A variable sees only those before it.
        if variable.name in names or not is_ours(variable.place):
            names.update(_VARIABLE.findall(variable.value))
            kept.append(variable)
    return kept[::-1]


def _xml(text: str) -> str:
    return text.translate(_ESCAPES)


def _element(expression: str) -> str:
    """The element at or around the first node of an expression; for a document, its root."""
    return f"(({expression})[1] ! (ancestor-or-self::*[1], root(.)/*)[1])"


def _offered(context: str) -> str:
    """The nodes of a document that a context could match, going by their names."""
    found = candidates(context)
    if found is None:
        return "descendant-or-self::node() | descendant::*/@*"
    return " | ".join(
        f"descendant::{_named(element)}" + (f"/@{_named(attribute)}" if attribute else "")
        for element, attribute in sorted(found, key=str)
    )


def _named(local_name: str) -> str:
    return "*" if local_name == ANY else f"*:{local_name}"


def _selected(context: str, shields: Sequence[str]) -> str:
    """The nodes of a document that a context matches, and none of the shields does."""
    nodes = " except ".join(f"({selection(own)})" for own in (context, *shields) if own != _FOREIGN)
    if _FOREIGN not in shields:
        return nodes
    names = sorted({f"'{candidate.element}'" for candidate in candidates(context) or ()})
    possible = "true()" if f"'{ANY}'" in names else f"$foreign-names = ({', '.join(names)})"
    return f"if ({possible}) then ({nodes})[not($is-foreign(.))] else {nodes}"


def _calls(template: str, rule: Rule) -> str:
    """Checks each matched node. Of nodes that are alike, the first is checked, and the others only if it fails."""
    call = f'<xsl:call-template name="{template}"/>'
    if not rule.alike:
        return f'<xsl:for-each select="$matched">{call}</xsl:for-each>'
    return (
        f'<xsl:for-each-group select="$matched" composite="yes" group-by="{_xml(rule.alike)}">'
        f'<xsl:variable name="first" as="item()*">{call}</xsl:variable><xsl:sequence select="$first"/>'
        '<xsl:if test="exists($first[. instance of array(*)])">'
        f'<xsl:for-each select="tail(current-group())">{call}</xsl:for-each></xsl:if></xsl:for-each-group>'
    )


class _Writer:
    def __init__(self, namespace: str | None) -> None:
        self.namespace = namespace
        self.lines: list[str] = []
        self.places: list[str] = []
        self.checks: list[Check] = []
        self.sources: list[tuple[Rule, str]] = []
        """Each rule, with the instruction that yields its nodes."""

    def add(self, line: str, place: str = "") -> None:
        self.lines.append((in_namespace(line, self.namespace) if is_ours(place) else line).replace("\n", " "))
        self.places.append(place)

    def variable(self, variable: Variable) -> None:
        self.add(f'<xsl:variable name="{_xml(variable.name)}" select="{_xml(variable.value)}"/>', variable.place)

    def rule(self, rule: Rule, earlier: Sequence[Rule]) -> None:
        name = f"r{len(self.sources)}"
        shields = [shield for shield in earlier if may_overlap(shield.context, rule.context)]
        if all(is_ours(own.place) and candidates(own.context) for own in (rule, *shields)):
            nodes = _selected(rule.context, [shield.context for shield in shields])
            self.sources.append((rule, f'<xsl:sequence select="{_xml(nodes)}"/>'))
        else:
            self._mode(name, rule, shields)
            self.sources.append((rule, f'<xsl:apply-templates select="{_offered(rule.context)}" mode="{name}"/>'))
        self.add(f'<xsl:template name="{name}">')
        for variable in rule.variables:
            self.variable(variable)
        for check in rule.checks:
            number = len(self.checks)
            self.checks.append(check)
            applies = f"if (({check.applies})) then {number} else ()" if check.applies else str(number)
            subject = _element(f"({check.subject}), ." if check.subject else ".")
            related = _element(check.related) if check.related else "()"
            failure = f"[{number}, {subject}, string({check.message}), string({check.hint}), {related}]"
            self.add(
                f'<xsl:sequence select="{_xml(f"{applies}, if ({check.holds}) then () else {failure}")}"/>', check.place
            )
        self.add("</xsl:template>")

    def _mode(self, mode: str, rule: Rule, shields: Sequence[Rule]) -> None:
        template = f'<xsl:template mode="{mode}"'
        self.add(f'<xsl:mode name="{mode}" on-no-match="deep-skip"/>{template} match="/" priority="0"/>')
        for priority, shield in enumerate(shields, 2):
            self.add(f'{template} priority="{priority}" match="{_xml(shield.context)}"/>', shield.place)
        body = '<xsl:sequence select="."/></xsl:template>'
        self.add(f'{template} priority="1" match="{_xml(rule.context)}">{body}', rule.place)

    def main(self) -> None:
        # Each rule has a template for its run, so that its nodes are let go before the next rule's are found.
        for number, (rule, source) in enumerate(self.sources):
            self.add(f'<xsl:template name="run{number}">')
            self.add(f'<xsl:variable name="matched" as="node()*">{source}</xsl:variable>', rule.place)
            self.add(f'<xsl:variable name="seen" as="item()*">{_calls(f"r{number}", rule)}</xsl:variable>', rule.place)
            self.add(
                '<xsl:sequence select="distinct-values($seen[. instance of xs:integer]), '
                '$seen[. instance of array(*)]"/></xsl:template>'
            )
        self.add('<xsl:template name="main"><xsl:variable name="results" as="item()*">')
        self.add('<xsl:for-each select="parse-json($loaded.checked)?* ! subsequence($loaded.nodes, . + 1, 1)">')
        self.add("".join(f'<xsl:call-template name="run{number}"/>' for number in range(len(self.sources))))
        self.add(f"</xsl:for-each></xsl:variable>{_REPORT}</xsl:template>")
