"""The roles of an element. In CAEX 3.0 each is a RoleRequirements, and holds its own mappings."""

from collections import defaultdict

from ..._model.objects import ROLES, TO_ITS_CLASS, Element, Model
from ..._model.roles import path_meant, qualifies
from .document import Conversion
from .editor import New

_PATH = "RefBaseRoleClassPath"


def convert(element: Element, model: Model, document: Conversion) -> None:
    required, supported = element.all("RoleRequirements"), element.all("SupportedRoleClass")
    paths = {role: role.stated.get(TO_ITS_CLASS[role.kind], "") for role in (*required, *supported)}
    for role in (role for role in required if not paths[role].strip()):
        paths[role] = path_meant(role, supported)
        if paths[role] or _PATH not in role.stated:
            document.editor.set(role, _PATH, paths[role])
        if not paths[role]:
            document.kept(role, "it names no role, and which one it means is not known")

    mappings = {role: own for role in paths for own in role.all("MappingObject")}
    for role in supported:
        twin = next((own for own in required if paths[own] == paths[role]), None)
        if twin and _can_join(role, twin, mappings, document):
            if role in mappings:
                document.editor.add(twin, mapping := mappings.pop(role))
                mappings[twin] = mapping
            document.editor.remove(role)
            del paths[role]
        else:
            document.editor.rename(role, "RoleRequirements")
            document.editor.set(role, _PATH, paths[role], was="RefRoleClassPath")
            document.editor.add(element, role, "RoleRequirements")
    for mapping in element.all("MappingObject"):
        _place(mapping, list(paths), mappings, model, document)


def _can_join(role: Element, twin: Element, mappings: dict[Element, Element], document: Conversion) -> bool:
    """Only if the supported role says nothing else that would be lost."""
    span = document.editor.span(role)
    is_plain = len(role.stated) == 1 and all(child.kind == "MappingObject" for child in role.children)
    has_comments = b"<!--" in document.editor.xml[span.start : span.end]
    return is_plain and not has_comments and not twin.deleted and not (role in mappings and twin in mappings)


def _place(
    mapping: Element, roles: list[Element], mappings: dict[Element, Element], model: Model, document: Conversion
) -> None:
    """On the element it speaks of all roles. Each entry goes to the role that has what it names."""
    if not roles:
        _park(mapping, "CAEX 3.0 allows no mapping without a role", document)
        return
    entries = defaultdict(list)
    for entry in (child for child in mapping.children if child.kind.endswith("Mapping") and not has_blank_side(child)):
        entries[_role_of(entry, roles, model)].append(entry)
    home = next((role for role in (*entries, *roles) if role not in mappings), None)
    for role, own in ((role, own) for role, own in entries.items() if role is not home):
        if role in mappings:
            for entry in own:
                document.editor.add(mappings[role], entry)
        else:
            document.editor.add(role, New("MappingObject", children=own))
    if home:
        document.editor.add(home, mapping)
    elif not mapping.stated and len(mapping.children) == sum(map(len, entries.values())):
        document.editor.remove(mapping)
    else:
        _park(mapping, "its mappings have joined those of the roles, and it says more", document)


def _park(mapping: Element, why: str, document: Conversion) -> None:
    assert mapping.parent
    document.park(mapping, mapping.parent, why)
    document.editor.remove(mapping)


def has_blank_side(entry: Element) -> bool:
    return not all(value.strip() for name, value in entry.stated.items() if name.startswith(("Role", "SystemUnit")))


def _role_of(entry: Element, roles: list[Element], model: Model) -> Element:
    """If that is not known, the first."""
    reference = model.references.get((entry, "Role" + entry.kind.removesuffix("Mapping")))
    above = list(reference.target.upwards()) if reference and reference.target else []
    holder = next((own for own in above if own.kind in (*ROLES, "RoleClass")), None)
    written = entry.stated.get("Role" + entry.kind.removesuffix("Mapping"), "")
    named = [role for role in roles if qualifies(role.stated.get(TO_ITS_CLASS[role.kind], ""), written)]
    having = (role for role in (*named, *roles) if holder is role or holder in model.lineage(role))
    return next(having, (named or roles)[0])
