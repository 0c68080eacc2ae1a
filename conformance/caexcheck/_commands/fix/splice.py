"""Applies edits to the bytes of a document, in whatever encoding it has."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from ..._load.encoding import encoding_of
from ..._model.errors import Refusal
from ..._model.records import FixRecord
from ..._model.repair import Edit


def compatible(fixes: Iterable[FixRecord], size: int) -> list[FixRecord]:
    """As many as touch no byte of another. Small ones go first; a move can take them along in the next round."""
    replaced, inserted = bytearray(size + 1), bytearray(size + 1)
    chosen: dict[tuple[Edit, ...], FixRecord] = {}
    for fix in sorted({id(fix): fix for fix in fixes}.values(), key=lambda f: sum(e.end - e.start for e in f.edits)):
        edits = fix.edits
        if edits and edits not in chosen and not any(_collides(edit, replaced, inserted) for edit in edits):
            chosen[edits] = fix
            for start, end, *_ in edits:
                replaced[start:end] = b"\1" * (end - start)
                inserted[start] |= start == end
    return list(chosen.values())


def _collides(edit: Edit, replaced: bytearray, inserted: bytearray) -> bool:
    if edit.start == edit.end:
        return bool(replaced[edit.start - 1] and replaced[edit.start])
    return replaced.find(1, edit.start, edit.end) >= 0 or inserted.find(1, edit.start + 1, edit.end) >= 0


def in_order(fixes: Iterable[FixRecord]) -> list[Edit]:
    return sorted((edit for fix in fixes for edit in fix.edits), key=lambda edit: edit[:2])


def spliced(data: bytes, xml: bytes, edits: Sequence[Edit]) -> bytes:
    """`xml` is `data` in UTF-8. All that is kept or moved keeps its own bytes. Raises Refusal."""
    encoding, mark, _ = encoding_of(data)
    if encoding == "utf-8":
        return data[:mark] + _applied(xml, edits)
    cuts = {offset for e in edits for offset in (e.start, e.end)}
    cuts |= {e.origin + length for e in edits if e.origin is not None for length in (0, len(e.text))}
    offsets = [0, *sorted(cuts)]
    sizes = (len(xml[start:end].decode().encode(encoding, "replace")) for start, end in pairwise(offsets))
    raw = dict(zip(offsets, accumulate(sizes, initial=mark), strict=True))
    texts = [
        e.text.decode().encode(encoding, "xmlcharrefreplace")
        if e.origin is None
        else data[raw[e.origin] : raw[e.origin + len(e.text)]]
        for e in edits
    ]
    result = _applied(data, [Edit(raw[e.start], raw[e.end], text) for e, text in zip(edits, texts, strict=True)])
    meant = [e._replace(text=text.decode(encoding, "replace").encode()) for e, text in zip(edits, texts, strict=True)]
    if result[mark:].decode(encoding, "replace").encode() != _applied(xml, meant):
        raise Refusal(f"its encoding, {encoding}, allows no edit that keeps all other bytes; save it as UTF-8")
    return result


def _applied(data: bytes, edits: Iterable[Edit]) -> bytes:
    pieces: list[bytes] = []
    at = 0
    for start, end, text, _ in edits:
        pieces += (data[at:start], text)
        at = end
    return b"".join((*pieces, data[at:]))
