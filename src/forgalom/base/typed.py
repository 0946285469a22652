"""Values as people type them into a file, and what is wrong with those that a model refuses."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeAlias, get_args

from pydantic import BaseModel, ValidationError, ValidationInfo, field_validator, model_validator
from pydantic_core import ErrorDetails

from forgalom.base.text import Text, _, verbatim

KeyPath: TypeAlias = tuple[str | int, ...]
_UNKNOWN = ("extra_forbidden", "unexpected_keyword_argument")


class Invalid(ValueError):
    """A validator's refusal, in words that can be translated."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.render())
        self.text = text


class AsTyped(BaseModel):
    """Takes `22,5`, `1 000`, `igen` and `Even` for what they mean."""

    @model_validator(mode="before")
    @classmethod
    def _empty_is_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in fields_of(cls)}

    @field_validator("*", mode="before")
    @classmethod
    def _as_meant(cls, value: Any, info: ValidationInfo) -> Any:
        if not isinstance(value, str):
            return value
        kinds = _kinds(cls, info.field_name or "")
        if value.lower() in kinds:
            return value.lower()
        if str in kinds:
            return value
        if bool in kinds:
            return {"igen": True, "nem": False}.get(value.lower(), value)
        return _number(value, whole=int in kinds) if int in kinds or float in kinds else value


def _number(written: str, whole: bool) -> str:
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}" if whole else r"[1-9]\d{0,2},\d{3}", written):
        raise Invalid(_("it can be read in two ways, so write thousands without a mark and decimals with a point"))
    if re.fullmatch(r"[-−–]?(\d+|\d{1,3}( \d{3})+)([.,]\d+)?", written):
        return written.translate(str.maketrans("−–,", "--.", " "))
    return written


@cache
def fields_of(model: type[BaseModel]) -> dict[str, str]:
    """Each key as it is written, with the name of its field."""
    return {field.alias or name: name for name, field in model.model_fields.items()}


@cache
def _kinds(model: type[BaseModel], field: str) -> tuple[object, ...]:
    """The types and the fixed words that a field is made of."""
    found: list[object] = [model.model_fields[field].annotation]
    for kind in found:
        found += get_args(kind)
    return tuple(found)


def explain(error: ValidationError, model: type[BaseModel] | None = None) -> tuple[KeyPath, Text]:
    """Where the first fault is, and what it is in plain words."""
    return next(faults(error, model))


def faults(error: ValidationError, model: type[BaseModel] | None = None) -> Iterator[tuple[KeyPath, Text]]:
    found = sorted(error.errors(), key=lambda fault: fault["type"] not in _UNKNOWN)
    # A misspelt key also shows as a missing one; the misspelling is the cause.
    misspelt = {fault["loc"][:-1] for fault in found if fault["type"] in _UNKNOWN}
    for fault in found:
        if fault["type"] != "missing" or fault["loc"][:-1] not in misspelt:
            yield tuple(fault["loc"]), _fault(fault, model)


def _fault(fault: ErrorDetails, model: type[BaseModel] | None) -> Text:
    key = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "").removesuffix("_")[:60]
    if fault["type"] == "missing":
        return _("{key} is missing.", key=key)
    if fault["type"] in _UNKNOWN:
        unknown = _("{key} is not a known key here.", key=key)
        if near := get_close_matches(key.lower(), _keys_at(model, fault["loc"][:-1]), n=1):
            return _("{missing} Did you mean {name}?", missing=unknown, name=near[0])
        if fault["input"] is None:
            return _("{missing} If it belongs to the text before the comma, put that text in quotes.", missing=unknown)
        return unknown
    if isinstance(fault["input"], dict | list) or fault["input"] is None:
        return _("{key}: {cause}.", key=key, cause=_cause(fault))
    return _("{key} cannot be “{value}”: {cause}.", key=key, value=str(fault["input"])[:60], cause=_cause(fault))


def _keys_at(model: type[BaseModel] | None, path: KeyPath) -> list[str]:
    for key in path:
        if model and isinstance(key, str):
            kinds = _kinds(model, fields_of(model)[key]) if key in fields_of(model) else ()
            model = next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel)), None)
    return list(fields_of(model)) if model else []


def _cause(fault: ErrorDetails) -> Text:
    context = fault.get("ctx", {})
    if isinstance(context.get("error"), Invalid):
        text: Text = context["error"].text
        return text
    limit = str(next(iter(context.values()), "")).removesuffix(".0")
    match fault["type"]:
        case "literal_error":
            return _("write one of {words}", words=limit.replace(" or ", ", ").replace("'", ""))
        case "int_parsing" | "int_type" | "int_from_float" | "int_parsing_size":
            return _("write a whole number, without its unit")
        case "float_parsing" | "float_type" | "finite_number":
            return _("write a number, without its unit")
        case "bool_parsing" | "bool_type":
            return _("write true or false")
        case "greater_than":
            return _("it must be more than {limit}", limit=limit)
        case "greater_than_equal":
            return _("it must be at least {limit}", limit=limit)
        case "less_than_equal":
            return _("it must be at most {limit}", limit=limit)
        case "string_too_long":
            return _("it may have {limit} characters at most", limit=limit)
        case "string_type" | "string_too_short":
            return _("write a name or a text")
        case "list_type" | "tuple_type":
            return _("write a list, such as [I, II]")
        case "too_short":
            return _("the list needs at least {limit}", limit=context["min_length"])
        case "too_long":
            return _("the list may hold {limit} at most", limit=context["max_length"])
        case "model_type" | "dict_type":
            return _("write keys with their values, and a space after each colon")
    return verbatim(fault["msg"].removeprefix("Value error, "))
