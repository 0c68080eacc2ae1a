"""The routes. They only carry uploads to the workers, and answers back."""

import asyncio
import tempfile
from collections.abc import Awaitable, Callable
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from ..._distribution.data import REPORTS
from ..._model.errors import Refusal, UsageError
from ..._options.options import Options
from ..._pipeline.worker import Died, TimedOut
from ..._writers.page_wording import without_commands
from ..certify import kit
from . import jobs, uploads
from .pool import Pool, Ticket

_Handler = Callable[[Request], Awaitable[Response]]
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "connect-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_FILES = {
    "/": ("page/index.html", "text/html"),
    "/page.js": ("page/page.js", "text/javascript"),
    "/page.css": ("page/page.css", "text/css"),
    "/style.css": ("templates/style.css", "text/css"),
    "/filters.js": ("templates/filters.js", "text/javascript"),
    "/objects.js": ("templates/objects.js", "text/javascript"),
    "/tree.js": ("page/tree.js", "text/javascript"),
    "/changes.js": ("templates/changes.js", "text/javascript"),
}
_JOBS: dict[str, jobs.Job] = {
    "/api/check": jobs.api_check,
    "/page/check": jobs.check,
    "/page/fix": jobs.repair,
    "/page/upgrade": jobs.upgrade,
    "/page/diff": jobs.diff,
    "/page/results": jobs.results,
}


def application(port: int, pool: Pool) -> ASGIApp:
    work = _Work(pool)
    routes = [Route(path, _file(*file)) for path, file in _FILES.items()]
    routes += [Route(path, work.handle, methods=["POST"]) for path in _JOBS]
    inner = Starlette(routes=[*routes, Route("/page/kit", _kit)], exception_handlers={HTTPException: _refused})
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        """Any site can make a browser call this machine, under the site's own name too."""
        headers = Headers(scope=scope)
        is_own = headers.get("host", "").lower() in hosts and all(
            origin in {f"http://{host}" for host in hosts} for origin in headers.getlist("origin")
        )
        refusal = _refusal(403, "this server answers only its own page, and programs on this machine")
        await (inner if is_own else refusal)(scope, receive, send)

    return guarded


def _refusal(status: int, reason: str) -> Response:
    return JSONResponse({"error": reason}, status, _HEADERS | ({"Retry-After": "1"} if status == 429 else {}))


async def _refused(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    is_page = request.url.path.startswith("/page/")
    return _refusal(error.status_code, without_commands(error.detail) if is_page else error.detail)


def _file(name: str, kind: str) -> _Handler:
    async def send(_: Request) -> Response:
        return Response((REPORTS / name).read_bytes(), headers=_HEADERS, media_type=kind)

    return send


async def _kit(request: Request) -> Response:
    edition = "2.15" if request.query_params.get("edition") == "2.15" else "3.0"
    files = {f"kit/{name.as_posix()}": data for name, data in kit.files(edition).items()} | {"kit/exported/": b""}
    saved_as = {"Content-Disposition": f'attachment; filename="kit-{edition}.zip"'}
    return Response(jobs.zipped(files), headers=_HEADERS | saved_as, media_type="application/zip")


class _Work:
    def __init__(self, pool: Pool) -> None:
        self.pool, self.open = pool, 0

    async def handle(self, request: Request) -> Response:
        bounds = self.pool.bounds
        if self.open >= bounds.requests:
            raise HTTPException(429, f"{bounds.requests} requests are waiting already; try again in a moment")
        self.open += 1
        try:
            with tempfile.TemporaryDirectory(prefix="caexcheck-", ignore_cleanup_errors=True) as scratch:
                file_fields = ("old", "new") if request.url.path == "/page/diff" else ("files",)
                names, fields = await uploads.receive(request, file_fields, folder := Path(scratch), bounds)
                size = sum((folder / name).stat().st_size for own in names.values() for name in own)
                options = Options(
                    profiles=tuple(request.query_params.getlist("profile")), limits=bounds.limits, confined=True
                )
                job = _JOBS[request.url.path]
                answer = await self._while_awaited(request, size, jobs.inside, folder, job, names, fields, options)
        except (UsageError, Refusal) as error:
            status = 504 if isinstance(error, TimedOut) else 500 if isinstance(error, Died) else 400
            raise HTTPException(status, str(error)) from None
        except ClientDisconnect:
            raise HTTPException(400, "the upload broke off") from None
        except asyncio.CancelledError:
            raise HTTPException(503, "the server is ending") from None
        finally:
            self.open -= 1
        return Response(answer, headers=_HEADERS, media_type="application/json")

    async def _while_awaited(self, request: Request, size: int, job: Callable[..., bytes], *arguments: object) -> bytes:
        """Work for a client that has gone is ended, or never begun."""
        ticket = Ticket()

        async def watch() -> None:
            while (await request.receive())["type"] != "http.disconnect":
                pass
            await run_in_threadpool(ticket.withdraw)

        watcher = asyncio.create_task(watch())
        try:
            return await run_in_threadpool(self.pool.run, ticket, size, job, *arguments)
        finally:
            watcher.cancel()
