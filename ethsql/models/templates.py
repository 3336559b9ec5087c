"""Renders models and macros with a run's settings."""

import re
import traceback
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

import jinja2
from jinja2 import StrictUndefined, TemplateSyntaxError, UndefinedError
from jinja2.environment import TemplateModule
from jinja2.sandbox import SandboxedEnvironment

from ethsql import __version__
from ethsql.errors import EthsqlError, did_you_mean
from ethsql.models.source import Source
from ethsql.project.catalogue import Catalogue, Template
from ethsql.project.resources import BUILTIN, shown
from ethsql.text import read_text, sql_tokens
from ethsql.warehouse.sql import literal

# With any of these among its names, a template's text may depend on the year.
_YEARLY = {"year", "get_template", "select_template", "get_or_select_template"}


class Templates:
    """Every setting and every macro is in scope everywhere, so a model needs no imports."""

    def __init__(self, catalogue: Catalogue, settings: Mapping[str, Any]) -> None:
        self.macros = catalogue.macros
        self._globals: MutableMapping[str, Any] = {**_environment().globals, **settings}
        self._globals.update({name: self._proxy(name) for name in self.macros})
        self._year = 0
        self._loaded: dict[Template, jinja2.Template] = {}
        self._modules: dict[tuple[str, int], TemplateModule] = {}
        self._yearly: dict[Template, bool] = {}
        self._rendered: dict[tuple[Template, int], Source] = {}
        self._called: dict[str, str] = {}

    def render(self, model: Template, year: int) -> Source:
        """One that never asks for the year is rendered only once."""
        if (key := (model, year * self._is_yearly(model))) not in self._rendered:
            self._year = year
            with self._explained(shown(model.path)):
                sql = self._load(model).render(year=year)
            self._rendered[key] = Source(model.path, _without_last_semicolons(sql), model.text)
        return self._rendered[key]

    def call(self, macro: str, year: int, place: str, *arguments: Any, **keywords: Any) -> str:
        """The SQL of one macro, for a header's entry at `place`."""
        key = repr((macro, year * self._is_yearly(self.macros[macro]), arguments, keywords))
        if key not in self._called:
            self._year = year
            with self._explained(place, called=True):
                self._called[key] = self._proxy(macro)(*arguments, **keywords)
        return self._called[key]

    def _is_yearly(self, template: Template) -> bool:
        if template not in self._yearly:
            # Macros that call each other in a circle count as yearly.
            self._yearly[template] = True
            with suppress(TemplateSyntaxError):
                names = _names_in(_compiled(template))
                called = (self.macros[name] for name in names & self.macros.keys() - {template.name})
                self._yearly[template] = bool(names & _YEARLY) or any(map(self._is_yearly, called))
        return self._yearly[template]

    def _load(self, template: Template) -> jinja2.Template:
        if template not in self._loaded:
            code = _compiled(template)
            self._loaded[template] = jinja2.Template.from_code(_environment(), code, self._globals)
        return self._loaded[template]

    def _proxy(self, macro: str) -> Callable[..., str]:
        def expand(*arguments: Any, **keywords: Any) -> str:
            if (key := (macro, self._year)) not in self._modules:
                self._modules[key] = self._load(self.macros[macro]).make_module({"year": self._year})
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
            files = {str(template.path) for template in self._loaded}
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in files]
            places = [place] * called + [
                f"{shown(Path(frame.filename))}, line {frame.lineno}" for frame in frames
            ]
            first, last = (places[0], places[-1]) if places else (place, place)
            within = f" (in {last})" if last != first else ""
            raise EthsqlError(f"{first}: {self._cause(error)}{within}") from error

    def _cause(self, error: Exception) -> str:
        unknown = re.fullmatch(r"'(\w+)' is undefined", str(error))
        if isinstance(error, UndefinedError) and unknown:
            hint = did_you_mean(unknown[1], ["year", *self._globals])
            return f"'{unknown[1]}' is not a setting or a macro.{hint}"
        return f"{error}."


def _without_last_semicolons(sql: str) -> str:
    """A model is put inside brackets. Comments may follow its end."""
    tokens = sql_tokens(sql) if re.search(r";\s*(--|/\*|\Z)", sql) else []
    while tokens and tokens[-1][1] == ";":
        sql = sql.encode()[: tokens.pop()[0]].decode()
    return sql


@cache
def _environment() -> SandboxedEnvironment:
    loader = jinja2.FunctionLoader(lambda name: read_text(Path(name)))
    # Folding constants costs more in compiling than it saves in rendering.
    environment = SandboxedEnvironment(
        loader=loader, undefined=StrictUndefined, optimized=False, cache_size=0
    )
    environment.filters |= {"literal": _sql_literal, "as_list": _as_list}
    return environment


@cache
def _compiled(template: Template) -> CodeType:
    """Compiling is most of the cost of rendering, so Jinja keeps the code of the built-in templates."""
    environment, file = _environment(), str(template.path)
    if template.root != BUILTIN:
        return environment.compile(template.text, file, file)
    kept = jinja2.FileSystemBytecodeCache(pattern=f"ethsql-{__version__}-{jinja2.__version__}-%s.cache")
    bucket = kept.get_bucket(environment, template.name, file, template.text)
    if not bucket.code:
        bucket.code = environment.compile(template.text, file, file)
        with suppress(OSError):
            kept.set_bucket(bucket)
    return bucket.code


@cache
def _names_in(code: CodeType) -> set[str]:
    """Among them is every name that a compiled template looks up."""
    inner = (_names_in(each) for each in code.co_consts if isinstance(each, CodeType))
    return {each for each in code.co_consts if isinstance(each, str)}.union(code.co_names, *inner)


def _sql_literal(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_sql_literal, value))}]"
    if isinstance(value, StrictUndefined) or not isinstance(value, bool | int | float | None):
        return literal(value)
    return "null" if value is None else str(value).lower()


def _as_list(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple) else [value]
