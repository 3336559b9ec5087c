"""Names whatever a project has or sets that makes no error, but has no effect."""

import re
from collections.abc import Iterator
from pathlib import Path

from ethsql.errors import did_you_mean
from ethsql.models.plan import Plan
from ethsql.project.catalogue import ONCE, WATCHERS, built_in, schema_of
from ethsql.project.config import Project
from ethsql.project.resources import BUILTIN, files_under
from ethsql.project.settings import default_run, settings_files
from ethsql.run.workspace import Workspace

_COMPARED = re.compile(r"\b(\w+) *(?:=|<>|!=|(?: not)? in *\() *((?:'[^']*'[, ]*)+)", re.IGNORECASE)
# The runner reads these itself, or they change no figure.
_NOT_FOR_MODELS = ("description", "extends", "optional_inputs", "supplied")
_FOLDERS = ("sql", "macros", "loaders", "reference")
_AFTER_A_RUN = ("analysis", "backtest", "replicates")
_NEARLY_THE_SAME = 0.85


def in_run(project: Project, plan: Plan) -> Iterator[tuple[str, str]]:
    """Each with its source: a setting that no model reads, or a project's input table with no file."""
    run, catalogue = plan.library.run, project.catalogue
    # A built-in check may read a setting only to see that it is valid.
    readers = [name for name in plan.used if name in plan.library.own or schema_of(name) not in WATCHERS]
    templates = [*(catalogue.models[name] for name in readers), *catalogue.macros_behind(readers)]
    read = {word for template in templates for word in template.words}
    # A setting that turns a model off has had its effect.
    needs = {need for name in plan.idle for need in plan.library.model(name).header.needs}
    read |= {key for key in needs if not run.settings.get(key, True)}
    scope = {key: run.settings[key] for key in ("method", "base_year", "end_year", "as_published")}
    for key, default in default_run(project.resources, run.name, **scope).settings.items():
        if run.settings.get(key, default) != default and key not in (*read, *_NOT_FOR_MODELS):
            waiting = [
                need
                for name, model in catalogue.models.items()
                if key in model.words and name in plan.idle
                for need in plan.library.model(name).header.needs
            ]
            hint = (
                f" It serves only with {waiting[0]}."
                if waiting
                else did_you_mean(key, read & {*run.settings})
            )
            yield "settings", f"The setting {key} has no effect, since no model of this run reads it.{hint}"
    for path in files_under(project.folder, "loaders/tables/*.toml"):
        if path.stem in plan.inputs(plan.models) and not project.config.inputs.get(path.stem):
            message = f"input.{path.stem} is empty, because the project lists no [[inputs.{path.stem}]]."
            yield f"loaders/tables/{path.name}", message


def unknown_codes(plan: Plan, workspace: Workspace) -> Iterator[tuple[str, str]]:
    """Such as `ethnic_group = 'Indian'`, in a project's own model."""
    for name in (name for name in plan.models if name in plan.library.own):
        code = re.sub(r"--.*", "", plan.library.model(name).source.sql)
        for key, listed in dict.fromkeys(_COMPARED.findall(code)):
            codes = workspace.codes(key)
            for text in (text for text in re.findall(r"'([^']*)'", listed) if codes and text not in codes):
                cause = f"which is not a code of this run.{did_you_mean(text, codes)}"
                yield name, f"{name} compares {key} with '{text}', {cause}"


def in_project(project: Project, plans: Iterator[Plan]) -> list[str]:
    """`plans` gives those of all its runs. They are slow, so are taken only while a file is in doubt."""
    catalogue, taken, unused = project.catalogue, list[Plan](), []
    if any(each.is_own for each in (*catalogue.models.values(), *catalogue.macros.values())):
        while (unused := list(_unused_templates(project, taken))) and (plan := next(plans, None)):
            taken.append(plan)
    return [*_stray_files(project), *unused]


def _unused_templates(project: Project, plans: list[Plan]) -> Iterator[str]:
    catalogue, known = project.catalogue, built_in()
    after = [name for name in catalogue.in_schema(*_AFTER_A_RUN) if name in known.models or name[0] == "a"]
    used = {*after, *(name for plan in plans for name in plan.used)}
    read = {table for plan in plans for name in plan.used for table in plan.read_by([name])}
    for name, model in catalogue.models.items():
        near = "" if name in known.models else did_you_mean(name, known.models, _NEARLY_THE_SAME)
        if model.is_own and name not in used:
            schemas = {schema_of(each) for each in catalogue.models if each in used or each in known.models}
            folder = did_you_mean(schema_of(name), schemas) * (schema_of(name) not in schemas)
            yield f"No run uses {model.path}, so it has no effect.{near or folder}"
        elif (
            model.is_own
            and name not in (*read, *known.models)
            and schema_of(name) not in (*WATCHERS, *_AFTER_A_RUN)
        ):
            header = next(plan for plan in plans if name in plan.used).library.model(name).header
            is_kept = header.stored_as or header.components or header.checks or header.notes
            is_a_method = name.endswith(".population") and schema_of(name) not in ONCE
            if not is_a_method and (near or not (is_kept or schema_of(name) in ONCE)):
                yield f"{model.path} overrides no model, and none reads it.{near}"
    called = {macro.name for macro in catalogue.macros_behind(used)}
    for name, macro in catalogue.macros.items():
        if macro.is_own and name not in (*called, *known.macros):
            yield f"{macro.path}: no model calls the macro {name}.{did_you_mean(name, known.macros)}"


def _stray_files(project: Project) -> Iterator[str]:
    """Files that look meant for ethsql, but whose place or name it does not know."""
    folder, resources, catalogue = project.folder, project.resources, project.catalogue
    tables = {path.name.partition(".")[0] for path in BUILTIN.glob("warehouse/reference/*.csv")}
    read = {
        *(each.path for each in (*catalogue.models.values(), *catalogue.macros.values())),
        *(path for method in ("base", *catalogue.methods) for path in settings_files(resources, method)),
        *(path for kind in ("tables", "layouts") for path in files_under(folder, f"loaders/{kind}/*.toml")),
        *(path for table in tables for path in resources.reference_files(table)),
        folder / "reference" / "glossary.csv",
    }
    for top in sorted(path for path in folder.iterdir() if path.is_dir()):
        meant = did_you_mean(top.name, _FOLDERS, _NEARLY_THE_SAME)
        for path in files_under(top, "**/*") if meant else ():
            if path not in read and re.search(
                r"\.(sql|toml|csv|xlsx?|jinja2?)(\.txt)?$", path.name, re.IGNORECASE
            ):
                advice = meant if top.name not in _FOLDERS else _advice(path.relative_to(folder), tables)
                yield f"{path} is not read, so it has no effect.{advice}"


def _advice(file: Path, tables: set[str]) -> str:
    if file.parts[0] == "reference":
        return (
            did_you_mean(file.name, [f"{table}.csv" for table in tables])
            or " docs/tables.md lists the tables."
        )
    return {
        "sql": " A model's name ends in .sql, and settings lie in sql/base, sql/rates or a method's folder.",
        "macros": " A file of macros ends in .sql, and holds at least one {% macro %}.",
        "loaders": " A declaration ends in .toml, and lies in loaders/tables or loaders/layouts.",
    }[file.parts[0]]
