"""The JSON schemas, as they are now and as they were released."""
import json

import jsonschema

from harness import ROOT


def strict(schema):
    """The published schemas allow new fields; these do not, so that every field written is described."""
    if not isinstance(schema, dict):
        return schema
    closed = {"additionalProperties": False} if schema.get("type") == "object" else {}
    return closed | {key: strict(value) for key, value in schema.items()}


def validator(kind):
    schema = json.loads((ROOT / f"core/report/schemas/partlens-{kind}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(strict(schema))


def released_validator(kind):
    """What programs written for the first release were promised. These copies never change."""
    return jsonschema.Draft202012Validator(json.loads((ROOT / f"tests/cli/released/partlens-{kind}.schema.json").read_text()))
