"""Large arrays, which travel beside a result and not in its JSON."""

import hashlib
import io
from typing import Any

import numpy as np

from analyses.documents import Document


class Result(dict[str, Any]):
    """`fields` is an .npz file, or empty."""

    fields = b""


def carrying(result: Document, fields: bytes) -> Result:
    whole = Result(result)
    whole.fields = fields
    return whole


def fields_of(result: Document) -> bytes:
    return result.fields if isinstance(result, Result) else b""


def with_fields(result: Document, **arrays: Any) -> Result:
    """The result gains their hash, so that its own hash covers them."""
    buffer, digest = io.BytesIO(), hashlib.sha256()
    np.savez_compressed(buffer, **arrays)
    for array in arrays.values():
        digest.update(array.tobytes())
    summary = {"sha256": digest.hexdigest(), "bytes": sum(array.nbytes for array in arrays.values())}
    return carrying(result | {"fields": summary}, buffer.getvalue())


def arrays_in(result: Document) -> dict[str, Any]:
    with np.load(io.BytesIO(fields_of(result)), allow_pickle=False) as stored:
        return dict(stored)
