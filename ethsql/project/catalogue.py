"""Every model and macro by its name, wherever its file lies. A project's own replaces the built-in one."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.project.resources import BUILTIN, files_under
from ethsql.text import read_text

# Models of these schemas run once and are stored. Those of a method's schema run every year.
ONCE = ("base", "rates")
# These make no table.
WATCHERS = CHECKS, NOTES = "checks", "notes"
_NAME = re.compile(r"[a-z_][a-z0-9_]*\.[a-z_][a-z0-9_]*")
_COMMENT = re.compile(r"\{#.*?#\}", re.DOTALL)
# A macro whose name starts with an underscore is private to its file.
_MACRO = re.compile(r"\{%[-+]?\s*macro\s+([a-z]\w*).*?endmacro\s*[-+]?%\}", re.DOTALL)
_ASKED_FOR = re.compile(
    r"(?s:\{[{%].*?[%}]\})|^-- ?(?:needs|checks|until|notes):.*(?:\n--  .*)*", re.M | re.I
)


@dataclass(frozen=True)
class Template:
    name: str
    root: Path
    file: str
    """Its path within the project, or within the built-in files."""
    text: str
    is_own: bool

    @cached_property
    def path(self) -> Path:
        return self.root / self.file

    @property
    def folder(self) -> str:
        """The first under `sql/`, which is a method's if the model serves only that."""
        return self.file.split("/")[1]

    @cached_property
    def words(self) -> frozenset[str]:
        """What it may be asking of settings and macros, in its Jinja and in its header's calls."""
        return frozenset(re.findall(r"\w+", " ".join(_ASKED_FOR.findall(self.text))))


@dataclass(frozen=True)
class Catalogue:
    models: dict[str, Template]
    macros: dict[str, Template]
    """A macro's text is its file's without the other macros, so each can be replaced alone."""

    @cached_property
    def methods(self) -> list[str]:
        """A method is a schema whose models end in one named `population`."""
        schemas = (schema_of(name) for name in self.models if name.endswith(".population"))
        return [schema for schema in schemas if schema not in (*ONCE, *WATCHERS, "analysis")]

    def in_schema(self, *schemas: str) -> dict[str, Template]:
        return {name: each for name, each in self.models.items() if schema_of(name) in schemas}

    def macros_behind(self, models: Iterable[str]) -> list[Template]:
        """Those that these models may call, directly or through others."""
        callers = [self.models[name] for name in models]
        found = {name: macro for name, macro in self.macros.items() if name in ("component", "check_grain")}
        callers += found.values()
        for caller in callers:
            named = {prefix + word for word in caller.words for prefix in ("", "check_", "note_")}
            for name in sorted(named & self.macros.keys() - found.keys()):
                found[name] = self.macros[name]
                callers.append(found[name])
        return list(found.values())


def schema_of(name: str) -> str:
    return name.partition(".")[0]


def flat_file(model: str) -> str:
    """Where a project keeps its copy, and the name under which a run records the model."""
    return f"sql/{model.replace('.', '/')}.sql"


def name_of(file: str) -> str:
    """`sql/ons/2_births/births.sql` is ons.births, and `rates.zones.sql` beside it is rates.zones."""
    *folders, stem = re.split(r"[/\\]", file.removesuffix(".sql"))
    folders = folders[folders.index("sql") + 1 :] if "sql" in folders else folders
    schemas = [folder for folder in folders if folder in WATCHERS] or folders
    return f"{schemas[0]}.{stem}" if schemas and "." not in stem else stem


def model_named(written: str, known: Iterable[str]) -> str:
    """Takes `ons.births`, the path of its file, or `births` if only one schema has that."""
    name, known = name_of(written.lower()), list(known)
    same = [other for other in known if name in (other, other.partition(".")[2])]
    if len(same) == 1:
        return same[0]
    if same:
        raise EthsqlError(f"'{written}' could be any of {listing(same)}. Give the folder too.")
    raise EthsqlError(
        f"there is no model '{written}'.{did_you_mean(name, known)} `ethsql models` lists them."
    )


@cache
def built_in() -> Catalogue:
    return catalogue_of((BUILTIN, path, path.read_text("utf-8"), False) for path in templates_under(BUILTIN))


def project_catalogue(folder: Path) -> Catalogue:
    own = catalogue_of((folder, path, read_text(path), True) for path in templates_under(folder))
    return Catalogue(dict(sorted((built_in().models | own.models).items())), built_in().macros | own.macros)


def templates_under(root: Path) -> list[Path]:
    return [*files_under(root, "sql/**/*.sql"), *files_under(root, "macros/**/*.sql")]


def catalogue_of(files: Iterable[tuple[Path, Path, str, bool]]) -> Catalogue:
    """Each file has its root, its path, its text, and whether it is a project's own."""
    models: dict[str, Template] = {}
    macros: dict[str, Template] = {}
    for root, path, text, is_own in sorted(files, key=lambda file: file[-1]):
        file = path.relative_to(root).as_posix()
        if file.startswith("macros/"):
            for name, alone in _each_macro(text):
                _enter(macros, Template(name, root, file, alone, is_own))
        elif _NAME.fullmatch(name := name_of(file)):
            _enter(models, Template(name, root, file, text, is_own))
        else:
            raise EthsqlError(
                f"{path}: a model's folder and file name its table, as sql/ons/births.sql does ons.births."
                " They may hold only small letters, digits and underscores."
            )
    return Catalogue(dict(sorted(models.items())), macros)


def _enter(known: dict[str, Template], new: Template) -> None:
    if (other := known.get(new.name)) and other.is_own == new.is_own:
        raise EthsqlError(f"{new.path}: {new.name} is also defined in {other.path}. Keep one of them.")
    known[new.name] = new


def _each_macro(text: str) -> Iterable[tuple[str, str]]:
    """Every line keeps its number, for error messages."""

    def blank(found: re.Match[str]) -> str:
        return "\n" * found[0].count("\n")

    text = _COMMENT.sub(blank, text)
    for macro in _MACRO.finditer(text):
        before, after = (_MACRO.sub(blank, part) for part in (text[: macro.start()], text[macro.end() :]))
        yield macro[1], before + macro[0] + after
