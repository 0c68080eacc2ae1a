"""Runs compiled rules on SaxonC-HE, which may read nothing but what it is handed."""

import json
import os
import re
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from typing import Any
from weakref import WeakKeyDictionary

import saxonche

from .._load import EDITIONS, Document, Member
from .._model.errors import Refusal, UsageError, abort
from .._model.observation import Node, Observation
from .._model.repair import Change
from .._model.result import Identity
from .._schematron import RuleSet, Source, build
from .compiler import Stylesheet, compile_schema
from .engine import OVERRIDES, Engine, Job, Outcome
from .runtime import FIELDS, PARTS, RECORDS
from .text import compact, names_in, with_older_names

_FEATURE = "http://saxon.sf.net/feature/"
_CONFIGURATION = {
    "allowedProtocols": "none",
    "parserFeature?uri=http://apache.org/xml/features/disallow-doctype-decl": "true",
    # The defaults refuse 100,000 escapes such as &amp;, and a depth of 100. The loader has the limits.
    "parserProperty?uri=jdk.xml.maxGeneralEntitySizeLimit": "0",
    "parserProperty?uri=jdk.xml.totalEntitySizeLimit": "0",
    "parserProperty?uri=jdk.xml.maxElementDepth": "0",
    "parserProperty?uri=jdk.xml.elementAttributeLimit": "0",
    "parserProperty?uri=jdk.xml.maxXMLNameLimit": "1000000",
    "standardErrorOutputFile": os.devnull,
}
_FASTER = {"grouped": "function($entries) { caex.run:grouped($entries) }"}
_SAFER = {"try-match": "function($text, $pattern) { caex.run:try-match($text, $pattern) }"}
# A pattern keeps the limit that held when it was compiled. Those written in a rule file get Saxon's default, and those
# that are put together in a run, as from a document, one that ends them within a few hundredths of a second.
_BACKTRACKING, _IN_RULES, _IN_A_RUN = f"{_FEATURE}regexBacktrackingLimit", "10000000", "20000"
_WORTH_A_SEARCH = 4 << 20
_SMALL = 1 << 16
_LOCK = threading.Lock()
_SERVED: list[Source] = []


@cache
def processor() -> Any:
    saxon = saxonche.PySaxonProcessor(license=False)
    for name, value in _CONFIGURATION.items():
        saxon.set_configuration_property(_FEATURE + name, value)
    return saxon


@contextmanager
def _interruptible() -> Iterator[None]:
    """Python handles no signal while Saxon runs. The command has nothing to clean up then, so Ctrl-C may end it."""
    previous = signal.getsignal(signal.SIGINT)
    if previous is not abort or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def regex_fault(pattern: str) -> str | None:
    with _LOCK:
        xpath = processor().new_xpath_processor()
        xpath.declare_variable("json")
        xpath.set_parameter("json", processor().make_string_value(json.dumps(pattern)))
        try:
            xpath.evaluate("matches('x', parse-json($json))")
        except saxonche.PySaxonApiError as error:
            return " ".join(str(error).split()).rpartition(": ")[2]
    return None


@lru_cache(maxsize=64)
def _compiled(
    source: Source,
    namespace: str | None,
    names: frozenset[str] | None = None,
    repeats: bool = False,
    small: bool = False,
) -> tuple[Stylesheet, Any]:
    """For a `small` document, the shortcuts would take longer to compile than they save."""
    overrides = OVERRIDES | _FASTER | _SAFER
    stylesheet = compile_schema(build(source), overrides, namespace, names=names, repeats=repeats, shortcuts=not small)
    processor().set_configuration_property(_BACKTRACKING, _IN_RULES)
    try:
        executable = (
            processor().new_xslt30_processor().compile_stylesheet(stylesheet_text=stylesheet.text, encoding="utf-8")
        )
    except saxonche.PySaxonApiError as error:
        raise UsageError(_explain(error, stylesheet, source)) from None
    finally:
        processor().set_configuration_property(_BACKTRACKING, _IN_A_RUN)
    return stylesheet, executable


def _explain(error: Exception, stylesheet: Stylesheet, source: Source) -> str:
    """Saxon's reason, at the place in the rule file."""
    text = str(error)
    lines = [int(line) for line in re.findall(r"on line (\d+)", text)]
    places = [stylesheet.places[line - 1] for line in lines if 0 < line <= len(stylesheet.places)]
    own = [place for place in places if place.startswith(str(source.path))]
    reason = re.search(r"\b[A-Z]{4}\d{4}\s+(.*?)(?=\n\S|\n\s*(?:Error|In|at|invoked) |\Z)", text, re.DOTALL)
    return f"{next(filter(None, own + places), source.path)}: {' '.join((reason[1] if reason else text).split())}"


class Saxon(Engine):
    def __init__(self, rules: RuleSet) -> None:
        super().__init__(rules)
        self._company = (*rules.company.values(), *rules.files)
        self._trees: WeakKeyDictionary[Document, Any] = WeakKeyDictionary()
        self._texts: WeakKeyDictionary[Document, str] = WeakKeyDictionary()
        with _LOCK:
            for source in self._company:
                _compiled(source, EDITIONS[0].namespace, None, False, False)

    def prepare(self, members: Sequence[Member]) -> None:
        with _LOCK, _interruptible():
            for member in members:
                self._tree(member.document)

    def apply(self, source: Source, job: Job, files: list[int], outcome: Outcome) -> None:
        with _LOCK, _interruptible():
            trees = [self._tree(member.document) for member in job.members]
            texts = [self._texts.get(m.document, "") if n in files else "" for n, m in enumerate(job.members)]
            repeats = any(texts) and any(v.name == "tree.alike" for v in build(source).variables)
            names = self._names(source, job, files)
            small = names is not None and sum(len(member.document.xml) for member in job.members) < _SMALL
            stylesheet, executable = _compiled(source, job.namespace, names, repeats, small)
            nodes = saxonche.PyXdmValue(processor())
            for tree in trees:
                nodes.add_xdm_item(tree)
            executable.set_global_context_item(xdm_item=trees[files[0]])
            executable.set_parameter("loaded.nodes", nodes)
            executable.set_parameter("loaded.facts", processor().make_string_value(job.facts()))
            executable.set_parameter("loaded.checked", processor().make_string_value(json.dumps(files)))
            executable.set_parameter("loaded.parting", processor().make_string_value(PARTS + RECORDS + FIELDS))
            if repeats:
                executable.set_parameter("loaded.texts", processor().make_string_value(json.dumps(texts)))
            try:
                report = executable.call_template_returning_string("main", encoding="utf-8")
            except saxonche.PySaxonApiError as error:
                raise Refusal(f"a rule could not be evaluated: {_explain(error, stylesheet, source)}") from None
            finally:
                executable.clear_parameters()
        exercised, located, failed = (
            [record.split(FIELDS) for record in part.split(RECORDS) if record] for part in report.split(PARTS)
        )
        outcome.exercised.update(stylesheet.checks[int(number)].id for (number,) in exercised)
        places = {
            key: (Node(int(file), int(index)), names, owner and "/".join([owner, *names[int(above) :]]))
            for key, file, index, owner, above, *names in located
        }
        for number, key, message, hint, related, value, covers, role, repair in failed:
            check, (node, names, anchor) = stylesheet.checks[int(number)], places[key]
            said = check.id, node, names, message, hint, places[related][0] if related else None, check.related_message
            outcome.observations.append(Observation(*said, Identity.of(value, anchor, covers), role, Change.of(repair)))

    def _names(self, source: Source, job: Job, files: list[int]) -> frozenset[str] | None:
        """Most processes check one file, and compile only the rules that it can meet. Later files need all."""
        texts = [job.members[number].document.words for number in files]
        if _SERVED or source in self._company or sum(map(len, texts)) > _WORTH_A_SEARCH:
            return None
        _SERVED.append(source)
        return frozenset().union(*map(names_in, texts))

    def _tree(self, document: Document) -> Any:
        if document not in self._trees:
            if document.repeats:
                self._texts[document] = " ".join(map(str, document.repeats.numbers))
            self._trees[document] = _parse((document.xml if self._company else compact(document)).decode())
        return self._trees[document]


def _parse(text: str) -> Any:
    with suppress(saxonche.PySaxonApiError):
        return processor().parse_xml(xml_text=text, encoding="utf-8")
    try:
        return processor().parse_xml(xml_text=with_older_names(text), encoding="utf-8")
    except saxonche.PySaxonApiError as error:
        raise Refusal(f"the rule engine cannot parse it: {' '.join(str(error).split())}") from None
