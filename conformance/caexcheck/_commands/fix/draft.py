"""One input as it is after some repairs. Nothing here touches the disk."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..._load.container import Container
from ..._load.encoding import to_utf8
from ..._model.place import Place
from ..._model.records import FindingRecord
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
        histories, repaired = dict(self.histories), list(self.repaired)

        def rewritten(name: str, data: bytes) -> bytes:
            if name not in by_file:
                return in_archive(Container(name, data, limits), data)
            xml = to_utf8(data)
            chosen = splice.compatible((f.fix for f in by_file[name] if f.fix), len(xml))
            edits, ids, made = splice.in_order(chosen), set(map(id, chosen)), {fix.edits for fix in chosen}
            new = splice.spliced(data, xml, edits)
            histories[name] = (histories.get(name) or History.of(data, xml)).after(xml, edits, new)
            repaired.extend(f for f in by_file[name] if f.fix and (id(f.fix) in ids or f.fix.edits in made))
            return new

        def in_archive(container: Container, data: bytes) -> bytes:
            contents = {}
            for part in container.parts():
                if any(Place.of(part.label).holds(Place.of(file)) for file in by_file):
                    rest = rewritten(part.label, container.read(part))
                    *pieces, last = container.pieces(part)
                    for piece in pieces:
                        contents[piece.header_offset], rest = rest[: piece.file_size], rest[piece.file_size :]
                    contents[last.header_offset] = rest
            return with_entries(data, contents)

        return Draft(rewritten(label, self.data), histories, tuple(repaired))
