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
from .._options.options import Compilation
from .._schematron import RuleSet, Source, build
from .._schematron.contexts import candidates
from .compiler import Stylesheet, compile_schema
from .engine import OVERRIDES, Answer, Engine, Job
from .failures import FIELD, SEPARATORS, Breakdown, Details, Failure, Whereabouts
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
_FROM_THE_RUNTIME = {
    "grouped": "function($entries) { caex.run:grouped($entries) }",
    "try-match": "function($text, $pattern) { caex.run:try-match($text, $pattern) }",
}
# A pattern keeps the limit that held when it was compiled. Those written in a rule file get Saxon's default, and those
# that are put together in a run, as from a document, one that ends them within a few hundredths of a second.
_BACKTRACKING, _IN_RULES, _IN_A_RUN = f"{_FEATURE}regexBacktrackingLimit", "10000000", "20000"
_WORTH_A_SEARCH = 4 << 20
_LOCK = threading.Lock()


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
def _compiled(source: Source, namespace: str | None, names: frozenset[str] | None) -> tuple[Stylesheet, Any]:
    stylesheet = compile_schema(build(source), OVERRIDES | _FROM_THE_RUNTIME, namespace, names)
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
        with _LOCK:
            for source in self._company:  # Their faults are to show before any work is done.
                _compiled(source, EDITIONS[0].namespace, None)

    def prepare(self, members: Sequence[Member]) -> None:
        with _LOCK, _interruptible():
            for member in members:
                self._tree(member.document)

    def apply(self, source: Source, job: Job, files: list[int]) -> Answer:
        is_tailored = job.compilation is Compilation.FOR_ONE_INPUT and source not in self._company
        names = _names_met(source, [job.members[number].document for number in files]) if is_tailored else None
        texts = SEPARATORS | {"loaded.facts": job.facts(), "loaded.checked": json.dumps(files)}
        with _LOCK, _interruptible():
            trees = [self._tree(member.document) for member in job.members]
            stylesheet, executable = _compiled(source, job.namespace, names)
            nodes = saxonche.PyXdmValue(processor())
            for tree in trees:
                nodes.add_xdm_item(tree)
            executable.set_global_context_item(xdm_item=trees[files[0]])
            executable.set_parameter("loaded.nodes", nodes)
            for name, text in texts.items():
                executable.set_parameter(name, processor().make_string_value(text))
            try:
                report = executable.call_template_returning_string("main", encoding="utf-8")
            except saxonche.PySaxonApiError as error:
                raise Refusal(f"a rule could not be evaluated: {_explain(error, stylesheet, source)}") from None
            finally:
                executable.clear_parameters()
        return _answer(report, stylesheet)

    def _tree(self, document: Document) -> Any:
        if document not in self._trees:
            self._trees[document] = _parse((document.xml if self._company else compact(document)).decode())
        return self._trees[document]


def _names_met(source: Source, documents: Sequence[Document]) -> frozenset[str] | None:
    """Those names in the rules' contexts that some documents have. None if searching takes longer than it saves."""
    if sum(len(document.xml) for document in documents) > _WORTH_A_SEARCH:
        return None
    contexts = (rule.context for pattern in build(source).patterns for rule in pattern.rules)
    asked = {name for context in contexts for candidate in candidates(context) or () for name in candidate}
    return frozenset(name for document in documents for name in names_in(document.xml) if name in asked)


def _answer(report: str, stylesheet: Stylesheet) -> Answer:
    """Reads what the template "main" of runtime.xsl writes."""
    exercised, located, failed = (
        [record.split(FIELD) for record in part.split(SEPARATORS["loaded.record"]) if record]
        for part in report.split(SEPARATORS["loaded.part"])
    )
    answer = Answer({stylesheet.checks[int(number)].id for (number,) in exercised})
    elements = {key: Whereabouts.of(fields) for key, *fields in located}
    for number, subject, related, *said in failed:
        check = stylesheet.checks[int(number)]
        if len(said) == 1:
            answer.breakdowns.append(Breakdown(check.id, check.place, elements[subject], *said))
        else:
            answer.failures.append(
                Failure(check.id, elements[subject], elements.get(related), check.related_message, Details(*said))
            )
    return answer


def _parse(text: str) -> Any:
    with suppress(saxonche.PySaxonApiError):
        return processor().parse_xml(xml_text=text, encoding="utf-8")
    try:
        return processor().parse_xml(xml_text=with_older_names(text), encoding="utf-8")
    except saxonche.PySaxonApiError as error:
        raise Refusal(f"the rule engine cannot parse it: {' '.join(str(error).split())}") from None
