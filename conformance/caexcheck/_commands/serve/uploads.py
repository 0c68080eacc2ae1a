"""Puts the files of a request into a folder of their own, within limits."""

import asyncio
import re
import shutil
import time
from collections import defaultdict
from collections.abc import AsyncGenerator, Sequence
from pathlib import Path
from urllib.parse import unquote_to_bytes

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from ..._load.files import fold
from .pool import Bounds

_EXTENDED_NAME = re.compile(rb""";\s*filename\*\s*=\s*"?([\w-]*)'[\w-]*'([^;"\s]*)""", re.IGNORECASE)
_ANY_NAME = re.compile(rb""";\s*filename\*?\s*=\s*("[^"]*"|[^;]*)""", re.IGNORECASE)
_FORBIDDEN = re.compile(
    r'[\x00-\x1f<>:"|?*\ud800-\udfff]|[. ]$|^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))', re.IGNORECASE
)


def safe_name(given: str) -> str:
    """Its folders stay, since references need them. Of a name that leads elsewhere, only the last part does."""
    parts = re.split(r"[/\\]", given)
    if ".." in parts or not parts[0] or ":" in parts[0]:
        parts = parts[-1:]
    return "/".join(_FORBIDDEN.sub("_", part) for part in parts if part not in ("", ".", "..")) or "upload.aml"


class _Parser(MultiPartParser):
    """Starlette's takes a form that is cut off for whole, and misses a name that .NET sends in `filename*`."""

    is_whole = False

    def on_end(self) -> None:
        self.is_whole = True

    def on_headers_finished(self) -> None:
        part = self._current_part
        if extended := _EXTENDED_NAME.search(part.content_disposition or b""):
            name = unquote_to_bytes(extended[2]).decode(
                "utf-8" if b"utf" in extended[1].lower() else "latin-1", "replace"
            )
            others = _ANY_NAME.sub(b"", part.content_disposition or b"")
            part.content_disposition = others + f'; filename="{safe_name(name)}"'.encode()
        super().on_headers_finished()


async def receive(
    request: Request, fields: Sequence[str], folder: Path, bounds: Bounds
) -> tuple[dict[str, list[str]], dict[str, str]]:
    """The names of the files in each of `fields`, and the other fields."""
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise HTTPException(415, 'send multipart/form-data, with the field "files"')
    if int(request.headers.get("content-length", 0)) > bounds.limits.max_size:
        raise _too_large(bounds)
    parser = _Parser(request.headers, _bounded(request, bounds), max_files=bounds.limits.max_files, max_fields=20)
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError) as error:
        reason = error.message if isinstance(error, MultiPartException) else "the form is malformed"
        raise HTTPException(413 if "Too many" in reason else 400, reason) from None
    names: dict[str, list[str]] = defaultdict(list)
    taken = set()
    try:
        if not parser.is_whole:
            raise HTTPException(400, "the form is cut off before its last boundary")
        for field, value in form.multi_items():
            if isinstance(value, UploadFile) and field not in fields:
                raise HTTPException(400, f'a file was sent in the field "{field}"; use "{fields[0]}"')
            if field in fields and not isinstance(value, UploadFile):
                raise HTTPException(400, f'a part of the field "{field}" has no filename')
            if isinstance(value, UploadFile):
                name = ("" if field == "files" else f"{field}/") + safe_name(value.filename or "")
                if fold(name) in taken:
                    raise HTTPException(400, f'two files are named "{name}"')
                taken.add(fold(name))
                names[field].append(name)
                await run_in_threadpool(_store, value, folder, name)
        return names, {field: value for field, value in form.items() if isinstance(value, str)}
    finally:
        await form.close()


def _store(upload: UploadFile, folder: Path, name: str) -> None:
    try:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as file:
            shutil.copyfileobj(upload.file, file)
    except (OSError, RecursionError) as error:
        raise HTTPException(
            400, f'"{name[:200]}" cannot be stored: {getattr(error, "strerror", "it lies too deep")}'
        ) from None


def _too_large(bounds: Bounds) -> HTTPException:
    return HTTPException(
        413, f"the upload is larger than {bounds.limits.max_size:,} bytes; serve --max-size raises that"
    )


async def _bounded(request: Request, bounds: Bounds) -> AsyncGenerator[bytes, None]:
    pieces, size, deadline = request.stream(), 0, time.monotonic() + bounds.upload
    while True:
        try:
            async with asyncio.timeout(min(bounds.silence, deadline - time.monotonic())):
                piece = await anext(pieces)
        except StopAsyncIteration:
            return
        except TimeoutError:
            raise HTTPException(408, "the upload is too slow") from None
        if (size := size + len(piece)) > bounds.limits.max_size:
            raise _too_large(bounds)
        yield piece
