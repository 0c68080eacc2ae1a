"""Finds every XSD violation in a document, and says each in plain words.

libxml2 stops at a parent's first wrong child and blames the wrong element for a missing one, and
xmlschema's own validation is a hundred times slower. So this walks xmlschema's model, and judges
each distinct list of children once.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from .._model.errors import nearest
from .._model.repair import Change
from . import origin_repairs, repairs
from .children import Departure, departures, local
from .editions import in_other_edition
from .shapes import Model, Shape, XsdType

_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_XSD = "{http://www.w3.org/2001/XMLSchema}"
_ANY_TYPE = f"{_XSD}anyType"
_ALWAYS_ALLOWED = {f"{_XSI}{name}" for name in ("schemaLocation", "noNamespaceSchemaLocation", "type")}
_SPACE = " \t\r\n"
_PADDED_DATE = re.compile(r"'(\s[^']*|[^']*\s)' is not a valid value of the atomic type 'xs:dateTime'")
_LIBXML2_RULES = (
    ("Missing child", "schema-element-missing"),
    ("is not expected", "schema-element-unexpected"),
    ("is required but missing", "schema-attribute-missing"),
    ("is not allowed", "schema-attribute-unexpected"),
)


class Violation(NamedTuple):
    element: etree._Element
    rule: str
    message: str
    hint: str
    value: str = ""
    """The name at fault, with its value."""
    change: Change | None = None
    changed: etree._Element | None = None
    """The element that `change` is for, if it is another."""


def diagnose(root: etree._Element, model: Model, validator: etree.XMLSchema) -> list[Violation]:
    walk = _Walk(model)
    found = list(walk.violations(root))
    if walk.gave_up or not found:
        blamed = {violation.element for violation in found}
        found += [v for v in _from_libxml2(root, validator) if v.element not in blamed]
    return [v._replace(change=None) if v.change and repairs.is_foreign(v.element) else v for v in found]


def _from_libxml2(root: etree._Element, validator: etree.XMLSchema) -> Iterator[Violation]:
    """For what only a user's own XSD can demand, and so that no failed verdict goes unexplained."""
    if validator.validate(root):
        return
    tree = root.getroottree()
    by_path = {tree.getpath(element): element for element in root.iter(etree.Element)}
    for error in validator.error_log:
        # XSD strips the white space around a dateTime, and libxml2 does not.
        if not _PADDED_DATE.search(error.message):
            rule = next((rule for sign, rule in _LIBXML2_RULES if sign in error.message), "schema-value")
            message = re.sub(r"\{[^{}\s]*:[^{}\s]*\}", "", error.message).strip().rstrip(".")
            yield Violation(
                by_path.get(error.path or "", root), rule, message, "see this element in the schema", message
            )


class _Walk:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.gave_up = False
        self._judged: dict[tuple[int, str, tuple[str, ...]], list[Departure]] = {}

    def violations(self, root: etree._Element) -> Iterator[Violation]:
        pending: list[tuple[etree._Element, XsdType | None]] = [(root, None)]
        while pending:
            element, declared = pending.pop()
            if declared is None:  # Under a wildcard, only what has a global declaration is validated.
                declared = self.model.type_of_global_element(str(element.tag)) or self.model.any_type
            xsd_type, fault = self._actual_type(element, declared)
            if fault:
                yield fault
            shape = self.model.shape(xsd_type)
            children = list(element.iterchildren(etree.Element))
            if xsd_type is not declared and declared.name == _ANY_TYPE and _is_unfit(element, children, shape):
                written, name = element.attrib[f"{_XSI}type"], local(str(element.tag))
                message = f'xsi:type="{written}" on {name} forbids what it holds'
                hint = f"remove xsi:type, and keep the rest; without it, {name} may hold anything"
                yield Violation(element, "schema-value", message, hint, written, _without_type(element))
                continue
            yield from _attributes(element, shape)
            yield from _text(element, shape)
            if shape.slots is None:
                self.gave_up |= xsd_type.name != _ANY_TYPE
                pending += [(child, None) for child in children]
            else:
                yield from self._children(element, children, shape)
                for child in children:
                    position = shape.positions.get(tag := str(child.tag))
                    if position is not None:
                        pending.append((child, shape.slots[position].types[tag]))

    def _children(self, element: etree._Element, children: list[etree._Element], shape: Shape) -> Iterator[Violation]:
        key = (id(shape), str(element.tag), tuple(str(child.tag) for child in children))
        if key not in self._judged:
            self._judged[key] = list(departures(local(key[1]), key[2], shape))
        changes: dict[tuple[str, str], Change | None] = {}
        for child, rule, message, hint, name in self._judged[key]:
            if (cause := (rule, "" if rule == "schema-element-order" else name)) not in changes:
                changes[cause] = repairs.of_children(rule, name, element, shape)
            blamed = element if child is None else children[child]
            yield Violation(blamed, rule, message, hint, name, changes[cause], element)

    def _actual_type(self, element: etree._Element, declared: XsdType) -> tuple[XsdType, Violation | None]:
        written = element.get(f"{_XSI}type")
        if written is None:
            return declared, None
        prefix, _, name = written.strip(_SPACE).rpartition(":")
        namespace = element.nsmap.get(prefix or None)
        named = self.model.global_type(f"{{{namespace}}}{name}" if namespace else name)
        if named is None or (prefix and not namespace):
            fault = "names a type that the schema does not define"
        elif declared.name == _ANY_TYPE or named.is_derived(declared):
            return named, None
        else:
            fault = "names a type that this element cannot have"
        message = f'xsi:type="{written}" on {local(str(element.tag))} {fault}'
        hint = "remove xsi:type; CAEX does not need it"
        return declared, Violation(element, "schema-value", message, hint, written, _without_type(element))


def _without_type(element: etree._Element) -> Change | None:
    return repairs.without_type(element, _prefixed(f"{_XSI}type", element), element.attrib[f"{_XSI}type"])


def _is_unfit(element: etree._Element, children: list[etree._Element], shape: Shape) -> bool:
    return any(_attributes(element, shape)) or any(_text(element, shape)) or bool(children and shape.slots == ())


def _attributes(element: etree._Element, shape: Shape) -> Iterator[Violation]:
    name = local(str(element.tag))
    misspelt = set()
    for attribute, value in element.items():
        if use := shape.attributes.get(attribute):
            if fault := _value_fault(value, use.type, use.fixed):
                yield Violation(
                    element,
                    "schema-value",
                    f"{attribute} {_quote(value)} is not allowed",
                    fault,
                    f"{attribute} {value}",
                    origin_repairs.of_attribute(element, attribute),
                )
        elif attribute not in _ALWAYS_ALLOWED and (not shape.any_attribute or attribute == f"{_XSI}nil"):
            if shape.any_attribute and name != "AdditionalInformation":
                continue
            meant = nearest(local(attribute), (known for known in shape.attributes if known not in element.attrib))
            misspelt.add(meant)
            allowed = f"it may have {', '.join(sorted(shape.attributes))}" if shape.attributes else "remove it"
            if other := in_other_edition(name, f"@{attribute}", str(element.tag)):
                meant, allowed = None, other
            message = f"{name} cannot have the attribute {_prefixed(attribute, element)}"
            yield Violation(
                element,
                "schema-attribute-unexpected",
                message,
                f'did you mean "{meant}"?' if meant else allowed,
                attribute,
            )
    for attribute in shape.required:
        if attribute not in element.attrib and attribute not in misspelt:
            hint = f'add {attribute}="{shape.attributes[attribute].fixed or "..."}"'
            message, change = f"{name} lacks the attribute {attribute}", repairs.of_attribute(element, attribute)
            yield Violation(element, "schema-attribute-missing", message, hint, attribute, change)


def _text(element: etree._Element, shape: Shape) -> Iterator[Violation]:
    if shape.mixed:
        return
    name = local(str(element.tag))
    text = (element.text or "") + "".join(child.tail or "" for child in element)
    if shape.text is not None:
        if fault := _value_fault(text, shape.text, None):
            yield Violation(element, "schema-value", f"{name} {_quote(text)} is not allowed", fault, text)
    elif stray := text.strip(_SPACE):
        hint = "put it in a Value element" if "Value" in map(local, shape.positions) else "remove the text"
        yield Violation(element, "schema-value", f"{name} cannot hold text, and holds {_quote(stray)}", hint, stray)
    elif text and shape.slots == () and next(element.iterchildren(etree.Element), None) is None:
        yield Violation(element, "schema-value", f"{name} must be empty, and holds white space", f"write <{name} .../>")


def _value_fault(value: str, xsd_type: XsdType, fixed: str | None) -> str | None:
    """What to write instead, if the value is outside its type."""
    if fixed is not None and value != fixed:
        return f'write "{fixed}"'
    # Python's int() reads 1_000, so xmlschema does too; XSD does not.
    numeric = xsd_type.is_decimal() if hasattr(xsd_type, "is_decimal") else False
    if xsd_type.name == f"{_XSD}string" or (xsd_type.is_valid(value) and not (numeric and "_" in value)):
        return None
    if choices := [str(choice) for choice in getattr(xsd_type, "enumeration", None) or ()]:
        meant = nearest(value.strip(), choices)
        return f'did you mean "{meant}"?' if meant else f"write one of {', '.join(choices)}"
    if xsd_type.name == f"{_XSD}dateTime":
        return "write a date and time such as 2024-05-31T14:30:00Z"
    return f"write a value of the type {xsd_type.prefixed_name or 'that the schema gives it'}"


def _prefixed(attribute: str, element: etree._Element) -> str:
    bindings = {**element.nsmap, "xml": "http://www.w3.org/XML/1998/namespace"}
    prefix = next((p for p, uri in bindings.items() if p and attribute.startswith(f"{{{uri}}}")), None)
    return f"{prefix}:{local(attribute)}" if prefix else attribute


def _quote(value: str) -> str:
    return f'"{value if len(value) <= 80 else value[:77] + "..."}"'
