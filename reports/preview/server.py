"""The preview's web server. It listens on loopback, and has no route that names a file."""

from __future__ import annotations

import asyncio
import os
import socket
import zlib
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from urllib.parse import quote

import uvicorn
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route

from clauses.errors import InputError
from reports.preview.live import Live
from reports.preview.page import SCRIPT, page
from reports.preview.watching import saves

HOST = "127.0.0.1"

_PORTS = range(20_000, 30_000)  # below those that systems hand out, and above those that browsers block
_DOWNLOADS = {
    ".pdf": "application/pdf",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


def application(live: Live, is_stopping: Callable[[], bool]) -> Starlette:
    """The web application: the page, its script, an event stream that announces each new state, and the downloads."""

    async def versions() -> AsyncIterator[str]:
        sent = ""
        while not is_stopping():
            state = live.state
            latest = "working" if state.is_working else state.version
            if sent != latest:
                sent = latest
                yield f"retry: 1000\ndata: {sent}\n\n"
            await asyncio.sleep(0.02)

    def download(request: Request) -> Response:
        extension = "." + request.url.path.rpartition(".")[2]
        try:
            content = live.download(extension)
        except InputError as error:
            return PlainTextResponse(str(error), 409)
        name = quote(live.file.stem + extension, safe="", errors="replace")
        return Response(
            content, 200, {"Content-Disposition": f"attachment; filename*=UTF-8''{name}"}, _DOWNLOADS[extension]
        )

    routes = [
        Route("/", lambda _: HTMLResponse(page(live.state, live.file.name).encode(errors="replace"))),
        Route("/refresh.js", lambda _: Response(SCRIPT.read_bytes(), media_type="text/javascript")),
        Route("/events", lambda _: StreamingResponse(versions(), media_type="text/event-stream")),
        *(Route(f"/report{extension}", download) for extension in _DOWNLOADS),
    ]
    own_name = Middleware(TrustedHostMiddleware, allowed_hosts=[HOST, "localhost"], www_redirect=False)
    return Starlette(routes=routes, middleware=[own_name])


def listening(port: int) -> socket.socket:
    """A socket on this port of the loopback address. Port 0 is any free one."""
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise InputError(f"cannot listen on port {port}: {cause}. Name another, or leave it out.", "--port") from None


def listening_for(file: Path) -> socket.socket:
    """Return a socket on the file's own port, so that an open tab finds it again, or else on any free one."""
    own_port = _PORTS[zlib.crc32(os.fsencode(file.resolve())) % len(_PORTS)]
    try:
        return listening(own_port)
    except InputError:
        return listening(0)


def serve(live: Live, listener: socket.socket) -> None:
    """Serves the calculation, and checks it again after each save, until the process is interrupted."""
    stop = Event()

    def follow() -> None:
        for _ in saves(lambda: live.folder, stop):
            live.refresh()

    settings = uvicorn.Config(
        application(live, lambda: server.should_exit),
        log_level="error",
        headers=list(_HEADERS.items()),
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
    )
    server: uvicorn.Server = uvicorn.Server(settings)
    (watcher := Thread(target=follow, daemon=True)).start()
    try:
        with suppress(KeyboardInterrupt):
            server.run([listener])
    finally:
        stop.set()
        watcher.join(2)
