"""Warns of likely slips in a project's own models, which make no error but have no effect."""

import re
from collections.abc import Iterator

from ethsql.errors import did_you_mean
from ethsql.models.plan import Plan
from ethsql.project.config import Project
from ethsql.run.log import Note
from ethsql.run.workspace import Workspace

_COMPARED = re.compile(r"\b(\w+) *(?:=|<>|!=|(?: not)? in *\() *((?:'[^']*'[, ]*)+)", re.IGNORECASE)


def likely_slips(project: Project, plan: Plan, workspace: Workspace) -> Iterator[Note]:
    library, resources = plan.library, project.resources
    for table, path in resources.find("loaders/tables/*.toml").items():
        if resources.is_own(path) and path.stem in plan.inputs and not project.config.inputs.get(path.stem):
            message = f"input.{path.stem} is empty, because the project lists no [[inputs.{path.stem}]]."
            yield Note(None, "warning", table, message, None)
    for name in (name for step in plan.once + plan.yearly for name in step.models if name in library.own):
        for key, text in _unknown_codes(library.model(name).source.sql, workspace):
            yield Note(None, "warning", name, f"{name} compares {key} with {text}", None)


def _unknown_codes(sql: str, workspace: Workspace) -> Iterator[tuple[str, str]]:
    for key, listed in dict.fromkeys(_COMPARED.findall(re.sub(r"--.*", "", sql))):
        if codes := workspace.codes(key):
            for text in (text for text in re.findall(r"'([^']*)'", listed) if text not in codes):
                yield key, f"'{text}', which is not a code of this run.{did_you_mean(text, codes)}"
