"""Read a job file: JSON or YAML, as editors save them."""

import base64
import codecs
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from analyses import Fault, InputError
from analyses.documents import parse_json, require_plain
from analyses.faults import pointer, suggestion

MAX_BYTES = 32 * 2**20
MEMBERS = ("process", "inputs")
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _refuse(detail: str) -> InputError:
    return InputError([Fault("", detail)])


def _text(content: bytes) -> str:
    if len(content) > MAX_BYTES:
        raise _refuse(f"A job file holds at most {MAX_BYTES:,} bytes.")
    encoding = next((name for mark, name in MARKS if content.startswith(mark)), "utf-8-sig")
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise _refuse(
            f"Line {line} is not UTF-8, and the file does not say what it is. Save it as UTF-8."
        ) from None


def _yaml(text: str) -> Any:
    # YAML 1.2 reads 1e-5 as a number, and "no" and 010 as what they look like.
    try:
        return YAML(typ="safe", pure=True).load(text)
    except (YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        place = f" at line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        raise _refuse(f"This is not valid YAML: {getattr(error, 'problem', None) or error}{place}.") from None
    except RecursionError:
        raise _refuse("The YAML is nested too deeply.") from None


def read_job(content: bytes, name: str) -> tuple[Any, Any]:
    """The process and its inputs."""
    text, suffix = _text(content), name.rpartition(".")[2].lower()
    is_json = suffix == "json" or (suffix not in ("yaml", "yml") and text.lstrip().startswith("{"))
    job = parse_json(text) if is_json else _yaml(text)
    require_plain(job, numbers=False)
    if not isinstance(job, dict):
        raise _refuse(
            "A job file is an object with `process` and `inputs`. `georel example slope-stability` prints "
            "one."
        )
    faults = [
        Fault(pointer([key]), f"Unknown field. {suggestion(key, MEMBERS)}")
        for key in list(job)[:100]
        if key not in MEMBERS
    ]
    faults += [Fault(pointer([key]), "This is required.") for key in MEMBERS if key not in job]
    if faults:
        raise InputError(faults)
    return job["process"], _with_files(job["inputs"], Path(name).parent, ["inputs"])


def _with_files(value: Any, folder: Path, where: list[str | int]) -> Any:
    """A path under the name `file` is read from beside the job file."""
    if isinstance(value, dict):
        return {key: _with_files(member, folder, [*where, key]) for key, member in value.items()}
    if isinstance(value, list):
        return [
            _with_files(m, folder, [*where, k]) if isinstance(m, dict) else m for k, m in enumerate(value)
        ]
    if not isinstance(value, str) or str(where[-1]).rpartition(".")[2] != "file" or "variables" in where:
        return value
    try:
        with (folder / value).open("rb") as file:
            return {"name": Path(value).name, "base64": base64.b64encode(file.read(MAX_BYTES)).decode()}
    except OSError as error:
        raise InputError(
            [Fault(pointer(where), f"{folder / value} cannot be read: {error.strerror}.")]
        ) from None
