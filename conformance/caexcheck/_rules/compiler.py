"""Compiles Schematron to one XSLT 3 stylesheet.

The stylesheet walks each document once and sorts its nodes by name. Each pattern is a mode, whose
template priorities keep first-match-wins, and is handed only the names that its contexts can match.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .._schematron import Check, Pattern, Rule, Schema, Variable
from .contexts import ANY_ATTRIBUTE, ANY_ELEMENT, ANY_NODE, candidates

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\n": " ", "\r": " "})
_NAMESPACES = {"xsl": "http://www.w3.org/1999/XSL/Transform", "array": "http://www.w3.org/2005/xpath-functions/array"}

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


def compile_schema(schema: Schema, phases: tuple[str, ...], overrides: Mapping[str, str]) -> Stylesheet:
    writer = _Writer()
    patterns = schema.active(phases)
    declarations = " ".join(f'xmlns:{p}="{_xml(uri)}"' for p, uri in (_NAMESPACES | schema.namespaces).items())
    writer.add(f'<xsl:stylesheet version="3.0" {declarations}><xsl:output method="text"/>')
    writer.add('<xsl:param name="loaded.nodes"/><xsl:param name="loaded.facts"/><xsl:param name="loaded.checked"/>')
    for variable in (*schema.variables, *(v for pattern in patterns for v in pattern.variables)):
        writer.variable(Variable(variable.name, overrides.get(variable.name, variable.value), variable.place))
    for mode, pattern in enumerate(patterns):
        writer.add(f'<xsl:mode name="p{mode}" on-no-match="deep-skip"/>')
        writer.add(f'<xsl:template mode="p{mode}" match="/" priority="0"/>')
        for number, rule in enumerate(pattern.rules):
            writer.rule(rule, mode, priority=len(pattern.rules) - number)
    writer.main(patterns)
    writer.add("</xsl:stylesheet>")
    return Stylesheet("\n".join(writer.lines), tuple(writer.checks), tuple(writer.places))


def _xml(text: str) -> str:
    return text.translate(_ESCAPES)


def _element(expression: str) -> str:
    """The element at or around the first node of an expression; for a document, its root."""
    return f"(({expression})[1] ! (ancestor-or-self::*[1], root(.)/*)[1])"


class _Writer:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.places: list[str] = []
        self.checks: list[Check] = []

    def add(self, line: str, place: str = "") -> None:
        self.lines.append(line.replace("\n", " "))
        self.places.append(place)

    def variable(self, variable: Variable) -> None:
        self.add(f'<xsl:variable name="{_xml(variable.name)}" select="{_xml(variable.value)}"/>', variable.place)

    def rule(self, rule: Rule, mode: int, priority: int) -> None:
        self.add(f'<xsl:template mode="p{mode}" priority="{priority}" match="{_xml(rule.context)}">', rule.place)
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

    def main(self, patterns: Sequence[Pattern]) -> None:
        # A rule without checks only shields nodes from later rules, so it asks for no node itself.
        names = [{n for rule in pattern.rules if rule.checks for n in candidates(rule.context)} for pattern in patterns]
        self.add('<xsl:template name="main"><xsl:variable name="results" as="item()*">')
        self.add('<xsl:for-each select="parse-json($loaded.checked)?* ! subsequence($loaded.nodes, . + 1, 1)">')
        self._groups("descendant::*", names, "", ANY_ELEMENT)
        self._groups("descendant::*/@*", names, "@", ANY_ATTRIBUTE)
        for mode, wanted in enumerate(names):
            if ANY_NODE in wanted:
                others = "., descendant::node()[not(self::*)]"
                self.add(f'<xsl:apply-templates select="{others}" mode="p{mode}"/>')
        self.add(f"</xsl:for-each></xsl:variable>{_REPORT}</xsl:template>")

    def _groups(self, nodes: str, names: Sequence[set[str]], axis: str, wildcard: str) -> None:
        self.add(
            f'<xsl:for-each-group select="{nodes}" group-by="local-name()"><xsl:variable name="seen" as="item()*">'
        )
        for mode, wanted in enumerate(names):
            own = sorted(f"'{name.removeprefix('@')}'" for name in wanted if name.startswith("@") == bool(axis))
            test = "true()" if wanted & {wildcard, ANY_NODE} else f"current-grouping-key() = ({', '.join(own)})"
            if own or test == "true()":
                self.add(
                    f'<xsl:if test="{test}"><xsl:apply-templates select="current-group()" mode="p{mode}"/></xsl:if>'
                )
        self.add(
            '</xsl:variable><xsl:sequence select="distinct-values($seen[. instance of xs:integer]), '
            '$seen[. instance of array(*)]"/></xsl:for-each-group>'
        )
