"""The digest of a record, which covers what the record's schema marks as mathematics."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

SCHEMA_PATH = Path(__file__).with_name("record.schema.json")
"""The published schema. `contents` derives it from the sections, and a test holds the file to that."""


def digest_by(data: Mapping[str, Any], schema: Mapping[str, Any]) -> str:
    canonical = json.dumps(_digested(data, schema), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


def _digested(value: Any, shape: Mapping[str, Any]) -> Any:
    if value is None:
        return None
    if "items" in shape:
        return [_digested(item, shape["items"]) for item in value]
    if "properties" in shape:
        kept = {key: part for key, part in shape["properties"].items() if part.get("digested", True)}
        return {key: _digested(value[key], part) for key, part in kept.items() if key in value}
    if "additionalProperties" in shape:
        return {key: _digested(part, shape["additionalProperties"]) for key, part in value.items()}
    return value
