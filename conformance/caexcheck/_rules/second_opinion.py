"""Runs the rule files on pyschematron: another Schematron processor, on another XPath engine.

pyschematron expands abstract rules, picks the phase, matches contexts and evaluates every test
itself. This adapter hands it the set of documents, and asks for wording and places as properties.
"""

import threading
from contextlib import suppress
from copy import copy, deepcopy
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import regex
from elementpath import (
    ElementPathError,
    NamespaceNode,
    RegexError,
    XPathContext,
    get_node_tree,
    translate_pattern,
)
from elementpath.xpath31 import XPath31Parser
from lxml import etree
from pyschematron.direct_mode.schematron.parsers.xml.parser import ParsingContext, SchemaParser
from pyschematron.direct_mode.xml_validation import validators
from pyschematron.direct_mode.xml_validation.queries.base import Query
from pyschematron.direct_mode.xml_validation.queries.factories import ExtendableQueryProcessorFactory
from pyschematron.direct_mode.xml_validation.queries.xpath import XPathQueryProcessor

from .._model.errors import Refusal, UsageError
from .._schematron import Source, xpath
from .._schematron.assembly import drop_unused
from .._schematron.model import check_of
from .._schematron.portable import portable
from .._schematron.source import CC, EXPRESSIONS, OWN_PREFIX, SCH, SHORTCUTS, is_ours, own_prefix
from .engine import OVERRIDES, Answer, Engine, Job
from .failures import (
    FIELD,
    SEPARATORS,
    WHEREABOUTS,
    Breakdown,
    Details,
    Failure,
    Whereabouts,
    details_of,
    element_at,
    subject_of,
)

# Without this, elementpath compares strings by the locale of the process.
_CODEPOINTS = "http://www.w3.org/2005/xpath-functions/collation/codepoint"
_LOCATED = f"""string-join(
    let $at.root := root(.), $at.index := count(ancestor-or-self::*/preceding-sibling::*/descendant-or-self::*)
                                          + count(ancestor::*),
        $at.file := for $at.n in 1 to count($loaded.nodes)
                    return if ($loaded.nodes[$at.n] is $at.root) then $at.n - 1 else ()
    return (string($at.file), string($at.index), {WHEREABOUTS}), $loaded.field)"""
# When elementpath combines the values of a key, it nests a sequence in place of joining it.
_MENDED = {
    "grouped": """function($grouped.all) { map:merge((
        map:merge(for $grouped.one in $grouped.all, $grouped.key in map:keys($grouped.one),
                      $grouped.item in $grouped.one($grouped.key)
                  return map:entry($grouped.key, $grouped.item), map{'duplicates': 'combine'}),
        $grouped.all)) }""",
    "try-match": "function($match.text, $match.pattern) { try-match($match.text, $match.pattern) }",
}
_BROKEN = "\x04"
_SECONDS_FOR_A_MATCH = 0.5
_LOCK = threading.Lock()
"""A compiled validator holds the state of its current run."""

# Speed-ups that change no result. pyschematron works out the path of a node anew for every rule. elementpath translates
# a regular expression anew for every call, and its map:merge compares a string key with each earlier key.
# The names are private, so a release that lacks them only runs slower.
with suppress(AttributeError):
    validators._to_result_node = lru_cache(maxsize=1)(validators._to_result_node)
with suppress(ImportError, AttributeError):
    from elementpath.xpath31 import _xpath31_functions

    _xpath31_functions.SAFE_KEY_ATOMIC_TYPES += (str,)  # type: ignore[assignment]
with suppress(ImportError):
    from elementpath.xpath2 import _xpath2_functions

    vars(_xpath2_functions)["translate_pattern"] = lru_cache(maxsize=256)(translate_pattern)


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
        self.is_guarded = False
        """The rules are a user's, which may raise an error on one value."""

    def break_down(self, error: ElementPathError, context: XPathContext) -> str:
        """The value of a variable, a test or a text that has raised an error. Whatever uses it has that value too."""
        [place] = XPath31Parser().parse(f"{element_at('.')} ! {_LOCATED}").select(context)
        return f"{_BROKEN}{place}{_BROKEN}{error.message}"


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
            xpath.variables(source),
            by_item=self.steady.get(source, False),
        )


class _Query(Query):  # type: ignore[misc]
    def __init__(self, token: Any, run: _Run, key: str | None, uses: list[str], *, by_item: bool) -> None:
        self.token, self.run, self.key, self.uses, self.by_item = token, run, key, uses, by_item

    def evaluate(self, context: _Context) -> Any:
        key = (self.key or "", id(context.item) if self.by_item else 0)
        if self.key and key in self.run.memory:
            return self.run.memory[key]
        for name in self.uses if self.run.is_guarded else ():
            if isinstance(held := context.variables.get(name), str) and held.startswith(_BROKEN):
                return held
        try:
            value = self.token.evaluate(self._dynamic(context))
        except ElementPathError as error:
            if self.key or context.item is None or not self.run.is_guarded:
                raise
            return self.run.break_down(error, self._dynamic(context))
        if self.key:
            self.run.memory[key] = value
        return value

    def _dynamic(self, context: _Context) -> XPathContext:
        assert context.base is not None
        dynamic = copy(context.base)
        dynamic.item = dynamic.item if context.item is None else context.item
        dynamic.variables = context.variables | self.run.variables
        dynamic.documents = self.run.documents
        return dynamic


class _Validator(validators.SimpleSchematronXMLValidator):  # type: ignore[misc]
    def _validate_node(self, node: Any, evaluation_context: Any) -> Any:
        """Comparing nodes by order brings namespace nodes into the tree, on which pyschematron fails."""
        return None if isinstance(node, NamespaceNode) else super()._validate_node(node, evaluation_context)


def _prepared(source: Source, namespace: str | None) -> etree._Element:
    root = portable(source.root)
    etree.strip_attributes(root, *SHORTCUTS)
    for let in root.iterchildren(f"{SCH}let"):
        let.set("value", (OVERRIDES | _MENDED).get(let.attrib["name"], let.attrib["value"]))
    drop_unused(root, ["settings"])
    for element in root.iter(etree.Element):
        for name in set(EXPRESSIONS).intersection(element.keys()) if is_ours(element.get(f"{CC}place", "")) else ():
            element.set(name, xpath.with_variables(element.attrib[name], lambda *_: None, own_prefix(namespace)))
    if namespace:
        root.insert(0, etree.Element(f"{SCH}ns", prefix=OWN_PREFIX, uri=namespace))
    further = {part.get("id"): part for part in root.iter(f"{SCH}diagnostic", f"{SCH}property")}
    for check in list(root.iter(f"{SCH}assert", f"{SCH}report")):
        names = (name for kind in ("diagnostics", "properties") for name in check.attrib.pop(kind, "").split())
        check.extend([deepcopy(further[name]) for name in names])
        _ask_for_details(check)
    return root


class _Said(NamedTuple):
    """The text of a check that has failed, in parts."""

    applies: str
    subject: str
    related: str
    related_message: str
    details: str


def _ask_for_details(element: etree._Element) -> None:
    """Makes the check's text a `_Said`. pyschematron words passing checks too, and those say only if they apply."""
    rule = element.getparent()
    assert rule is not None
    check = check_of(element, rule)
    said = _Said(
        applies="'true'",
        subject=f"{subject_of(check)} ! {_LOCATED}",
        related=f"string({element_at(check.related)} ! {_LOCATED})" if check.related else "''",
        related_message="'" + check.related_message.replace("'", "''") + "'",
        details=f"string-join(({', '.join(details_of(check))}), $loaded.field)",
    )
    applies = f"string(boolean(({check.applies or 'true()'})))"
    select = f"string-join(if ({check.holds}) then {applies} else ({', '.join(said)}, ''), $loaded.part)"
    element[:], element.text = [etree.Element(f"{SCH}value-of", select=select)], None
    element.attrib.pop("subject", None)
    element.set("test", f"boolean(({element.attrib['test']}))")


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
    def apply(self, source: Source, job: Job, files: list[int]) -> Answer:
        answer = Answer()
        with _LOCK:
            validator, run = _validator(source, job.namespace)
            parsed: list[Any] = [member.document.tree().getroottree() for member in job.members]
            trees = [get_node_tree(tree) for tree in parsed]
            run.variables = SEPARATORS | {"loaded.nodes": trees, "loaded.facts": job.facts()}
            run.documents = {f"member:{number}": tree for number, tree in enumerate(trees)}
            run.is_guarded = not is_ours(str(source.path))
            for number in files:
                run.memory = {}
                try:
                    result = validator.validate_xml(trees[number])
                except (ElementPathError, RecursionError) as error:
                    raise Refusal(f"pyschematron could not evaluate a rule of {source.path.name}: {error}") from None
                for node in result.node_results:
                    fired = (r for pattern in node.pattern_results for r in pattern.rule_results if r.is_fired())
                    for check in (check for rule in fired for check in rule.check_results):
                        _record(check.check.id, check.text, source, answer)
        return answer


def _record(rule: str, text: str, source: Source, answer: Answer) -> None:
    if text.startswith(_BROKEN):
        _, place, reason = text.split(_BROKEN)
        answer.breakdowns.append(Breakdown(rule, str(source.path), Whereabouts.of(place.split(FIELD)), reason))
        return
    parts = text.split(SEPARATORS["loaded.part"])
    if parts[0] == "true":
        answer.exercised.add(rule)
    if len(parts) > 1:
        said = _Said(*parts[:-1])
        subject = Whereabouts.of(said.subject.split(FIELD))
        related = Whereabouts.of(said.related.split(FIELD)) if said.related else None
        answer.failures.append(
            Failure(rule, subject, related, said.related_message, Details(*said.details.split(FIELD)))
        )
