"""Replaces some entries of a ZIP archive, and copies the others byte for byte.

zipfile would pack them anew, and would change each name that does not say that it is UTF-8.
"""

import io
import struct
import zipfile
import zlib
from collections.abc import Mapping

from ..._model.errors import Refusal

_CENTRAL = struct.Struct("<4s6H3L5H2L")
_LOCAL = struct.Struct("<4s5H3L2H")
_END = struct.Struct("<4s4H2LH")
_ZIP64, _SIZES_FOLLOW = 1, 0x8


def with_entries(data: bytes, contents: Mapping[int, bytes]) -> bytes:
    """`contents` are by the offsets of the entries' headers."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries, comment, at = archive.infolist(), archive.comment, archive.start_dir
    starts = sorted(entry.header_offset for entry in entries)
    ends = dict(zip(starts, [*starts[1:], at], strict=True))
    body, directory = bytearray(data[: starts[0]]), bytearray()  # Something may stand before the first entry.
    try:
        for entry in entries:
            record = list(_CENTRAL.unpack_from(data, at))
            name_end = at + _CENTRAL.size + record[10]
            name, extra = data[at + _CENTRAL.size : name_end], _without_zip64(data[name_end : name_end + record[11]])
            at = name_end + record[11] + record[12]
            record[8:10], record[11], record[16] = (entry.compress_size, entry.file_size), len(extra), len(body)
            if (content := contents.get(entry.header_offset)) is None:
                body += data[entry.header_offset : ends[entry.header_offset]]
            else:
                packed = zlib.compress(content, wbits=-15) if entry.compress_type else content
                record[3] &= ~_SIZES_FOLLOW
                record[7:10] = zlib.crc32(content), len(packed), len(content)
                body += _LOCAL.pack(b"PK\3\4", *record[2:11], len(extra)) + name + extra + packed
            directory += _CENTRAL.pack(*record) + name + extra + data[at - record[12] : at]
        end = _END.pack(b"PK\5\6", 0, 0, len(entries), len(entries), len(directory), len(body), len(comment))
    except struct.error:
        raise Refusal("the archive is too large to be written again; unpack it, and repair its parts") from None
    trailer = data[data.rfind(b"PK\5\6", at) + _END.size + len(comment) :]  # Some tools append their own data.
    return bytes(body + directory + end + comment + trailer)


def _without_zip64(extra: bytes) -> bytes:
    """The true sizes and offset are written in their plain fields."""
    kept = b""
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<2H", extra)
        kept, extra = kept + extra[: size + 4] * (kind != _ZIP64), extra[size + 4 :]
    return kept
