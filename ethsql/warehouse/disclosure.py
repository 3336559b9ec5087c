"""What must be kept out of anything published: folders' names, and small counts from a user's own records."""

import json
import re
from functools import cached_property
from pathlib import PureWindowsPath

from ethsql.project.catalogue import ONCE, WATCHERS, name_of, schema_of
from ethsql.project.config import Project
from ethsql.text import sql_tokens
from ethsql.warehouse.provenance import stored_ingredients
from ethsql.warehouse.runs import stored_runs
from ethsql.warehouse.sql import Connection, quoted, scalar

SMALLEST = 10
EXACT_RATES, PUBLISHED_RATES = "standardised_rates", "published_rates"
_FILE = r"[^/\\\n]+?\.(?:csv|tsv|txt|xlsx?|ods|zip|gz|parquet|\w*json|duckdb|toml|sql)\b"
# A path in quotes, or one that starts at a root.
_FOLDERS = re.compile(
    rf"""(?:(?<=['"])(?!https?:|sql/|macros/)[^'"\n]*[/\\](?={_FILE}['"])"""
    rf"""|(?<![\w:/.])(?:[a-z]:|~)?[/\\]+(?:(?!{_FILE}\s)[^\s/\\][^/\\\n]*[/\\]+)+(?={_FILE}))""",
    re.IGNORECASE,
)
_SMALL_NUMBER = re.compile(r"(?<![\w,.])\d(\.\d+)?(?![\w]|[,.]\d)")
# Modelled figures are never whole, so a whole one may have come straight from the records. The official
# components' totals are whole too, but they are public.
_PASSED_THROUGH = """
    select exists (
        select 1 from results.components where run = $1
        group by year, area, component, detail, grouping sets ((ethnic_group), ())
        having round(abs(sum(persons)), 6) in (select unnest($2::double[]))
            and (detail is not null or component not in (select component from input.components))
            and component not like '%adjustment'
    )
"""


def without_folders(text: str, names: list[str]) -> str:
    """`names` are files that the text may name, whose folders a pattern could not tell from other words."""
    for name in sorted(names, key=len, reverse=True):
        for written in (json.dumps(name)[1:-1], name):
            text = text.replace(written, PureWindowsPath(name).name)
    return _FOLDERS.sub("", text)


def tables_of_records(project: Project) -> set[str]:
    return {
        name
        for name, table in project.loaders.tables.items()
        if table.own_records or any(file.microdata for file in project.files_for(name))
    }


class Disclosure:
    """For one stored run."""

    def __init__(self, connection: Connection, project: Project, run: str) -> None:
        self._connection, self._run, self._tables = connection, run, project.loaders.tables
        self._ingredients = stored_ingredients(connection, run)
        read = {
            each.name: json.loads(each.text or "{}") for each in self._ingredients if each.kind == "input"
        }
        listed = (file.file for table in project.config.inputs for file in project.files_for(table))
        self.files = [*listed, *(file for files in read.values() for file in files)]
        self.records = sorted(
            name
            for name, files in read.items()
            if files and (name in tables_of_records(project) or name not in project.loaders.tables)
        )

    def text(self, text: str, source: str = "") -> str:
        """`source` is the model that wrote it."""
        text = without_folders(text, self.files)
        return _SMALL_NUMBER.sub("[c]", text) if source in self.models else text

    def people(self, persons: float) -> str:
        """Rounded where there are records, so that no count can be had as the difference of two."""
        if not self.records:
            return f"{persons:,.0f}"
        return f"fewer than {SMALLEST}" if persons < SMALLEST else f"about {round(persons, -1):,.0f}"

    @cached_property
    def models(self) -> set[str]:
        """Those that read the records, and the rates, notes and checks made from them."""
        texts = {
            name_of(each.name): re.sub(r"-- needs:.*", "", each.text or "")
            for each in self._ingredients
            if each.kind == "model" and each.used
        }
        kept_as = {name: re.findall(r"-- stored_as: *([\w.]+)", text) for name, text in texts.items()}
        found = {name for name, text in texts.items() if _mentions(text, self.records)}
        carriers = [name for name in texts if schema_of(name) in (*ONCE, *WATCHERS)]
        while more := {name for name in carriers if _mentions(texts[name], sorted(found))} - found:
            found |= more
        return found.union(*(kept_as[name] for name in found))

    @cached_property
    def in_components(self) -> bool:
        """Whether a model has passed a small count from the records on as a component of change."""
        small = list(range(1, SMALLEST))
        return any(map(self._has_small_counts, self.records)) and bool(
            scalar(self._connection, _PASSED_THROUGH, self._run, small)
        )

    def _has_small_counts(self, name: str) -> bool:
        """Records that are no longer loaded as the run had them may have had some."""
        gone = "select count(*) from results.inputs anti join input.files using (input_table, file, sha256)"
        table = self._tables.get(name)
        if not table or scalar(
            self._connection, f"{gone} where run = ? and input_table = ?", self._run, name
        ):
            return True
        value = f"abs({quoted(table.values[0])})"
        small = f"select count(*) from input.{quoted(name)} where {value} > 0 and {value} < {SMALLEST}"
        return bool(scalar(self._connection, small))


def tables_in_confidence(connection: Connection, project: Project) -> list[str]:
    """The tables of the warehouse that may hold counts from the records, for a query that names one."""
    loaded = {name for name in tables_of_records(project) if project.config.inputs.get(name)}
    runs = [Disclosure(connection, project, name) for name in stored_runs(connection)]
    made = {name for run in runs for name in run.models if schema_of(name) in (*ONCE, "results")}
    inputs = {f"input.{name}" for name in loaded}
    return sorted({*inputs, *made, *_views_of(connection, inputs), *["results.notes"] * bool(loaded)})


def _views_of(connection: Connection, tables: set[str]) -> set[str]:
    """The views that read these tables, at any remove, but for the one that protects their counts."""
    listed = "select 'analysis.' || view_name, sql from duckdb_views() where schema_name = 'analysis'"
    texts = {name: sql.replace('"', "") for name, sql in connection.execute(listed).fetchall()}
    texts.pop(f"analysis.{PUBLISHED_RATES}", None)
    found: set[str] = set()
    while more := {name for name in texts if _mentions(texts[name], [*tables, *found])} - found:
        found |= more
    return found


def with_published_rates(sql: str) -> str:
    """The same query, reading the protected rates wherever it names the exact ones."""
    content = sql.encode()
    for start, token in reversed(sql_tokens(sql)):
        if named := re.match(rf"(\"?|'analysis\.){EXACT_RATES}\b", token, re.IGNORECASE):
            content = (
                content[: start + len(named[1])] + PUBLISHED_RATES.encode() + content[start + named.end() :]
            )
    return content.decode()


def _mentions(text: str, names: list[str]) -> bool:
    return any(re.search(rf"\b{re.escape(name)}\b", text) for name in names)
