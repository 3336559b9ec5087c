"""Turns a mistake in a TOML file into a message that names the key."""

import re
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.resources import shown


class Declaration(BaseModel):
    """A table of a TOML file, in which an unknown key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                raise ValueError(f"unknown key '{key}'.{did_you_mean(key, cls.model_fields)}")
        return given


Model = TypeVar("Model", bound=BaseModel)


def validated(model: type[Model], given: dict[str, Any], path: Path, within: str = "") -> Model:
    try:
        return model.model_validate(given)
    except ValidationError as error:
        lines = []
        for fault in error.errors():
            keys = "".join(
                f" (entry {key + 1})" if isinstance(key, int) else f".{key}" for key in fault["loc"]
            )
            place = f"{within}{keys}".lstrip(".") or "top level"
            cause = fault["msg"].removeprefix("Value error, ")
            if fault["type"] == "literal_error":
                cause += "." + did_you_mean(str(fault["input"]), re.findall(r"'(\w+)'", cause))
            lines.append(f"{shown(path)}, {place}: {cause}")
        raise EthsqlError("\n".join(lines)) from error
