"""A file of requirements to fill in: with examples, or with what the classes of a library already state."""

import io
import json
import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from .._model.objects import Element, Model
from .._model.observation import object_path
from .._requirements.ancestry import classes_in, live
from .._requirements.ordering import ordered
from .._requirements.parsing import DATA_TYPES, PRESENCES
from .._requirements.statement import CHOOSING, DEMANDING, FORMAT_VERSION, KEYS
from .._writers.workbook import add_table, workbook

Row = dict[str, str]
EXAMPLES: list[Row] = [
    {
        "id": "example-flow",
        "why": "An example: replace or delete it. Each pump states its flow in m3/h, up to 500.",
        "role": "MyRoles/Pump",
        "attribute": "Flow",
        "type": "xs:double",
        "unit": "m3/h",
        "min": "0",
        "max": "500",
    },
    {
        "id": "example-tag",
        "why": "An example: replace or delete it. Each pump is named like P-101.",
        "role": "MyRoles/Pump",
        "name-pattern": "P-[0-9]{3}",
    },
    {
        "id": "example-nozzles",
        "why": "An example: replace or delete it. Each pump has two nozzles, and both have a link.",
        "role": "MyRoles/Pump",
        "interface": "MyInterfaces/Nozzle",
        "count": "2",
        "connected": "yes",
    },
]
_OF_A_LIBRARY = {
    "file": "A library that the supplier must not alter, as a path from this file's folder, such as owner.aml",
    "only-pinned": "yes if the supplier may use only the roles and classes of these libraries",
}
_HOW = (
    'Each row of the sheet "requirement" is one requirement. Its blue columns choose objects, and its green columns '
    "say what each of those must have. Leave the other cells empty. A row is about one attribute, so add a row for "
    'each further one. The sheet "library" names your libraries, so that the supplier cannot alter them.'
)
_CHOICES = {
    "presence": list(PRESENCES),
    "type": [f"xs:{name}" for name in DATA_TYPES[:15]],
    "severity": ["error", "warning", "note"],
    "matches": ["1..", "0..", "0", "1"],
    "count": ["1..", "0", "1", "2"],
    **{key: ["yes", "no"] for key in ("unique", "connected", "only-pinned")},
}
_CHOSEN_BY = {"RoleClass": "role", "SystemUnitClass": "class", "InterfaceClass": "class"}
_ROWS = 2000


def paths_in(model: Model) -> dict[str, list[str]]:
    """For each column that names classes, those of a library."""
    found = [(own.kind, object_path(own.names)) for own in classes_in(model.roots[:1])]
    chosen = {key: [path for kind, path in found if _CHOSEN_BY.get(kind) == key] for key in ("role", "class")}
    return chosen | {"interface": [path for kind, path in found if kind == "InterfaceClass"]}


def rows_from(model: Model) -> list[Row]:
    """One for each attribute that a role or a class states itself. A delivery need not use each class."""
    rows: dict[str, Row] = {}
    for own in (own for own in classes_in(model.roots[:1]) if own.kind in _CHOSEN_BY):
        for names, attribute in _leaves(own, ()):
            name = stem = "-".join(re.findall(r"\w+", " ".join((own.name, *names)).casefold()))[:90] or "attribute"
            numbers = count(2)
            while name in rows:
                name = f"{stem}-{next(numbers)}"
            rows[name] = {
                "id": name,
                "why": " ".join(" ".join(text.text for text in attribute.all("Description")).split()),
                _CHOSEN_BY[own.kind]: object_path(own.names).replace("|", "\\|"),
                "matches": "0..",
                "attribute": object_path(names),
                **_demands(attribute, model),
            }
    return [{key: text for key, text in row.items() if text} for row in rows.values()]


def _leaves(holder: Element, above: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Element]]:
    for attribute in live(holder, "Attribute"):
        names = (*above, attribute.name)
        if not live(attribute, "Attribute") or attribute.stated.get("AttributeDataType"):
            yield names, attribute
        yield from _leaves(attribute, names)


def _demands(attribute: Element, model: Model) -> Row:
    data_type = model.data_types.get(attribute, "")
    found = {"type": f"xs:{data_type}" * (data_type in DATA_TYPES), "unit": model.units.get(attribute, "")}
    for holder in (attribute, *model.lineage(attribute)):
        for scale in (scale for constraint in live(holder, "Constraint") for scale in constraint.children):
            for key, kind in (("min", "RequiredMinValue"), ("max", "RequiredMaxValue")):
                for bound in (bound for bound in scale.all(kind) if ordered(bound.text)):
                    found.setdefault(key, bound.text.strip())
            if listed := [e.text.strip().replace("|", "\\|") for e in scale.all("RequiredValue") if e.text.strip()]:
                found.setdefault("values", " | ".join(listed))
    return found


def as_toml(rows: Sequence[Row], library: str) -> bytes:
    def text(value: str) -> str:
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

    lines = ["# The keys of a requirement:", *(f"#   {key}: {words}." for key, words in KEYS.items())]
    lines += [
        "",
        f"version = {FORMAT_VERSION}",
        'title = "Requirements"',
        f"# {_OF_A_LIBRARY['only-pinned']}:",
        "only-pinned = false",
    ]
    lines += ["", f"# {_OF_A_LIBRARY['file']}."]
    lines += (
        ["[[library]]", f"file = {text(library)}"] if library else ["# [[library]]", '# file = "libraries/Owner.aml"']
    )
    for row in rows:
        lines += ["", "[[requirement]]", *(f"{key} = {text(value)}" for key, value in row.items())]
    return "\n".join([*lines, ""]).encode()


def as_xlsx(rows: Sequence[Row], library: str, paths: dict[str, list[str]]) -> bytes:
    with workbook(data := io.BytesIO()) as book:
        table = add_table(book, "requirement", list(KEYS), [[row.get(key, "") for key in KEYS] for row in rows])
        table.freeze_panes(1, 1)
        libraries = add_table(book, "library", list(_OF_A_LIBRARY), [[library, "no"]] * bool(library), filtered=False)
        libraries.set_column(0, 0, 50)
        helps = [("", _HOW), *KEYS.items(), *_OF_A_LIBRARY.items()]
        add_table(book, "help", ("column", "what to write"), helps, filtered=False)
        sources: dict[str, str | list[str]] = dict(_CHOICES)
        if paths := {key: own for key, own in paths.items() if own}:
            lists = book.add_worksheet("lists")
            for at, (key, own) in enumerate(paths.items()):
                lists.write_column(0, at, own)
                sources[key] = f"=lists!${'ABC'[at]}$1:${'ABC'[at]}${len(own)}"
            lists.hide()
        _label(book, table, KEYS, sources)
        _label(book, libraries, _OF_A_LIBRARY, sources)
    return data.getvalue()


def _label(book: Any, sheet: Any, helps: dict[str, str], sources: dict[str, str | list[str]]) -> None:
    """Each column shows its help on its header and in the selected cell. A list offers values, and allows others."""
    for at, (key, words) in enumerate(helps.items()):
        colour = "#CFE0F5" if key in CHOOSING else "#D5EBD7" if key in DEMANDING else "#E4E9F0"
        sheet.write_string(0, at, key, book.add_format({"bold": True, "bg_color": colour, "bottom": 1}))
        sheet.write_comment(0, at, words, {"x_scale": 2})
        listed = (
            {"validate": "list", "source": sources[key], "show_error": False} if key in sources else {"validate": "any"}
        )
        sheet.data_validation(1, at, _ROWS, at, listed | {"input_title": key, "input_message": words})
