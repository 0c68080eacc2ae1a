"""What only one edition of CAEX has, so that a hint can say so."""

# For each element or XML attribute, the parents under which only CAEX 3.0 has it. None stands for any.
_ONLY_IN_3_0: dict[str, tuple[str, ...] | None] = {
    "AttributeTypeLib": ("CAEXFile",),
    "SourceDocumentInformation": ("CAEXFile",),
    "SuperiorStandardVersion": ("CAEXFile",),
    "SourceObjectInformation": None,
    "InterfaceIDMapping": ("MappingObject",),
    "MappingObject": ("RoleRequirements",),
    "ExternalInterface": ("ExternalInterface", "InterfaceClass"),
    "RoleRequirements": ("InternalElement",),
    "@RefAttributeType": ("Attribute",),
}
_ONLY_IN_2_15 = {
    ("MappingObject", "InterfaceNameMapping"): "write InterfaceIDMapping, with the IDs of the two interfaces",
    ("InternalElement", "MappingObject"): "move it into the RoleRequirements that it speaks of",
}


def in_other_edition(parent: str, name: str, tag: str) -> str | None:
    """A hint, if `name` is legal under `parent` only in the edition that `tag` is not of."""
    if tag.startswith("{"):
        advice = _ONLY_IN_2_15.get((parent, name))
        return advice and f'only CAEX 2.15 has this; {advice}, or run "caexcheck upgrade"'
    if name in _ONLY_IN_3_0 and parent in (_ONLY_IN_3_0[name] or (parent,)):
        return 'only CAEX 3.0 has this, and the file is CAEX 2.15; leave this out, or run "caexcheck upgrade"'
    return None
