"""caexcheck serve: a page and a route, on this machine only."""

import os
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager

import uvicorn

from ..._model.errors import UsageError, abort
from .app import application
from .pool import Bounds, Pool

__all__ = ["Bounds", "serve"]

_CONSOLE_CLOSES = 2


def serve(port: int, bounds: Bounds, *, open_browser: bool) -> None:
    """Until Ctrl-C. With the port 0, any free one is taken."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        reason = os.strerror(error.errno).lower() if isinstance(error, OSError) and error.errno else error
        raise UsageError(f"port {port} cannot be used: {reason}; choose another with --port") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    port, pool = listener.getsockname()[1], Pool(bounds)
    address = f"http://127.0.0.1:{port}/"
    config = uvicorn.Config(
        application(port, pool), log_level="critical", lifespan="off", proxy_headers=False, timeout_graceful_shutdown=1
    )
    server = _Server(config, pool)
    # The server raises a signal again once it has stopped, and the workers must end before this process does.
    signal.signal(signal.SIGTERM, abort)
    try:
        with _ended_with_terminal(server):
            print(f"caexcheck is at {address} and Ctrl-C ends it.", flush=True)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
            server.run([listener])
    finally:
        pool.close()


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, pool: Pool) -> None:
        super().__init__(config)
        self.pool = pool

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """The checks end first, so that each request is answered and removes its upload."""
        self.pool.close()
        await super().shutdown(sockets)


@contextmanager
def _ended_with_terminal(server: uvicorn.Server) -> Iterator[None]:
    """A terminal that closes would end the process at once, and leave the uploads behind."""
    has_ended = threading.Event()

    def end(*_: object) -> None:
        server.should_exit = True

    if sys.platform == "win32":
        import ctypes

        @ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)
        def handler(event: int) -> bool:
            """Windows ends the process as soon as this returns."""
            if event == _CONSOLE_CLOSES:
                end()
                has_ended.wait(4)
            return False

        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
    elif signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:  # As under nohup.
        signal.signal(signal.SIGHUP, end)
    try:
        yield
    finally:
        has_ended.set()
