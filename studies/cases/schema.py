"""A JSON Schema of the case files, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from problems.framework.registry import PROBLEMS, problem_class
from studies.cases.case import FORMAT


class _ForEditors(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> Any:
        table = super().model_schema(schema)
        return table | {"type": ["object", "string"]} if getattr(schema["cls"], "shorthand", "") else table

    def function_before_schema(self, schema: Any) -> Any:
        return _with_short_forms(super().function_before_schema(schema))

    def function_wrap_schema(self, schema: Any) -> Any:
        return _with_short_forms(super().function_wrap_schema(schema))


def _with_short_forms(schema: Any) -> Any:
    """A list that is prepared before it is validated may be given as its one entry, or as a file's path."""
    lists = [each for each in schema.get("anyOf", [schema]) if each.get("type") == "array"]
    return {"anyOf": [schema, lists[0]["items"], {"type": "string"}]} if lists else schema


def case_schema() -> dict[str, Any]:
    models = {name: problem_class(name).Case for name in PROBLEMS}
    wanted = [(model, "validation") for model in models.values()]
    references, shared = models_json_schema(wanted, schema_generator=_ForEditors)  # type: ignore[arg-type]
    branches = []
    for name, model in models.items():
        reference = references[model, "validation"]
        shared["$defs"][reference["$ref"].rpartition("/")[2]]["properties"]["format"] = {"const": FORMAT}
        branches.append(
            {"if": {"properties": {"problem": {"const": name}}, "required": ["problem"]}, "then": reference}
        )
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "substruct case file",
        "type": "object",
        "properties": {"problem": {"enum": list(PROBLEMS)}},
        "required": ["problem"],
        "allOf": branches,
        **shared,
    }
