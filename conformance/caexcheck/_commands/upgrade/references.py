"""Links, mirrors and the sides of mappings, which CAEX 3.0 writes by ID."""

from collections.abc import Callable, Sequence

from ..._load import Member
from ..._model.objects import SIDES, TO_ITS_CLASS, Element, Model, Reference
from .document import Conversion, as_path
from .editor import New, escaped

_OF_AN_ATTRIBUTE = ("Name", "AttributeDataType", "Unit")


class References:
    def __init__(self, model: Model, members: Sequence[Member], conversion: Callable[[int], Conversion | None]) -> None:
        """`conversion` gives that of a member, if it is upgraded too."""
        self.model, self.members, self.conversion = model, members, conversion

    def link(self, link: Element, document: Conversion) -> None:
        for side in SIDES:
            reference = self.model.references.get((link, side))
            if side not in link.stated:
                document.editor.set(link, side, "")
            elif reference and (written := self._side(link, side, reference)):
                document.editor.set(link, side, written)
            elif reference:
                document.kept(link, f'{side} "{link.stated[side]}" does not resolve')

    def _side(self, link: Element, side: str, reference: Reference) -> str:
        target, owner = reference.target, reference.owner
        bearer = owner and (self.model.master_of(owner) or owner)
        if target and (bearer is None or target.owner is bearer):
            return self._written(self.id_of(target), target, link)
        if bearer and (target or reference.status == "unknown"):
            # With its class not at hand, the link itself is all that tells of the interface.
            name = target.name if target else _after_owner(link.stated[side], owner)
            return self._written(self.copy_in(bearer, name, target), bearer, link)
        return ""

    def mirror(self, mirror: Element, document: Conversion) -> None:
        reference, name = self.model.reference(mirror), TO_ITS_CLASS[mirror.kind]
        if reference and reference.is_mirror:
            if reference.target and (written := self._written(self.id_of(reference.target), reference.target, mirror)):
                document.editor.set(mirror, name, written)
            elif reference.target is None and "/" in mirror.stated[name]:
                document.kept(mirror, f'its master "{mirror.stated[name]}" does not resolve')

    def mapping(self, entry: Element, element: Element, document: Conversion) -> None:
        """`element` is the element or class that has the role."""
        if entry.kind == "InterfaceNameMapping":
            document.editor.rename(entry, "InterfaceIDMapping")
        for side in ("Role", "SystemUnit"):
            name = side + entry.kind.removesuffix("Mapping")
            written, reference = entry.stated.get(name, ""), self.model.references.get((entry, name))
            if entry.kind == "InterfaceNameMapping":
                found = self._mapped(reference.target, element, side) if reference and reference.target else ""
                document.editor.set(entry, f"{side}InterfaceID", found or written, was=name)
                if not found:
                    document.kept(entry, f'the interface "{written}" has no known ID, so its name stands for that')
            elif reference and reference.names:
                document.editor.set(entry, name, as_path(reference.names))
            elif not reference and "." in written:
                document.kept(entry, f'"{written}" does not resolve, so its points were not made slashes')

    def _mapped(self, interface: Element, element: Element, side: str) -> str:
        if side == "SystemUnit" and interface.owner is not element:
            conversion = self.conversion(element.node.file)
            if element.kind == "InternalElement" or (
                conversion and (element.node.element, interface.name) in conversion.copies
            ):
                return self.copy_in(element, interface.name, interface)
        return self._written(self.id_of(interface), interface, element)

    def id_of(self, element: Element) -> str:
        conversion = self.conversion(element.node.file)
        return conversion.id_of(element) if conversion else element.id

    def copy_in(self, owner: Element, name: str, original: Element | None) -> str:
        """The ID of the owner's own copy of an interface that it has only through a class."""
        if (document := self.conversion(owner.node.file)) is None:
            return ""
        if (key := (owner.node.element, name)) not in document.copies:
            document.copies[key] = new = document.new_id(*key)
            stated = {"Name": name, "ID": new} | (self._class_of(original, owner) if original else {})
            attributes = [_copy(own) for own in original.all("Attribute") if not own.deleted] if original else []
            document.editor.add(owner, New("ExternalInterface", stated, attributes))
            source = "a copy of that of its class or role" if original else "which a link names"
            document.made_up(owner, f'the interface "{name}", {source}, with the ID {new}')
        return document.copies[key]

    def _class_of(self, interface: Element, user: Element) -> dict[str, str]:
        reference, own = self.model.reference(interface), self.model.class_of(interface)
        if reference is None or reference.is_mirror:
            return {}
        if interface.node.file == user.node.file:
            return {"RefBaseClassPath": interface.stated["RefBaseClassPath"]}
        path = as_path(own.names, self._alias(own, user)) if own else as_path(reference.names)
        return {"RefBaseClassPath": path}

    def _alias(self, target: Element, user: Element) -> str:
        """Its own file may leave the alias to a file that refers to it."""
        for file in (user.node.file, *range(len(self.members))) if target.node.file != user.node.file else ():
            for external in self.model.roots[file].all("ExternalReference"):
                outcome = self.members[file].references.get(external.stated.get("Path", ""))
                if outcome and outcome.file == target.node.file and not external.deleted:
                    return external.stated.get("Alias", "")
        return ""

    def _written(self, found: str, target: Element, user: Element) -> str:
        alias = self._alias(target, user)
        return as_path([found], alias) if found and alias else found


def _after_owner(side: str, owner: Element | None) -> str:
    marks = (
        f"{mark}{close}:" for mark in ((owner.id, owner.name) if owner else ()) if mark for close in ("", "]", "}")
    )
    name = next((side.partition(mark)[2] for mark in marks if mark in side), side.rpartition(":")[2])
    return name[1:-1] if name.startswith("[") and name.endswith("]") else name


def _copy(attribute: Element) -> New:
    """Its constraints and semantics stay with the class."""
    values = [New(own.kind, markup=escaped(own.text)) for own in attribute.all("DefaultValue", "Value")]
    inner = [_copy(own) for own in attribute.all("Attribute") if not own.deleted]
    return New(
        "Attribute", {key: attribute.stated[key] for key in _OF_AN_ATTRIBUTE if key in attribute.stated}, values + inner
    )
