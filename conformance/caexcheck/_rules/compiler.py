"""Compiles Schematron to one XSLT 3 stylesheet.

The stylesheet walks each document once and sorts its nodes by name. Each rule is a mode, which is handed
only the names that its context can match. The earlier rules of its pattern stand in that mode as empty
templates of higher priority, which keeps first-match-wins.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from .._data import SCHEMATRON
from .._schematron import Check, Rule, Schema, Variable
from .contexts import ANY_ATTRIBUTE, ANY_ELEMENT, ANY_NODE, candidates, may_overlap

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\n": " ", "\r": " "})
_NAMESPACES = {"xsl": "http://www.w3.org/1999/XSL/Transform", "array": "http://www.w3.org/2005/xpath-functions/array"}
_VARIABLE = re.compile(r"\$([\w.\-]+)")
_ANY_NAMESPACE = re.compile(r"\*:(?=[A-Z])")

# The checks yield an integer when they meet something to check, and an array when they fail:
# [check, element, message, hint, related element]. Elements leave as [document, index in document order].
_REPORT = """
<xsl:variable name="failed" select="$results[. instance of array(*)]"/>
<xsl:variable name="wanted" select="map:merge(($failed ! (?2, ?5)) ! map:entry(generate-id(.), true()))"/>
<xsl:variable name="roots" select="map:merge(($failed ! (?2, ?5)) ! map:entry(generate-id(root(.)), true()))"/>
<xsl:variable name="places" select="map:merge(
  for $n in (1 to count($loaded.nodes))[map:contains($roots, generate-id(subsequence($loaded.nodes, ., 1)))]
  return $loaded.nodes[$n]/descendant::* ! (if (map:contains($wanted, generate-id(.)))
                                            then map:entry(generate-id(.), [$n - 1, position() - 1]) else ()))"/>
<xsl:value-of select="serialize(map{
  'exercised': array{distinct-values($results[. instance of xs:integer])},
  'failed': array{$failed ! [?1, $places(generate-id(?2)), array{?2 ! ancestor-or-self::*/@Name ! string(.)},
                             ?3, ?4, ?5 ! $places(generate-id(.))]}
  }, map{'method': 'json'})"/>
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
    """With a namespace, our own rules look only there for `*:Name`. Saxon finds such names ten times faster."""
    writer = _Writer(namespace)
    patterns = schema.active(phases)
    namespaces = _NAMESPACES | schema.namespaces | ({"caex.own": namespace} if namespace else {})
    declarations = " ".join(f'xmlns:{prefix}="{_xml(uri)}"' for prefix, uri in namespaces.items())
    writer.add(f'<xsl:stylesheet version="3.0" {declarations}><xsl:output method="text"/>')
    writer.add('<xsl:param name="loaded.nodes"/><xsl:param name="loaded.facts"/><xsl:param name="loaded.checked"/>')
    for pattern in patterns:
        for number, rule in enumerate(pattern.rules):
            if rule.checks:
                writer.rule(rule, pattern.rules[:number])
    writer.main()
    variables = (*schema.variables, *(v for pattern in patterns for v in pattern.variables))
    for variable in _needed([Variable(v.name, overrides.get(v.name, v.value), v.place) for v in variables], writer.lines):
        writer.variable(variable)
    writer.add("</xsl:stylesheet>")
    return Stylesheet("\n".join(writer.lines), tuple(writer.checks), tuple(writer.places))


def _needed(variables: Sequence[Variable], users: Iterable[str]) -> list[Variable]:
    """Without the part of our vocabulary that nothing uses. A user's own variables stay, so that their faults show."""
    names = set(_VARIABLE.findall(" ".join(users)))
    kept: list[Variable] = []
    for variable in reversed(variables):  # A variable sees only those before it.
        if variable.name in names or not _is_ours(variable.place):
            names.update(_VARIABLE.findall(variable.value))
            kept.append(variable)
    return kept[::-1]


def _is_ours(place: str) -> bool:
    return place.startswith(str(SCHEMATRON))


def _xml(text: str) -> str:
    return text.translate(_ESCAPES)


def _element(expression: str) -> str:
    """The element at or around the first node of an expression; for a document, its root."""
    return f"(({expression})[1] ! (ancestor-or-self::*[1], root(.)/*)[1])"


class _Writer:
    def __init__(self, namespace: str | None) -> None:
        self.prefix = "*:" if namespace is None else "caex.own:" if namespace else ""
        self.lines: list[str] = []
        self.places: list[str] = []
        self.checks: list[Check] = []
        self.rules: list[Rule] = []

    def add(self, line: str, place: str = "") -> None:
        self.lines.append((_ANY_NAMESPACE.sub(self.prefix, line) if _is_ours(place) else line).replace("\n", " "))
        self.places.append(place)

    def variable(self, variable: Variable) -> None:
        self.add(f'<xsl:variable name="{_xml(variable.name)}" select="{_xml(variable.value)}"/>', variable.place)

    def rule(self, rule: Rule, earlier: Sequence[Rule]) -> None:
        mode = f"r{len(self.rules)}"
        self.rules.append(rule)
        self.add(f'<xsl:mode name="{mode}" on-no-match="deep-skip"/><xsl:template mode="{mode}" match="/" priority="0"/>')
        for priority, shield in enumerate(earlier, 2):
            if may_overlap(shield.context, rule.context):
                self.add(f'<xsl:template mode="{mode}" priority="{priority}" match="{_xml(shield.context)}"/>', shield.place)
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
        self._groups("descendant::*", "", ANY_ELEMENT)
        self._groups("descendant::*/@*", "@", ANY_ATTRIBUTE)
        for number, rule in enumerate(self.rules):
            if ANY_NODE in candidates(rule.context):
                self._apply(number, "., descendant::node()[not(self::*)]")
        self.add(f"</xsl:for-each></xsl:variable>{_REPORT}</xsl:template>")

    def _groups(self, nodes: str, axis: str, wildcard: str) -> None:
        self.add(f'<xsl:for-each-group select="{nodes}" group-by="local-name()"><xsl:variable name="seen" as="item()*">')
        for number, rule in enumerate(self.rules):
            wanted = candidates(rule.context)
            own = sorted(f"'{name.removeprefix('@')}'" for name in wanted if name.startswith("@") == bool(axis))
            test = "true()" if wanted & {wildcard, ANY_NODE} else f"current-grouping-key() = ({', '.join(own)})"
            if own or test == "true()":
                self.add(f'<xsl:if test="{test}">')
                self._apply(number, "current-group()")
                self.add("</xsl:if>")
        self.add(
            '</xsl:variable><xsl:sequence select="distinct-values($seen[. instance of xs:integer]), '
            '$seen[. instance of array(*)]"/></xsl:for-each-group>'
        )

    def _apply(self, number: int, nodes: str) -> None:
        """Of nodes that are alike, the first is checked, and the others only if it fails."""
        rule, apply = self.rules[number], f'<xsl:apply-templates select="{nodes}" mode="r{number}"/>'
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
