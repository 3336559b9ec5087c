"""The `[publish]` section of the project file."""

from pydantic import Field

from ethsql.project.validation import Declaration


class Publishing(Declaration):
    publisher: str = ""
    contact: str = ""
    licence: str = ""
    method: str = ""
    notes: list[str] = []
    round_to: int = Field(default=100, ge=0)
    map: str | None = None
