"""Joins the files of some profiles into one flat ISO Schematron schema, and adds what no rule file should repeat.

- Each variable stands after those that it uses, and each hook holds what the profiles add to it.
- The rules of a <group> are all tried on every node, so those that could match one node get patterns of their own.
- Each pattern starts with shields: rules without checks, for foreign content and for files that the profile
  does not apply to.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import deepcopy
from functools import lru_cache

from lxml import etree

from .contexts import may_overlap
from .model import HINT_MARK
from .profiles import MANIFEST, Profile, built_in, vocabulary
from .source import CC, EXPRESSIONS, NAMESPACE, SCH, Source, fault, is_ours, rename
from .xpath import mentioned

APPLIES = "applies:"
"""Starts the ID of a check that meets something to check where its profile applies.

It fails to tell a generation in its message, and the counts in its hint.
"""

_FOREIGN = "*[local-name() = $ours.open-kinds]//* | *[local-name() = $ours.open-kinds]//@*"
# What the assembly writes means our variables, even if a user has others of these names.
_OURS = {f"ours.{name}": name for name in ("open-kinds", "files", "file-of", "document", "settings")}
_NAMESPACES = {
    "array": "http://www.w3.org/2005/xpath-functions/array",
    "map": "http://www.w3.org/2005/xpath-functions/map",
    "xs": "http://www.w3.org/2001/XMLSchema",
}


@lru_cache(maxsize=64)
def assemble(profiles: tuple[Profile, ...], speaking: tuple[Profile, ...] = (), *, recognising: bool = False) -> Source:
    """The rules of `profiles`, with the vocabulary of those and of `speaking`. A user's profile lacks ours so far."""
    root = etree.Element(f"{SCH}schema", queryBinding="xslt3", nsmap={None: NAMESPACE, "cc": CC[1:-1]})
    etree.SubElement(root, f"{SCH}title").text = "; ".join(profile.title for profile in profiles)
    words = [source for profile in dict.fromkeys((*speaking, *profiles)) for source in profile.vocabulary]
    ours = profiles[0].authority != "company"
    lets = _defined([*(vocabulary() if ours else ()), *words])
    namespaces, rest = dict(_NAMESPACES), []
    for source in words:
        namespaces |= _namespaces(source.root)
    for profile in profiles:
        for topic in filter(None, [profile.recognition]) if recognising else profile.topics:
            namespaces |= _namespaces(topic.root)
            rest += _topic(topic, profile, lets)
        if profile.applies or profile.generation or (profile.counts and not recognising):
            rest.append(_sign(profile, lets))
    for element in (*rest, *(let for name, let in lets.items() if name.startswith("applies."))) if ours else ():
        rename(element, _OURS)
    for prefix, uri in namespaces.items():
        etree.SubElement(root, f"{SCH}ns", prefix=prefix, uri=uri)
    root.extend(_in_order(lets))
    root.extend(element for element in rest if element.tag == f"{SCH}pattern")
    for kind in ("diagnostics", "properties"):
        if parts := [part for element in rest if element.tag == SCH + kind for part in element]:
            etree.SubElement(root, SCH + kind).extend(parts)
    return Source(profiles[0].folder, root)


def with_vocabulary(source: Source) -> Source:
    """A user's own rules, with as much of our vocabulary before them as they use."""
    root = deepcopy(source.root)
    ours = _defined([*vocabulary(), *(words for profile in built_in() for words in profile.vocabulary)])
    _keep_apart(root, ours)
    rename(root, _OURS)
    declared = _namespaces(root)
    root[:0] = [
        *(etree.Element(f"{SCH}ns", prefix=p, uri=uri) for p, uri in _NAMESPACES.items() if p not in declared),
        *_in_order(ours, [*used_by(root), "is-foreign", "settings"]),
    ]
    _name_checks(root, source.path.stem)
    return Source(source.path, root, source.sha256)


def _keep_apart(schema: etree._Element, ours: Collection[str]) -> None:
    """A user's variable hides ours of that name within its scope, so that a growing vocabulary never breaks a rule."""
    clashing = {name: let for let in schema.iter(f"{SCH}let") if (name := let.attrib["name"]) in ours}
    everywhere = {let.attrib["name"] for let in schema.iterchildren(f"{SCH}let")}
    rename(schema, {name: f"own.{name}" for name in clashing})
    for name in sorted(clashing.keys() - everywhere):  # Outside that scope, the new name means ours.
        place = {f"{CC}place": clashing[name].attrib[f"{CC}place"]}
        schema.insert(0, etree.Element(f"{SCH}let", place, name=f"own.{name}", value=f"${name}"))


def drop_unused(schema: etree._Element, kept: Iterable[str] = ()) -> None:
    """Removes those of our variables that no rule needs. Other engines would evaluate them all."""
    lets = {let.attrib["name"]: let for let in schema.iterchildren(f"{SCH}let")}
    wanted = [*kept, *(name for name, let in lets.items() if not is_ours(let.attrib[f"{CC}place"]))]
    wanted += (name for part in schema if part.tag != f"{SCH}let" for name in used_by(part))
    for let in set(lets.values()).difference(_in_order(lets, wanted)):
        schema.remove(let)


def used_by(tree: etree._Element) -> list[str]:
    expressions = (value for e in tree.iter(etree.Element) for name, value in e.items() if name in EXPRESSIONS)
    return [name for expression in expressions for name in mentioned(expression)]


def _name_checks(tree: etree._Element, stem: str) -> None:
    for number, check in enumerate(tree.iter(f"{SCH}assert", f"{SCH}report"), 1):
        if not check.get("id"):
            check.set("id", f"{stem}-{number}")


def _namespaces(tree: etree._Element) -> dict[str, str]:
    return {ns.attrib["prefix"]: ns.attrib["uri"] for ns in tree.iterchildren(f"{SCH}ns")}


def _defined(sources: Iterable[Source]) -> dict[str, etree._Element]:
    lets: dict[str, etree._Element] = {}
    for let in (deepcopy(let) for source in sources for let in source.root.iterchildren(f"{SCH}let")):
        if (first := lets.setdefault(let.attrib["name"], let)) is not let:
            raise fault(let, f"${let.get('name')} is already defined, at {first.get(f'{CC}place')}")
    for name, let in lets.items():
        if hook := let.get(f"{CC}adds-to"):
            lets[hook].set("value", f"{lets[hook].get('value')}, ${name}")
    return lets


def _in_order(lets: dict[str, etree._Element], wanted: Iterable[str] | None = None) -> list[etree._Element]:
    ordered, seen = [], set()

    def place(name: str) -> None:
        if name in lets and name not in seen:
            seen.add(name)
            for used in mentioned(lets[name].attrib["value"]):
                place(used)
            ordered.append(lets[name])

    for name in lets if wanted is None else wanted:
        place(name)
    return ordered


def _topic(topic: Source, profile: Profile, lets: dict[str, etree._Element]) -> list[etree._Element]:
    """Its patterns, diagnostics and properties. Its variables join `lets`, under names that are still free."""
    root, stem = deepcopy(topic.root), topic.path.stem
    _name_checks(root, f"{profile.name}-{stem}")
    own = [] if root.tag == f"{SCH}pattern" else list(root.iterchildren(f"{SCH}let"))
    rename(root, {name: f"{name}.{len(lets)}" for let in own if (name := let.attrib["name"]) in lets})
    lets |= {let.attrib["name"]: let for let in own}
    if root.tag == f"{SCH}group":
        parts = list(_patterns(root, f"{profile.name}-{stem}"))
    else:
        parts = [root] if root.tag == f"{SCH}pattern" else _of_default_phase(root)
    for pattern in (part for part in parts if part.tag == f"{SCH}pattern"):
        pattern.set(f"{CC}topic", root.findtext(f"{SCH}title") or stem)
        first = pattern.find(f"{SCH}rule")
        if first is not None and topic is not profile.recognition:
            for shield in _shields(profile, first.attrib[f"{CC}place"]):
                first.addprevious(shield)
    return parts


def _of_default_phase(schema: etree._Element) -> list[etree._Element]:
    phases = [phase for phase in schema.iterchildren(f"{SCH}phase") if phase.get("id") == schema.get("defaultPhase")]
    active = {active.get("pattern") for phase in phases for active in phase}
    return [e for e in schema if e.tag != f"{SCH}pattern" or not phases or e.get("abstract") or e.get("id") in active]


def _patterns(group: etree._Element, name: str) -> Iterator[etree._Element]:
    apart: list[list[etree._Element]] = []
    for rule in group.iterchildren(f"{SCH}rule"):
        if not apart or any(may_overlap(rule.get("context", ""), other.get("context", "")) for other in apart[-1]):
            apart.append([])
        apart[-1].append(rule)
    for number, rules in enumerate(apart, 1):
        pattern = etree.Element(f"{SCH}pattern", id=f"{name}-{number}")
        pattern.extend([*map(deepcopy, group.iterchildren(f"{SCH}title")), *rules])
        yield pattern


def _shields(profile: Profile, place: str) -> Sequence[etree._Element]:
    applies = f"$applies.{profile.name}(.)"
    contexts = {"foreign": _FOREIGN} | ({applies: f"*[not({applies})] | @*[not({applies})]"} if profile.applies else {})
    shields = []
    for kind, context in contexts.items():
        shields.append(etree.Element(f"{SCH}rule", {"context": context, f"{CC}shield": kind, f"{CC}place": place}))
        etree.SubElement(shields[-1], f"{SCH}p").text = "Not CAEX." if kind == "foreign" else "Not of this profile."
    return shields


def _sign(profile: Profile, lets: dict[str, etree._Element]) -> etree._Element:
    """Defines where a profile applies, and gives the pattern that tells."""
    name, place = f"applies.{profile.name}", {f"{CC}place": f"{profile.folder / MANIFEST}:1"}
    named = f"$ours.settings?profiles = '{profile.name}'"
    for variable, value in {
        f"{name}.files": f"$ours.files[{named} or $ours.document(.)?node/* ! boolean(({profile.applies or 'true()'}))]",
        name: f"function($node) {{ $ours.file-of($node) = ${name}.files }}",
    }.items():
        lets[variable] = etree.Element(f"{SCH}let", place, name=variable, value=value)
    pattern = etree.Element(f"{SCH}pattern", id=APPLIES + profile.name)
    rule = etree.SubElement(pattern, f"{SCH}rule", place, context=f"/*[${name}(.)]")
    sign = etree.SubElement(rule, f"{SCH}assert", place, id=APPLIES + profile.name, test="true()")
    if profile.generation or profile.counts:
        sign.set("test", "false()")
        etree.SubElement(sign, f"{SCH}value-of", select=profile.generation or "()")
        etree.SubElement(sign, f"{SCH}emph").text = HINT_MARK
        etree.SubElement(sign, f"{SCH}value-of", select=profile.counts or "()")
    return pattern
