"""Makes a document as small as it can be while a tool still fails on it in the same way."""

import codecs
import copy
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeVar

from lxml import etree

from ..._load import Input, Loader
from ..._model.result import Severity, Verdict
from ..._pipeline.documents import Checker
from ..._writers.terminal import count
from .outcome import Shrunk

MOST_RUNS = 200
MOST_SECONDS = 30
_MOST_LINES = 300
"""More would not help a reader, and would swell the reports."""

_T = TypeVar("_T")
Test = Callable[[tuple[Path, ...]], Sequence[str] | None]
"""Runs the tool on a document and the files beside it. If it fails in the same way, this gives the details."""


class _Spent(Exception):
    """The runs or the time are used up."""


class _Findings(NamedTuple):
    errors: frozenset[str]
    """With those of a profile that was not named."""
    is_settled: bool


@dataclass(frozen=True)
class _Xml:
    root: etree._Element
    encoding: str
    mark: bytes
    """The byte order mark of UTF-8, if the file has one."""

    def text(self) -> str:
        root = copy.deepcopy(self.root)
        etree.indent(root)
        return f'<?xml version="1.0" encoding="{self.encoding}"?>\n{etree.tostring(root, encoding="unicode")}\n'

    def data(self) -> bytes:
        return self.mark + self.text().encode(self.encoding, "xmlcharrefreplace")


_Files = dict[str, _Xml | bytes]


def shrink(files: Mapping[str, bytes], errors: Sequence[str], test: Test, checker: Checker) -> Shrunk:
    """The first of the files is the document, and `errors` are the rules that it is said to break."""
    parsed: _Files = {name: _parsed(data) for name, data in files.items()}
    if isinstance(next(iter(parsed.values())), bytes):
        return Shrunk(note="It was not shrunk: it is a container, or cannot be read as XML.", is_searched=False)
    search = _Search(files, test, checker)
    if not search.findings.errors.issuperset(errors):
        return Shrunk(note="It was not shrunk: caexcheck does not find the error that the manifest names.")
    ending = ""
    try:
        if not search.holds(parsed):
            return Shrunk(note="It was not shrunk: with the same XML in a new layout, the result was another one.")
        search.reduce(parsed)
    except _Spent:
        ending = " The search ended at its limit, so a smaller one may exist."
    texts = {name: text for name, text in search.best.items() if text is not None}
    lines = sum(text.count("\n") for text in texts.values())
    if not 0 < lines <= _MOST_LINES:
        return Shrunk(note=f"No document of {_MOST_LINES} lines or fewer was found that fails in the same way.{ending}")
    if others := [name for name in search.best if name not in texts]:
        ending += f" It also needs, unchanged: {', '.join(others)}."
    note = f"Shrunk to {count(lines, 'line')} that fail in the same way.{ending}"
    return Shrunk(note=note, files=texts, details=tuple(search.details))


def _parsed(data: bytes) -> _Xml | bytes:
    try:
        root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
        about = root.getroottree().docinfo
        is_utf_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        encoding = "utf-16" if is_utf_16 else about.encoding or "utf-8"
        codecs.lookup(encoding)
    except (etree.XMLSyntaxError, LookupError):
        return data
    for parent in (element for element in root.iter() if len(element) and not (element.text or "").strip()):
        parent.text = None  # Or the old layout would remain as its content, once the children are gone.
    return data if about.doctype else _Xml(root, encoding, codecs.BOM_UTF8 * data.startswith(codecs.BOM_UTF8))


class _Search:
    def __init__(self, original: Mapping[str, bytes], test: Test, checker: Checker) -> None:
        self._test, self._checker = test, checker
        self._deadline, self._runs = time.monotonic() + MOST_SECONDS, 0
        self._rejected: set[int] = set()
        self.best: dict[str, str | None] = {}
        """The last files that held, with the text of those that are XML."""
        self.details: Sequence[str] = ()
        with tempfile.TemporaryDirectory(prefix="caexcheck-", ignore_cleanup_errors=True) as scratch:
            self.findings = self._check(_write(original, Path(scratch))[0], Path(scratch))

    def reduce(self, files: _Files) -> None:
        """One loss can allow another, as when a class is free once its last user is gone. So it goes round."""
        before = None
        while before != self.best:
            before = self.best
            for name in list(files):
                _in_chunks(list(files)[1:], lambda names: self._drop_files(files, names))
                if isinstance(file := files.get(name), _Xml):
                    self._drop_kinds(files, file.root)
                    self._reduce_tree(files, file.root)

    def _drop_kinds(self, files: _Files, root: etree._Element) -> None:
        """Without any links, roles or references to classes, little is left that holds other objects in place."""
        for tag in dict.fromkeys(element.tag for element in root.iterdescendants(etree.Element)):
            if len(elements := [e for e in root.iterdescendants() if e.tag == tag]) > 1:
                self._drop_elements(files, elements)
        for name in dict.fromkeys(name for _, name in _attributes(root) if name.startswith("Ref")):
            self._drop_attributes(files, [(element, own) for element, own in _attributes(root) if own == name])
        links = list(root.iterdescendants("{*}InternalLink"))
        _in_chunks(links, lambda some: self._drop_elements(files, some))

    def _reduce_tree(self, files: _Files, root: etree._Element) -> None:
        level = [root]
        while level:
            _in_chunks([child for parent in level for child in parent], lambda some: self._drop_elements(files, some))
            level = [child for parent in level for child in parent]
        for element in list(root.iterdescendants(etree.Element)):
            self._lift(files, element)
        _in_chunks(_attributes(root), lambda some: self._drop_attributes(files, some))

    def _drop_files(self, files: _Files, names: Sequence[str]) -> bool:
        if holds := self.holds({name: file for name, file in files.items() if name not in names}):
            for name in names:
                del files[name]
        return holds

    def _drop_elements(self, files: _Files, elements: Sequence[etree._Element]) -> bool:
        children = {parent: list(parent) for parent in {e.getparent() for e in elements} if parent is not None}
        dropped = set(elements)
        for parent, before in children.items():
            parent[:] = [child for child in before if child not in dropped]
        if not (holds := self.holds(files)):
            for parent, before in children.items():
                parent[:] = before
        return holds

    def _lift(self, files: _Files, element: etree._Element) -> None:
        """Puts a nested element in the place of its parent of the same kind."""
        parent = element.getparent()
        holder = None if parent is None else parent.getparent()
        if parent is None or holder is None or parent.tag != element.tag or len(parent) > 1:
            return
        holder.replace(parent, element)
        if not self.holds(files):
            holder.replace(element, parent)
            parent.append(element)

    def _drop_attributes(self, files: _Files, attributes: Sequence[tuple[etree._Element, str]]) -> bool:
        stated = {element: element.items() for element, _ in attributes}
        for element, name in attributes:
            del element.attrib[name]
        if not (holds := self.holds(files)):
            for element, before in stated.items():
                element.attrib.clear()
                element.attrib.update(dict(before))
        return holds

    def holds(self, files: _Files) -> bool:
        """Whether the files are as valid as the original, and the tool fails on them in the same way."""
        if self._runs >= MOST_RUNS or time.monotonic() > self._deadline:
            raise _Spent
        contents = {name: file.data() if isinstance(file, _Xml) else file for name, file in files.items()}
        if (key := hash(tuple(contents.items()))) in self._rejected:
            return False
        details = None
        with tempfile.TemporaryDirectory(prefix="caexcheck-", ignore_cleanup_errors=True) as scratch:
            paths = _write(contents, Path(scratch))
            if self._check(paths[0], Path(scratch)) == self.findings:
                self._runs += 1
                details = self._test(paths)
        if details is None:
            self._rejected.add(key)
            return False
        self.best = {name: file.text() if isinstance(file, _Xml) else None for name, file in files.items()}
        self.details = details
        return True

    def _check(self, path: Path, root: Path) -> _Findings:
        self._checker.loader = Loader((), root, self._checker.options.limits)
        result = self._checker.check(Input(str(path), path))
        return _Findings(
            frozenset(f.rule for f in result.findings if f.severity is Severity.ERROR or f.is_softened),
            not result.problems and result.verdict is not Verdict.INCOMPLETE,
        )


def _attributes(root: etree._Element) -> list[tuple[etree._Element, str]]:
    return [(element, str(name)) for element in root.iter(etree.Element) for name in element.attrib]


def _in_chunks(items: list[_T], drop: Callable[[Sequence[_T]], bool]) -> None:
    """Tries to drop all, then each half, each quarter and so on. The last go first: they tend to use the others."""
    size = len(items)
    while items:
        chunks = [items[start : start + size] for start in range(0, len(items), size)]
        kept = [chunk for chunk in reversed(chunks) if not drop(chunk)]
        if size == 1:
            return
        items, size = [item for chunk in reversed(kept) for item in chunk], (size + 1) // 2


def _write(files: Mapping[str, bytes], folder: Path) -> tuple[Path, ...]:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return tuple(folder / name for name in files)
