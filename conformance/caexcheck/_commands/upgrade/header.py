"""What a document says of itself: its namespace, its edition, its origins, and the version of AutomationML."""

from ..._load import EDITIONS
from ..._model.objects import Element
from ..._schema.origins import from_header
from .document import Conversion
from .editor import New, escaped

_NAMESPACE, _VERSION = EDITIONS[0].namespace, EDITIONS[0].version
AUTOMATIONML = "AutomationML 2.10"


def convert(root: Element, document: Conversion) -> set[Element]:
    """Gives the elements that it has removed."""
    editor = document.editor
    editor.set(root, "SchemaVersion", _VERSION)
    if not document.member.document.namespace:
        editor.set(root, "xmlns", _NAMESPACE)
        written = editor.attributes(root)
        for name in (name for name in written if name.endswith(":noNamespaceSchemaLocation")):
            new = f"{name.partition(':')[0]}:schemaLocation"
            if new not in written:
                editor.set(root, new, f"{_NAMESPACE} CAEX_ClassModel_V.3.0.xsd", was=name)
    removed = _origins(root, document)
    if not document.member.document.namespace and _is_manifest(root):
        editor.add(root, New("AdditionalInformation", {"FormerSchemaVersion": EDITIONS[1].version}))
        document.made_up(root, "a note that it was CAEX 2.15, which tells the generation of its package")
    stating = [own for own in root.all("AdditionalInformation") if "AutomationMLVersion" in own.stated]
    if stating and not any("AutomationML" in own.text for own in root.all("SuperiorStandardVersion")):
        editor.add(root, New("SuperiorStandardVersion", markup=escaped(AUTOMATIONML)))
    for holder in root.all("AdditionalInformation"):
        has_lost = holder in stating or any(child in removed for child in holder.children)
        is_left = (
            holder.stated.keys() - {"AutomationMLVersion"} or holder.text.strip() or set(holder.children) - removed
        )
        if has_lost and not is_left and not _has_comments(holder, document):
            editor.remove(holder)
        elif holder in stating:
            editor.set(holder, "AutomationMLVersion", None)
    return removed


def _is_manifest(root: Element) -> bool:
    tops = (top for hierarchy in root.all("InstanceHierarchy") for top in hierarchy.all("InternalElement"))
    return any("ModuleTypePackage" in top.stated.get("RefBaseSystemUnitPath", "") for top in tops)


def _has_comments(element: Element, document: Conversion) -> bool:
    span = document.editor.span(element)
    return any(sign in document.editor.xml[span.start : span.end] for sign in (b"<!--", b"<?"))


def _origins(root: Element, document: Conversion) -> set[Element]:
    """A WriterHeader goes only if its new form holds all of it."""
    if root.all("SourceDocumentInformation"):
        return set()
    headers = [header for own in root.all("AdditionalInformation") for header in own.all("WriterHeader")]
    removed = set()
    for header in headers:
        origin = from_header({child.kind: child.text for child in header.children})
        document.editor.add(root, New("SourceDocumentInformation", origin.stated))
        for name in origin.made_up:
            document.made_up(header, f'the {name} "{origin.stated[name]}"')
        is_plain = len({child.kind for child in header.children}) == len(header.children) and not header.text.strip()
        is_plain &= not any(own.stated for own in (header, *header.children))
        is_plain &= not any(child.children for child in header.children)
        if origin.is_whole and is_plain and not _has_comments(header, document):
            document.editor.remove(header)
            removed.add(header)
        else:
            document.kept(header, "SourceDocumentInformation cannot hold all of it, so it stays beside that")
    if not headers:
        document.editor.add(root, New("SourceDocumentInformation", from_header({}).stated))
        document.made_up(root, "a SourceDocumentInformation which says that its origin is unknown")
    return removed
