"""Renders models and macros with a run's settings."""

import re
import traceback
from collections.abc import Callable, Iterator, MutableMapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jinja2 import FunctionLoader, StrictUndefined, TemplateSyntaxError, UndefinedError
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.environment import TemplateModule
from jinja2.sandbox import SandboxedEnvironment

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.project.resources import Resources, shown
from ethsql.text import read_text
from ethsql.warehouse.sql import literal

_MACRO = re.compile(r"\{%[-+]?\s*macro\s+([a-z]\w*)")


class _Compiled(BytecodeCache):
    """Compiling is most of the cost of rendering, and several runs share their templates."""

    _kept: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._kept.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._kept[bucket.key] = bucket.bytecode_to_string()


class _Environment(SandboxedEnvironment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """No template has globals of its own, and a plain dictionary is copied far quicker than a chain."""
        return self.globals


class Templates:
    """Every setting and every macro is in scope everywhere, so a model needs no imports."""

    def __init__(self, resources: Resources, settings: dict[str, Any]) -> None:
        self._environment = _Environment(
            loader=FunctionLoader(self._source),
            undefined=StrictUndefined,
            auto_reload=False,
            # Folding constants costs more in compiling than it saves in rendering.
            optimized=False,
            cache_size=-1,
            bytecode_cache=_Compiled(),
        )
        self._environment.filters |= {"literal": _sql_literal, "as_list": _as_list}
        self._year = 0
        self._files: set[str] = set()
        self._modules: dict[tuple[Path, int], TemplateModule] = {}
        built_in_first = sorted(resources.find("macros/*.sql").values(), key=resources.is_own)
        self.macros = {name: path for path in built_in_first for name in _MACRO.findall(read_text(path))}
        self.own_macros = {name for name, path in self.macros.items() if resources.is_own(path)}
        self._environment.globals |= settings | {name: self._proxy(name) for name in self.macros}

    def render(self, path: Path, year: int) -> str:
        self._year = year
        with self._explained(shown(path)):
            return self._environment.get_template(str(path)).render(year=year)

    def call(self, macro: str, year: int, place: str, *arguments: Any, **keywords: Any) -> str:
        """The SQL of one macro, for a header's entry at `place`."""
        self._year = year
        with self._explained(place, called=True):
            return self._proxy(macro)(*arguments, **keywords)

    def _source(self, name: str) -> tuple[str, str, None]:
        self._files.add(name)
        return read_text(Path(name)), name, None

    def _proxy(self, macro: str) -> Callable[..., str]:
        def expand(*arguments: Any, **keywords: Any) -> str:
            key = (self.macros[macro], self._year)
            if key not in self._modules:
                template = self._environment.get_template(str(key[0]))
                self._modules[key] = template.make_module({"year": self._year})
            return str(getattr(self._modules[key], macro)(*arguments, **keywords)).strip()

        return expand

    @contextmanager
    def _explained(self, place: str, called: bool = False) -> Iterator[None]:
        try:
            yield
        except TemplateSyntaxError as error:
            file = shown(Path(error.filename)) if error.filename else place
            raise EthsqlError(f"{file}, line {error.lineno}: {error.message}") from error
        except Exception as error:
            frames = [
                frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in self._files
            ]
            places = [place] * called + [
                f"{shown(Path(frame.filename))}, line {frame.lineno}" for frame in frames
            ]
            first, last = (places[0], places[-1]) if places else (place, place)
            within = f" (in {last})" if last != first else ""
            raise EthsqlError(f"{first}: {self._cause(error)}{within}") from error

    def _cause(self, error: Exception) -> str:
        unknown = re.fullmatch(r"'(\w+)' is undefined", str(error))
        if isinstance(error, UndefinedError) and unknown:
            hint = did_you_mean(unknown[1], ["year", *self._environment.globals])
            return f"'{unknown[1]}' is not a setting or a macro.{hint}"
        return f"{error}."


def _sql_literal(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_sql_literal, value))}]"
    if isinstance(value, StrictUndefined) or not isinstance(value, bool | int | float | None):
        return literal(value)
    return "null" if value is None else str(value).lower()


def _as_list(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple) else [value]
