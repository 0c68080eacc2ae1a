"""Reads the repairs of our rules. They are written in a part of Schematron QuickFix; docs/writing-rules.md lists it."""

from lxml import etree

SQF = "{http://www.schematron-quickfix.com/validator/process}"


def inline(root: etree._Element, cc: str) -> None:
    """Replaces the fixes by two attributes of the assert that names them.

    `cc:repair` is an expression for the first fix that applies: its role, kind, name and value, with tabs between.
    `cc:repair-titles` has a line for each fix: its role, a tab and its title.
    """
    fixes = {fix.attrib["id"]: fix for fix in root.iter(f"{SQF}fix")}
    for check in (check for check in root.iter("{*}assert") if f"{SQF}fix" in check.attrib):
        own = [fixes[name] for name in check.attrib.pop(f"{SQF}fix").split()]
        first = f"string(({', '.join(_expression(fix, cc) for fix in own)})[1])"
        check.set(f"{cc}repair", f"if ($lies-in-value(.)) then '' else {first}")
        check.set(f"{cc}repair-titles", "\n".join(f"{_role(fix)}\t{fix.findtext(f'.//{SQF}title')}" for fix in own))
    etree.strip_elements(root, f"{SQF}fix", with_tail=False)
    etree.cleanup_namespaces(root)


def _role(fix: etree._Element) -> str:
    return fix.get("role", "safe")


def _expression(fix: etree._Element, cc: str) -> str:
    action = fix[-1]
    match, name = action.get("match"), f"'{action.get('target', '')}'"
    if action.tag == f"{SQF}delete":
        kind, name = ("delete", name) if match == "." else ("remove", f"name({match})")
    elif action.tag == f"{SQF}replace":
        kind, name = ("text", name) if match == "text()" else ("attribute", f"name({match})")
    else:
        kind = (
            "child" if action.get("node-type") == "element" else "uuid" if action.get(f"{cc}new-uuid") else "attribute"
        )
    stated = f"string-join(('{_role(fix)}', '{kind}', {name}, $repair.value), codepoints-to-string(9))"
    values = action.get("select", "''")
    return f"if ({fix.get('use-when', 'true()')}) then (for $repair.value in ({values}) return {stated}) else ()"
