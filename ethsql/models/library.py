"""All the models that a project can see, rendered with one run's settings."""

import re
from functools import cached_property

from ethsql.errors import EthsqlError
from ethsql.models.model import ONCE, Model, render_model
from ethsql.models.source import Source
from ethsql.models.templates import Templates
from ethsql.project.resources import BUILTIN, Resources
from ethsql.project.settings import Run


class Library:
    def __init__(self, resources: Resources, run: Run) -> None:
        self.run = run
        self.paths = {
            f"{path.parent.name}.{path.stem}": path for path in resources.find("sql/*/*.sql").values()
        }
        self.own = {name for name, path in self.paths.items() if resources.is_own(path)}
        self._resources = resources
        self._models: dict[tuple[str, int], Model] = {}
        self._reads: dict[str, dict[str, Source]] = {}
        for name, path in self.paths.items():
            if not re.fullmatch(r"[a-z_][a-z0-9_]*\.[a-z_][a-z0-9_]*", name):
                raise EthsqlError(
                    f"{path}: a model's folder and file name its table, so they may hold only small letters,"
                    " digits and underscores."
                )

    @cached_property
    def templates(self) -> Templates:
        return Templates(self._resources, self.run.settings)

    def model(self, name: str, year: int | None = None) -> Model:
        """The model as it is in `year`, or in the first year in which it runs."""
        year = self._years(name)[0] if year is None else year
        if (name, year) not in self._models:
            earlier = self._models.get((name, year - 1))
            self._models[name, year] = render_model(name, self.paths[name], self.templates, year, earlier)
        return self._models[name, year]

    def reads(self, name: str) -> dict[str, Source]:
        """What the model reads in any year, since a template may branch on the year."""
        if name not in self._reads:
            shapes = {(model := self.model(name, year)).source.shape: model for year in self._years(name)}
            self._reads[name] = {
                table: source for model in shapes.values() for table, source in model.reads.items()
            }
        return self._reads[name]

    def overrides(self, name: str) -> bool:
        return name in self.own and (BUILTIN / "sql" / f"{name.replace('.', '/')}.sql").is_file()

    def _years(self, name: str) -> range:
        first = self.run.base_year + (name.partition(".")[0] not in ONCE)
        return range(first, first + 1 if first == self.run.base_year else max(first, self.run.end_year) + 1)
