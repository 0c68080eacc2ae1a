"""Runs the rule files on pyschematron: another Schematron processor, on another XPath engine.

pyschematron expands abstract rules, picks the phase, matches contexts and evaluates every test
itself. This adapter hands it the set of documents, and asks for wording and places as properties.
"""

import threading
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import regex
from elementpath import ElementPathError, NamespaceNode, RegexError, XPathContext, get_node_tree, translate_pattern
from elementpath.xpath31 import XPath31Parser
from lxml import etree
from pyschematron.direct_mode.schematron.parsers.xml.parser import ParsingContext, SchemaParser
from pyschematron.direct_mode.xml_validation import validators
from pyschematron.direct_mode.xml_validation.queries.base import Query
from pyschematron.direct_mode.xml_validation.queries.factories import ExtendableQueryProcessorFactory
from pyschematron.direct_mode.xml_validation.queries.xpath import XPathQueryProcessor

from .._model.errors import Refusal, UsageError
from .._model.observation import Node, Observation
from .._model.repair import Change
from .._model.result import Identity
from .._schematron import Source
from .._schematron.assembly import drop_unused
from .._schematron.model import offending_value, wording
from .._schematron.portable import portable
from .._schematron.source import CC, EXPRESSIONS, OWN_PREFIX, SCH, in_namespace, is_ours
from .anchors import anchor, covered
from .engine import OVERRIDES, Engine, Job, Outcome

_SEPARATOR, _NAME_END = "\ufdd1", "\ufdd2"  # Noncharacters, so no text holds them.
# Without this, elementpath compares strings by the locale of the process.
_CODEPOINTS = "http://www.w3.org/2005/xpath-functions/collation/codepoint"
_PLACE = """string(({})[1] ! (ancestor-or-self::*[1], root(.)/*)[1] ! (
    let $at.root := root(.), $at.index := count(ancestor-or-self::*/preceding-sibling::*/descendant-or-self::*)
                                          + count(ancestor::*)
    return for $at.n in 1 to count($loaded.nodes)
    return if ($loaded.nodes[$at.n] is $at.root) then ($at.n - 1) || ' ' || $at.index else ()))"""
# When elementpath combines the values of a key, it nests a sequence in place of joining it.
_MENDED = {
    "grouped": """function($grouped.all) { map:merge((
        map:merge(for $grouped.one in $grouped.all, $grouped.key in map:keys($grouped.one),
                      $grouped.item in $grouped.one($grouped.key)
                  return map:entry($grouped.key, $grouped.item), map{'duplicates': 'combine'}),
        $grouped.all)) }""",
    "try-match": "function($match.text, $match.pattern) { try-match($match.text, $match.pattern) }",
}
_SECONDS_FOR_A_MATCH = 0.5
_LOCK = threading.Lock()
"""A compiled validator holds the state of its current run."""

# Two speed-ups that change no result. pyschematron works out the path of a node anew for every rule,
# and elementpath's map:merge compares a string key with each earlier key in place of hashing it.
# The names are private, so a release that lacks them only runs slower.
with suppress(AttributeError):
    validators._to_result_node = lru_cache(maxsize=1)(validators._to_result_node)
with suppress(ImportError, AttributeError):
    from elementpath.xpath31 import _xpath31_functions

    _xpath31_functions.SAFE_KEY_ATOMIC_TYPES += (str,)  # type: ignore[assignment]


def _try_match(text: str, pattern: str) -> bool | list[bool]:
    """elementpath's own matches() has no limit."""
    try:
        return regex.search(translate_pattern(pattern), text, timeout=_SECONDS_FOR_A_MATCH) is not None
    except (TimeoutError, RegexError, regex.error):
        return []


class _Run:
    """The state of the current run, which the queries of a compiled validator share."""

    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        self.documents: dict[str, Any] = {}
        self.memory: dict[tuple[str, int], Any] = {}


@dataclass(frozen=True)
class _Context:
    """In place of pyschematron's, which converts every variable anew for each node and each rule."""

    base: XPathContext | None = None
    item: Any = None
    variables: dict[str, Any] = field(default_factory=dict)

    def with_xml_root(self, root: Any) -> "_Context":
        return _Context(XPathContext(root), None, self.variables)

    def with_context_item(self, item: Any) -> "_Context":
        return _Context(self.base, item, self.variables)

    def with_variables(self, variables: dict[str, Any]) -> "_Context":
        return _Context(self.base, self.item, self.variables | variables)

    def with_namespaces(self, _: dict[str, str]) -> "_Context":
        return self

    def get_context_item(self) -> Any:
        return self.item

    def get_xml_root(self) -> Any:
        return self.base and self.base.root


class _Parser:
    """pyschematron evaluates contexts and pattern variables anew for every node. This remembers them."""

    def __init__(self, run: _Run, steady: dict[str, bool], namespaces: dict[str, str] | None = None) -> None:
        self.run, self.steady, self.namespaces = run, steady, namespaces or {}
        self.parser = XPath31Parser(namespaces=self.namespaces, default_collation=_CODEPOINTS)
        self.parser.external_function(_try_match, "try-match", sequence_types=("xs:string", "xs:string", "xs:boolean?"))

    def with_namespaces(self, namespaces: dict[str, str]) -> "_Parser":
        return _Parser(self.run, self.steady, self.namespaces | namespaces)

    def parse(self, source: str) -> "_Query":
        return _Query(
            self.parser.parse(source),
            self.run,
            source if source in self.steady else None,
            by_item=self.steady.get(source, False),
        )


class _Query(Query):  # type: ignore[misc]
    def __init__(self, token: Any, run: _Run, key: str | None, *, by_item: bool) -> None:
        self.token, self.run, self.key, self.by_item = token, run, key, by_item

    def evaluate(self, context: _Context) -> Any:
        key = (self.key or "", id(context.item) if self.by_item else 0)
        if self.key and key in self.run.memory:
            return self.run.memory[key]
        assert context.base is not None
        dynamic = copy(context.base)
        dynamic.item = dynamic.item if context.item is None else context.item
        dynamic.variables = context.variables | self.run.variables
        dynamic.documents = self.run.documents
        value = self.token.evaluate(dynamic)
        if self.key:
            self.run.memory[key] = value
        return value


class _Validator(validators.SimpleSchematronXMLValidator):  # type: ignore[misc]
    def _validate_node(self, node: Any, evaluation_context: Any) -> Any:
        """Comparing nodes by order brings namespace nodes into the tree, on which pyschematron fails."""
        return None if isinstance(node, NamespaceNode) else super()._validate_node(node, evaluation_context)


def _prepared(source: Source, namespace: str | None) -> etree._Element:
    root = portable(source.root)
    for let in root.iterchildren(f"{SCH}let"):
        let.set("value", (OVERRIDES | _MENDED).get(let.attrib["name"], let.attrib["value"]))
    drop_unused(root, ["settings"])
    for element in root.iter(etree.Element):
        for name in set(EXPRESSIONS).intersection(element.keys()) if is_ours(element.get(f"{CC}place", "")) else ():
            element.set(name, in_namespace(element.attrib[name], namespace))
    if namespace:
        root.insert(0, etree.Element(f"{SCH}ns", prefix=OWN_PREFIX, uri=namespace))
    further = {part.get("id"): wording(part)[0] for part in root.iter(f"{SCH}diagnostic", f"{SCH}property")}
    for check in root.iter(f"{SCH}assert", f"{SCH}report"):
        _ask_for_details(check, further)
    return root


def _ask_for_details(check: etree._Element, further: dict[str | None, str]) -> None:
    """Makes the check's text a list of fields. pyschematron words passing checks too, so that is guarded."""
    test, rule = check.attrib["test"], check.getparent()
    assert rule is not None
    (message, hint), value = wording(check), offending_value(check, rule)
    hints = [
        hint,
        *(further[name] for kind in ("diagnostics", "properties") for name in check.attrib.pop(kind, "").split()),
    ]
    subject = check.attrib.pop("subject", None) or rule.get("subject") or "()"
    details = [
        f"string({message})",
        f"string-join(({', '.join(hints)})[. != ''], '; ')",
        _PLACE.format(f"({subject}), ."),
        f"string-join((({subject}), .)[1] ! ancestor-or-self::*/@Name ! (. || '{_NAME_END}'))",
        _PLACE.format(check.get(f"{CC}related", "()")),
        "'" + check.get(f"{CC}related-message", "related").replace("'", "''") + "'",
        f"string(({check.get(f'{CC}role-here', '()')})[1])",
        check.get(f"{CC}repair", "''"),
        value,
        anchor(f"(({subject}), .)[1] ! (ancestor-or-self::*[1], root(.)/*)[1]"),
        covered(check.get(f"{CC}covers")),
    ]
    failed = f"not(({test}))" if check.tag == f"{SCH}assert" else f"boolean(({test}))"
    applies = f"boolean(({check.get(f'{CC}applies', 'true()')}))"
    select = f"string-join(if ({failed}) then ('true', {', '.join(details)}) else string({applies}), '{_SEPARATOR}')"
    check[:], check.text = [etree.Element(f"{SCH}value-of", select=select)], None
    check.set("test", f"boolean(({test}))")


@lru_cache(maxsize=16)
def _validator(source: Source, namespace: str | None) -> tuple[Any, _Run]:
    root, run = _prepared(source, namespace), _Run()
    steady = {let.attrib["value"]: False for let in root.iterfind(f"{SCH}pattern/{SCH}let")}
    steady |= {rule.get("context", ""): True for rule in root.iter(f"{SCH}rule")}
    factory = ExtendableQueryProcessorFactory()
    factory.set_query_processor(root.get("queryBinding"), XPathQueryProcessor(_Parser(run, steady), _Context()))
    try:
        schema = SchemaParser().parse(root, ParsingContext(base_path=source.path.parent))
        return _Validator(schema, query_processor_factory=factory), run
    except (ElementPathError, ValueError) as error:
        raise UsageError(f"{source.path}: pyschematron cannot read the rules: {error}") from None


class PySchematron(Engine):
    def apply(self, source: Source, job: Job, files: list[int], outcome: Outcome) -> None:
        with _LOCK:
            self._apply(source, job, files, outcome)

    def _apply(self, source: Source, job: Job, files: list[int], outcome: Outcome) -> None:
        validator, run = _validator(source, job.namespace)
        parsed: list[Any] = [member.document.tree().getroottree() for member in job.members]
        trees = [get_node_tree(tree) for tree in parsed]
        run.variables = {"loaded.nodes": trees, "loaded.facts": job.facts()}
        run.documents = {f"member:{number}": tree for number, tree in enumerate(trees)}
        for number in files:
            run.memory = {}
            try:
                result = validator.validate_xml(trees[number])
            except (ElementPathError, RecursionError) as error:
                raise Refusal(f"pyschematron could not evaluate a rule of {source.path.name}: {error}") from None
            for node in result.node_results:
                fired = (r for pattern in node.pattern_results for r in pattern.rule_results if r.is_fired())
                for check in (check for rule in fired for check in rule.check_results):
                    _record(check, outcome)


def _record(result: Any, outcome: Outcome) -> None:
    applies, *details = result.text.split(_SEPARATOR)
    if applies == "true":
        outcome.exercised.add(result.check.id)
    if result.is_failed_assert() or result.is_successful_report():
        message, hint, node, names, related, note, role, repair, *identity = details
        path = names.split(_NAME_END)[:-1]
        outcome.observations.append(
            Observation(
                result.check.id,
                _node(node),
                path,
                message,
                hint,
                _node(related) if related else None,
                note,
                Identity.of(*identity),
                role,
                Change.of(repair),
            )
        )


def _node(place: str) -> Node:
    return Node(*map(int, place.split()))
