"""Compiles a Schematron schema to one XSLT 3 stylesheet, which is runtime.xsl with three kinds of lines added.

- Each rule becomes a named template, which runs its checks on the context node.
- Each path in a context becomes a pass, which selects the nodes and calls the templates of all rules with that path.
- Each variable that is used becomes a variable of the stylesheet or, if it is one of our functions, a function.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from .._schematron import Check, Rule, Schema, Variable, contexts, xpath
from .._schematron.contexts import ANY, Branch
from .._schematron.source import OWN_PREFIX, is_ours, own_prefix
from .failures import WHEREABOUTS, details_of, element_at, subject_of

_RUNTIME = Path(__file__).with_name("runtime.xsl")
_START, _END = '<xsl:stylesheet version="3.0"', "</xsl:stylesheet>"
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"})


@dataclass(frozen=True)
class Stylesheet:
    text: str
    checks: tuple[Check, ...]
    """By the numbers that its results hold."""
    places: tuple[str, ...]
    """For each line of the text, the place in a rule file that it came from, or ""."""


class _Pass(NamedTuple):
    nodes: str
    """An expression on the document."""
    alike: str | None
    is_ours: bool


def compile_schema(
    schema: Schema, overrides: Mapping[str, str], namespace: str | None = None, names: Collection[str] | None = None
) -> Stylesheet:
    """`overrides` replace the values of variables. `namespace` is that of the documents' edition, if it is known.

    With `names`, the stylesheet serves only documents whose elements and attributes have no other names.
    """
    stated = (*schema.variables, *(variable for pattern in schema.patterns for variable in pattern.variables))
    writer = _Writer({v.name: replace(v, value=overrides.get(v.name, v.value)) for v in stated}, namespace, names)
    writer.runtime(schema.namespaces | ({OWN_PREFIX: namespace} if namespace else {}))
    for pattern in schema.patterns:
        for number, rule in enumerate(pattern.rules):
            if rule.checks:
                writer.rule(rule, pattern.rules[:number])
    writer.passes()
    writer.vocabulary()
    return Stylesheet("\n".join([*writer.lines, _END]), tuple(writer.checks), tuple(writer.places))


class _Writer:
    def __init__(self, defined: Mapping[str, Variable], namespace: str | None, names: Collection[str] | None) -> None:
        self.defined, self.prefix, self.names = defined, own_prefix(namespace), names
        self.functions = {n for n, v in defined.items() if is_ours(v.place) and v.value.startswith("function")}
        """Saxon calls a function of the stylesheet faster than one that a variable holds."""
        self.used: dict[str, None] = {}
        self.passed_on: set[str] = set()
        """The functions that are used as values, and not only called."""
        self.lines: list[str] = []
        self.places: list[str] = []
        self.checks: list[Check] = []
        self.calls: dict[_Pass, list[tuple[str, str]]] = defaultdict(list)
        """For each pass, the templates that it calls, and the places of their rules."""

    def add(self, line: str, place: str = "") -> None:
        self.lines.append(line)
        self.places.append(place)

    def expression(self, source: str, *, ours: bool) -> str:
        """As it stands in an attribute of the stylesheet. What it uses is noted."""

        def variable(name: str, is_called: bool) -> str | None:
            self.used[name] = None
            if name in self.functions and is_called and ours:
                return f"caex.word:{name}"
            self.passed_on.add(name)
            return None

        written = xpath.with_variables(source, variable, prefix=self.prefix if ours else None)
        return written.translate(_ESCAPES)

    def runtime(self, namespaces: Mapping[str, str]) -> None:
        declared = "".join(
            f' xmlns:{name}="{uri.translate(_ESCAPES)}"' for name, uri in namespaces.items() if name != "xsl"
        )
        for line in (
            _RUNTIME.read_text(encoding="utf-8").replace(_START, _START + declared).replace(_END, "").split("\n")
        ):
            self.add(line)
        self.function("caex.run:whereabouts", {"element": "element()"}, f"$element ! ({WHEREABOUTS})", "")

    def function(self, name: str, parameters: Mapping[str, str], body: str, place: str, *, cache: bool = False) -> None:
        head = "".join(f'<xsl:param name="{parameter}" as="{kind}"/>' for parameter, kind in parameters.items())
        value = f'<xsl:sequence select="{self.expression(body, ours=True)}"/>'
        self.add(f'<xsl:function name="{name}" cache="{"yes" if cache else "no"}">{head}{value}</xsl:function>', place)

    def variable(self, variable: Variable) -> None:
        value = self.expression(variable.value, ours=is_ours(variable.place))
        self.add(f'<xsl:variable name="{variable.name.translate(_ESCAPES)}" select="{value}"/>', variable.place)

    def vocabulary(self) -> None:
        """Without the part of ours that nothing uses. A user's own variables stay, so that their faults show."""
        left, arities = dict(self.defined), {}
        while due := [v for v in left.values() if v.name in self.used or not is_ours(v.place)]:
            for variable in due:
                del left[variable.name]
                if variable.name in self.functions:
                    parameters, body = xpath.inline_function(variable.value)
                    arities[variable.name] = len(parameters)
                    name = f"caex.word:{variable.name}"
                    self.function(name, parameters, body, variable.place, cache=variable.is_remembered)
                else:
                    self.variable(variable)
        for name in sorted(self.passed_on.intersection(arities)):
            self.add(f'<xsl:variable name="{name}" select="caex.word:{name}#{arities[name]}"/>')

    def rule(self, rule: Rule, earlier: Sequence[Rule]) -> None:
        """Of the rules of a pattern, a node fires only the first that it matches."""
        shields = [other.shield for other in earlier if other.shield]
        rivals = [other for other in earlier if not other.shield and contexts.may_overlap(other.context, rule.context)]
        paths = contexts.branches(rule.context)
        if is_ours(rule.place) and paths and not rivals:
            selections = contexts.selections([path for path in paths if self.may_occur(path)])
        else:
            selections = [self.matching(rule, rivals)]
            if paths and (probe := _probe(rule, paths)):
                self.template(probe, [self.matching(probe, rivals)], shields)
        self.template(rule, selections, shields)

    def may_occur(self, path: Branch) -> bool:
        return self.names is None or all(name in self.names or name in (ANY, None) for name in path.candidate)

    def matching(self, rule: Rule, rivals: Sequence[Rule]) -> str:
        """Selects by a mode of its own. That is slower than a path, and gives a context all that XSLT means by one."""
        mode, ours = f"caex.run:mode{len(self.lines)}", is_ours(rule.place)
        template = f'<xsl:template mode="{mode}"'
        self.add(f'<xsl:mode name="{mode}" on-no-match="deep-skip"/>{template} match="/" priority="0"/>')
        for priority, other in enumerate([rule, *rivals], 1):
            result = '<xsl:sequence select="."/>' if other is rule else ""
            match = self.expression(other.context, ours=ours)
            self.add(f'{template} priority="{priority}" match="{match}">{result}</xsl:template>', other.place)
        self.add(
            f'<xsl:function name="{mode}"><xsl:param name="nodes"/>'
            f'<xsl:apply-templates select="$nodes" mode="{mode}"/></xsl:function>'
        )
        return f"{mode}({_offered(rule.context)})"

    def template(self, rule: Rule, selections: Sequence[str], shields: Sequence[str]) -> None:
        if not selections:
            return
        name, ours = f"caex.run:rule{len(self.checks)}", is_ours(rule.place)
        for nodes in selections:
            self.calls[_Pass(_shielded(nodes, shields), rule.alike, ours)].append((name, rule.place))
        self.add(f'<xsl:template name="{name}">')
        for variable in rule.variables if ours else ():
            self.variable(variable)
        for check in rule.checks:
            if ours:
                self.check(check)
            else:
                self.guarded_check(check, rule.variables)
        self.add("</xsl:template>")

    def check(self, check: Check) -> None:
        number = len(self.checks)
        self.checks.append(check)
        met = f"if (({check.applies or 'position() eq 1'})) then {number} else ()"  # Once in a pass is enough.
        related = element_at(check.related) if check.related else "()"
        said = f"string-join(({', '.join(details_of(check))}), $loaded.field)"
        failure = f"map{{'check': {number}, 'subject': {subject_of(check)}, 'related': {related}, 'said': {said}}}"
        result = self.expression(f"{met}, if ({check.holds}) then () else {failure}", ours=is_ours(check.place))
        self.add(f'<xsl:sequence select="{result}"/>', check.place)

    def guarded_check(self, check: Check, variables: Sequence[Variable]) -> None:
        """A user's check may raise an error on one value. Its variables stand inside, so that theirs are caught too."""
        reason = "normalize-space($caex.error:description)"
        breakdown = f"map{{'check': {len(self.checks)}, 'subject': {element_at('.')}, 'said': {reason}}}"
        self.add("<xsl:try>")
        for variable in variables:
            self.variable(variable)
        self.check(check)
        self.add(f'<xsl:catch select="{breakdown}"/></xsl:try>')

    def passes(self) -> None:
        """Each has a template, so that its nodes are let go before those of the next are found."""
        for number, (selection, called) in enumerate(self.calls.items()):
            calls = "".join(f'<xsl:call-template name="{name}"/>' for name, _ in called)
            nodes = self.expression(selection.nodes, ours=selection.is_ours)
            if selection.alike:
                steps = _each_group(nodes, self.expression(selection.alike, ours=True), calls)
            else:
                steps = f'<xsl:for-each select="{nodes}">{calls}</xsl:for-each>'
            self.add(
                f'<xsl:template name="caex.run:pass{number}">'
                f'<xsl:variable name="seen" as="item()*">{steps}</xsl:variable>'
                '<xsl:sequence select="caex.run:condensed($seen)"/></xsl:template>',
                called[0][1],
            )
        calls = "".join(f'<xsl:call-template name="caex.run:pass{number}"/>' for number in range(len(self.calls)))
        self.add(f'<xsl:template name="caex.run:passes">{calls}</xsl:template>')


def _each_group(nodes: str, key: str, calls: str) -> str:
    """Of nodes that are alike, the first is checked, and the others only if it fails."""
    return (
        f'<xsl:for-each-group select="{nodes}" group-by="{key}">'
        f'<xsl:variable name="first" as="item()*">{calls}</xsl:variable><xsl:sequence select="$first"/>'
        '<xsl:if test="exists($first[. instance of map(*)])">'
        f'<xsl:for-each select="tail(current-group())">{calls}</xsl:for-each></xsl:if></xsl:for-each-group>'
    )


def _shielded(nodes: str, shields: Sequence[str]) -> str:
    """As patterns, the shields would cost more than most rules. Foreign content seldom has the names of a rule."""
    names = sorted({f"'{candidate.element}'" for candidate in contexts.candidates(nodes) or ()})
    may_be_foreign = f"$foreign-names = ({', '.join(names)})" if names and f"'{ANY}'" not in names else "true()"
    for shield in shields:
        if shield == "foreign":
            nodes = f"let $all := ({nodes}) return if ({may_be_foreign}) then $all[not($is-foreign(.))] else $all"
        else:
            nodes = f"if ({shield}) then ({nodes}) else ()"
    return nodes


def _offered(context: str) -> str:
    """The nodes of a document that a context could match, going by their names."""
    found = contexts.candidates(context)
    if found is None:
        return "descendant-or-self::node() | descendant::*/@*"
    return " | ".join(
        f"descendant::{_named(element)}" + (f"/@{_named(attribute)}" if attribute else "")
        for element, attribute in sorted(found, key=str)
    )


def _named(local_name: str) -> str:
    return "*" if local_name == ANY else f"*:{local_name}"


def _probe(rule: Rule, paths: Sequence[Branch]) -> Rule | None:
    """In XSLT, a context that raises an error just does not match. This rule tries its predicates, and shows that."""
    if not (tested := [path for path in paths if path.predicates]):
        return None
    tries = " and ".join(f"count({_as_self(path)}{path.predicates}) ge 0" for path in tested)
    checks = tuple(replace(c, holds=f"string({tries}) != ''", applies="false()") for c in rule.checks)
    return replace(rule, context=" | ".join(path.steps for path in tested), checks=checks)


def _as_self(path: Branch) -> str:
    element, attribute = path.candidate
    return (
        f"self::attribute()[local-name() = '{attribute}' or {int(attribute == ANY)}]"
        if attribute
        else f"self::{_named(element)}"
    )
