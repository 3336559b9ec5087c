"""Models that no run plans, because they work on a run's results. Their caller names them in order."""

from collections.abc import Mapping
from typing import Any

import duckdb

from ethsql.models.header import parse_header
from ethsql.models.source import Source
from ethsql.models.templates import Templates
from ethsql.project.resources import Resources
from ethsql.project.settings import default_run
from ethsql.warehouse.sql import Connection


class Steps:
    def __init__(self, resources: Resources, folder: str, settings: Mapping[str, Any]) -> None:
        """A setting that is newer than the stored `settings` takes its default."""
        self._paths = {path.stem: path for path in resources.find(f"sql/{folder}/*.sql").values()}
        self._run = default_run(resources, folder, **settings)
        self._templates = Templates(resources, self._run.settings)

    def execute(self, connection: Connection, name: str, statement: str = "") -> Connection:
        """Runs the model, after the start of a `statement` such as `insert into kept`."""
        source = self._source(name)
        try:
            return connection.execute(f"{statement} {source.sql}")
        except duckdb.InterruptException:
            raise
        except duckdb.Error as error:
            raise source.fault(error) from error

    def purpose(self, name: str) -> str:
        return parse_header(self._source(name)).purpose

    def _source(self, name: str) -> Source:
        return Source(self._paths[name], self._templates.render(self._paths[name], self._run.base_year))
