"""The line file as a JSON Schema, with which an editor completes keys and marks mistakes."""

from typing import Any

from forgalom.line.spec import LineSpec
from forgalom.line.words import label

# The definitions in which a key has a meaning of its own.
TABLES = {"PointsSpec": "points", "Local": "local", "Limits": "limits"}


def json_schema(language: str = "en") -> dict[str, Any]:
    schema = LineSpec.model_json_schema()
    for name, definition in (("", schema), *schema["$defs"].items()):
        for key, value in definition["properties"].items():
            value["title"] = label(TABLES.get(name, ""), key).render(language)
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return {**dialect, **_with_numbers(schema), "title": "forgalom line file"}


def _with_numbers(schema: Any) -> Any:
    """An editor reads `name: 2` as a number, where forgalom reads it as a name."""
    if isinstance(schema, list):
        return [_with_numbers(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    if schema.get("type") == "string" and not {"enum", "pattern"} & schema.keys():
        return schema | {"type": ["string", "number"]}
    return {key: _with_numbers(value) for key, value in schema.items()}
