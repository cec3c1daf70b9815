"""The application factory."""

from importlib import metadata

from flask import Flask, Response
from flask_swagger_ui import get_swaggerui_blueprint

from api import job_routes, process_routes, result_routes, service_routes
from api.openapi import describe, documented_api
from api.problems import register_handlers
from api.service import Service
from jobs.database import connect
from jobs.queue import Queue
from jobs.settings import Settings


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_environment()
    settings.require("database_url", "broker_url")
    app = Flask(__name__, static_folder=None)
    app.config.update(
        API_TITLE="georel",
        API_VERSION=metadata.version("georel"),
        OPENAPI_VERSION="3.0.3",
        MAX_CONTENT_LENGTH=settings.max_body_bytes,
    )
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.url_map.strict_slashes = False
    app.extensions["georel"] = Service(settings, connect(settings.database_url), Queue(settings))

    api = documented_api(app)
    for routes in (service_routes, process_routes, job_routes, result_routes):
        api.register_blueprint(routes.blueprint)
    app.extensions["georel.openapi"] = describe(api)
    # Without validatorUrl, Swagger UI would send this service's address to a public validator.
    app.register_blueprint(
        get_swaggerui_blueprint(
            "/docs", "/openapi.json", {"app_name": "georel", "validatorUrl": None, "layout": "BaseLayout"}
        )
    )
    register_handlers(app)
    app.after_request(_forbid_sniffing)
    return app


def _forbid_sniffing(response: Response) -> Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
