"""How CAEX 2.15 states the roles of an element."""

from .objects import Element


def path_meant(role: Element, supported: list[Element]) -> str:
    """Of a RoleRequirements without one.

    AutomationML 2.0 leaves it out beside supported roles, and writes "Role.Name" for the attributes of each.
    """
    paths = [own.stated.get("RefRoleClassPath", "") for own in supported]
    names = [member.name for member in role.all("Attribute", "ExternalInterface")]
    fitting = [path for path in paths if len(paths) == 1 or all(qualifies(path, name) for name in names)]
    return fitting[0] if fitting else ""


def qualifies(path: str, name: str) -> bool:
    """Whether a name starts with that of a role, as "Pump.Flow" does."""
    return name.startswith((f"{path}.", f"{path.rpartition('/')[2]}."))
