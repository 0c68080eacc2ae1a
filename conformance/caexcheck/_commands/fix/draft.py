"""One input as it is after some repairs. Nothing here touches the disk."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..._load.container import Container
from ..._load.encoding import to_utf8
from ..._model.place import Place
from ..._model.records import FindingRecord
from ..._model.repair import Edit
from ..._options.limits import Limits
from . import splice
from .archive import with_entries
from .patch import History


@dataclass(frozen=True)
class Draft:
    data: bytes
    histories: Mapping[str, History] = field(default_factory=dict)
    """Of each changed document, by the name that findings give it."""
    repaired: tuple[FindingRecord, ...] = ()

    def after(self, label: str, findings: Sequence[FindingRecord], limits: Limits) -> "Draft":
        """With the fixes of some findings, as far as they do not touch each other. Raises Refusal."""
        by_file = defaultdict(list)
        for finding in findings:
            by_file[finding.file].append(finding)
        repaired = list(self.repaired)

        def edits_of(name: str, xml: bytes) -> list[Edit]:
            chosen = splice.compatible((f.fix for f in by_file[name] if f.fix), len(xml))
            ids, made = set(map(id, chosen)), {fix.edits for fix in chosen}
            repaired.extend(f for f in by_file[name] if f.fix and (id(f.fix) in ids or f.fix.edits in made))
            return splice.in_order(chosen)

        return replace(self.edited(label, set(by_file), edits_of, limits), repaired=tuple(repaired))

    def edited(
        self, label: str, names: Collection[str], edits_of: Callable[[str, bytes], Sequence[Edit]], limits: Limits
    ) -> "Draft":
        """`names` are the documents that change. `edits_of` is given each, with its text in UTF-8. Raises Refusal."""
        histories = dict(self.histories)

        def rewritten(name: str, data: bytes) -> bytes:
            if name not in names:
                return in_archive(Container(name, data, limits), data)
            xml = to_utf8(data)
            new = splice.spliced(data, xml, edits := edits_of(name, xml))
            histories[name] = (histories.get(name) or History.of(data, xml)).after(xml, edits, new)
            return new

        def in_archive(container: Container, data: bytes) -> bytes:
            contents = {}
            for part in container.parts():
                if any(Place.of(part.label).holds(Place.of(file)) for file in names):
                    rest = rewritten(part.label, container.read(part))
                    *pieces, last = container.pieces(part)
                    for piece in pieces:
                        contents[piece.header_offset], rest = rest[: piece.file_size], rest[piece.file_size :]
                    contents[last.header_offset] = rest
            return with_entries(data, contents)

        return Draft(rewritten(label, self.data), histories, self.repaired)

    def diff(self) -> tuple[str, bytes]:
        """As text, and in the encoding of the file."""
        diffs = [history.diff(name) for name, history in self.histories.items()]
        patch = b"".join(text.encode(encoding, "backslashreplace") for text, encoding in diffs)
        return "".join(text for text, _ in diffs), patch
