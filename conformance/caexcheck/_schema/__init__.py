"""Stage 2, schema: libxml2 gives the XSD verdict, and only a document that fails is diagnosed."""

import hashlib
import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from lxml import etree

from .._distribution.data import SCHEMAS
from .._load import EDITIONS, Document, Edition
from .._model.errors import UsageError
from .._model.observation import Node, Observation
from .._model.records import Identity
from .._model.result import FileDigest
from .shapes import Model

_XSI_TYPE = re.compile(rb":type\s*=")


class _Discard:
    """A parser target that builds no tree."""

    def close(self) -> None:
        return None


class Schema:
    def __init__(self, path: Path, label: str) -> None:
        self.path = path
        try:
            data = path.read_bytes()
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False), base_url=path.absolute().as_uri())
            self.validator = etree.XMLSchema(root)
        except OSError as error:
            raise UsageError(f"--schema {path}: {str(error.strerror).lower()}") from None
        except etree.LxmlError as error:
            raise UsageError(f"--schema {path}: not a usable XML Schema: {error}") from None
        self.namespace = root.get("targetNamespace", "")
        self.digest = FileDigest(path=label, sha256=hashlib.sha256(data).hexdigest())

    @cached_property
    def model(self) -> Model:
        from .model import AnyModel  # xmlschema is slow to import, and most documents never need it.

        return AnyModel(self.path)

    @cached_property
    def _own_model(self) -> Model:
        from .own_model import OwnModel

        return OwnModel(self.path)

    def accepts(self, document: Document) -> bool:
        parser = etree.XMLParser(  # type: ignore[call-overload]
            schema=self.validator, target=_Discard(), encoding="utf-8", huge_tree=True, collect_ids=False
        )
        try:
            etree.fromstring(document.xml, parser)
        except etree.XMLSyntaxError:
            return False
        return not parser.error_log.filter_from_errors()

    def violations(self, document: Document, file: int) -> list[Observation]:
        """Of a document that is not accepted."""
        from .diagnosis import diagnose

        root = document.tree()
        is_plain = self.path.parent == SCHEMAS and not _XSI_TYPE.search(document.xml)
        found = diagnose(root, self._own_model if is_plain else self.model, self.validator)
        wanted = {element for violation in found for element in (violation.element, violation.changed)}
        index = {element: n for n, element in enumerate(root.iter(etree.Element)) if element in wanted}
        return [
            Observation(
                v.rule,
                Node(file, index[v.element]),
                _names(v.element),
                v.message,
                v.hint,
                identity=Identity(v.value),
                change=v.change and v.change._replace(element=None if v.changed is None else index[v.changed]),
            )
            for v in found
        ]


def _names(element: etree._Element) -> list[str]:
    return [name for above in (element, *element.iterancestors()) if (name := above.get("Name")) is not None][::-1]


class Schemas:
    """The XSD for each edition: ours, unless the user gave one with that edition's namespace."""

    def __init__(self, given: Sequence[Path]) -> None:
        self._by_namespace: dict[str, Schema] = {}
        for path in given:
            schema = Schema(path, path.as_posix())
            if schema.namespace not in {edition.namespace for edition in EDITIONS}:
                raise UsageError(f'--schema {path}: its target namespace "{schema.namespace}" is not that of CAEX')
            self._by_namespace[schema.namespace] = schema

    def of(self, edition: Edition) -> Schema:
        if edition.namespace not in self._by_namespace:
            name = f"caex-{edition.version}.xsd"
            self._by_namespace[edition.namespace] = Schema(SCHEMAS / name, f"caexcheck:{name}")
        return self._by_namespace[edition.namespace]
