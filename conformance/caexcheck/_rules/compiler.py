"""Compiles Schematron to one XSLT 3 stylesheet.

The stylesheet walks each document once and sorts its nodes by name. Each rule is a mode, which is handed
only the names that its context can match. The earlier rules of its pattern stand in that mode as empty
templates of higher priority, which keeps first-match-wins.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from .._schematron import Check, Rule, Schema, Variable
from .._schematron.source import OWN_PREFIX, in_namespace, is_ours
from .contexts import ANY, Candidate, candidates, may_overlap

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\n": " ", "\r": " "})
_NAMESPACES = {
    "xsl": "http://www.w3.org/1999/XSL/Transform",
    "caex.run": "urn:caexcheck:run",
    "array": "http://www.w3.org/2005/xpath-functions/array",
}
_VARIABLE = re.compile(r"\$([\w.\-]+)")
# A first rule with this context and no checks. Matching it costs more than most rules, so the walk omits those nodes.
_FOREIGN = "*:AdditionalInformation//* | *:AdditionalInformation//@*"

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


def _names(found: Iterable[Candidate]) -> str:
    """The test that a group of elements can hold one of the candidates."""
    names = sorted({f"'{candidate.element}'" for candidate in found})
    return "true()" if f"'{ANY}'" in names else f"$key = ({', '.join(names)})"


def _selection(found: frozenset[Candidate], *, guarded: bool) -> str:
    """The candidates in the current group of elements."""
    parts = ["$group"] if any(candidate.attribute is None for candidate in found) else []
    attributes = {candidate.attribute for candidate in found if candidate.attribute}
    for name in [ANY] if ANY in attributes else sorted(attributes):
        owners = _names(c for c in found if c.attribute and name in (ANY, c.attribute))
        own = " and $key != 'AdditionalInformation'" if guarded else ""
        step = "@*" if name == ANY else f"@{name}" if guarded else f"@*[local-name() = '{name}']"
        parts.append(f"if ({owners}{own}) then $group ! {step} else ()")
    return ", ".join(parts)


class _Writer:
    def __init__(self, namespace: str | None) -> None:
        self.namespace = namespace
        self.lines: list[str] = []
        self.places: list[str] = []
        self.checks: list[Check] = []
        self.rules: list[Rule] = []
        self.guarded: set[int] = set()

    def add(self, line: str, place: str = "") -> None:
        self.lines.append((in_namespace(line, self.namespace) if is_ours(place) else line).replace("\n", " "))
        self.places.append(place)

    def variable(self, variable: Variable) -> None:
        self.add(f'<xsl:variable name="{_xml(variable.name)}" select="{_xml(variable.value)}"/>', variable.place)

    def rule(self, rule: Rule, earlier: Sequence[Rule]) -> None:
        mode = f"r{len(self.rules)}"
        if earlier and earlier[0].context == _FOREIGN and is_ours(rule.place) and candidates(rule.context) is not None:
            self.guarded.add(len(self.rules))
            earlier = earlier[1:]
        self.rules.append(rule)
        self.add(
            f'<xsl:mode name="{mode}" on-no-match="deep-skip"/><xsl:template mode="{mode}" match="/" priority="0"/>'
        )
        for priority, shield in enumerate(earlier, 2):
            if may_overlap(shield.context, rule.context):
                self.add(
                    f'<xsl:template mode="{mode}" priority="{priority}" match="{_xml(shield.context)}"/>', shield.place
                )
        self.add(f'<xsl:template mode="{mode}" priority="1" match="{_xml(rule.context)}">', rule.place)
        if rule.alike:
            self.add(f'<xsl:sequence select="."/></xsl:template><xsl:template name="{mode}">')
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

    def main(self) -> None:
        self.add('<xsl:template name="main"><xsl:variable name="results" as="item()*">')
        self.add('<xsl:for-each select="parse-json($loaded.checked)?* ! subsequence($loaded.nodes, . + 1, 1)">')
        foreign = in_namespace("descendant::*:AdditionalInformation/descendant::*", self.namespace)
        self.add(f'<xsl:variable name="foreign" select="{foreign}"/>')
        self.add('<xsl:variable name="foreign-names" select="distinct-values($foreign ! node-name())"/>')
        self._walk(
            "if (current-grouping-key() = $foreign-names) then current-group() except $foreign else current-group()",
            self.guarded,
        )
        numbers = set(range(len(self.rules))) - self.guarded
        for number in sorted(numbers):
            if self.rules[number].context == "/*":
                self._apply(number, "*")
            elif candidates(self.rules[number].context) is None:
                self._apply(number, "descendant-or-self::node() | descendant::*/@*")
        self._walk("current-group()", {number for number in numbers if self.rules[number].context != "/*"})
        self.add(f"</xsl:for-each></xsl:variable>{_REPORT}</xsl:template>")

    def _walk(self, elements: str, numbers: set[int]) -> None:
        wanted = {n: found for n in sorted(numbers) if (found := candidates(self.rules[n].context))}
        if not wanted:
            return
        self.add('<xsl:for-each-group select="descendant::*" group-by="node-name()">')
        self.add(f'<xsl:variable name="group" select="{elements}"/>')
        self.add('<xsl:variable name="key" select="local-name()"/><xsl:variable name="seen" as="item()*">')
        for number, found in wanted.items():
            self._apply(number, _selection(found, guarded=number in self.guarded), _names(found))
        self.add(
            '</xsl:variable><xsl:sequence select="distinct-values($seen[. instance of xs:integer]), '
            '$seen[. instance of array(*)]"/></xsl:for-each-group>'
        )

    def _apply(self, number: int, nodes: str, test: str = "true()") -> None:
        self.add(f'<xsl:if test="{test}">')
        self._check(number, f'<xsl:apply-templates select="{nodes}" mode="r{number}"/>')
        self.add("</xsl:if>")

    def _check(self, number: int, apply: str) -> None:
        """Of nodes that are alike, the first is checked, and the others only if it fails."""
        rule = self.rules[number]
        if not rule.alike:
            self.add(apply)
            return
        call = f'<xsl:call-template name="r{number}"/>'
        self.add(
            f'<xsl:variable name="matched" as="node()*">{apply}</xsl:variable>'
            f'<xsl:for-each-group select="$matched" composite="yes" group-by="{_xml(rule.alike)}">'
            f'<xsl:variable name="first" as="item()*">{call}</xsl:variable><xsl:sequence select="$first"/>'
            '<xsl:if test="exists($first[. instance of array(*)])">'
            f'<xsl:for-each select="tail(current-group())">{call}</xsl:for-each></xsl:if></xsl:for-each-group>',
            rule.place,
        )
