"""The web console: static files that call the API as any other client does."""

from pathlib import Path

from flask import Blueprint, Response, abort

FOLDER = Path(__file__).with_name("static")
# Stated here, since a system's own table may call a script text/plain, which no browser runs as a module.
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
ASSETS = {path.name: path for path in FOLDER.iterdir() if path.suffix in MEDIA_TYPES}
# A report is shown from a blob, which inherits this policy, and a report's styles are inline.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; "
    "connect-src 'self'; frame-src blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

blueprint = Blueprint("console", __name__)


@blueprint.get("/console")
def page() -> Response:
    return Response((FOLDER / "index.html").read_bytes(), mimetype="text/html")


@blueprint.get("/console/")
def page_with_slash() -> Response:
    """The page's relative URLs hold only without the slash."""
    return Response(status=308, headers={"Location": "../console"})


@blueprint.get("/console/<name>")
def asset(name: str) -> Response:
    if name not in ASSETS:
        abort(404)
    return Response(ASSETS[name].read_bytes(), mimetype=MEDIA_TYPES[ASSETS[name].suffix])


@blueprint.after_request
def _confine(response: Response) -> Response:
    response.headers.update({"Content-Security-Policy": POLICY, "Referrer-Policy": "same-origin"})
    return response
