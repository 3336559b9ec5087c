"""All the models that a project can see, rendered with one run's settings."""

from ethsql.errors import EthsqlError, did_you_mean
from ethsql.models.model import Model, render_model
from ethsql.models.source import Source
from ethsql.models.templates import Templates
from ethsql.project.catalogue import ONCE, Catalogue, schema_of
from ethsql.project.settings import Run


class Library:
    def __init__(self, catalogue: Catalogue, run: Run) -> None:
        self.catalogue = catalogue
        self.run = run
        self.own = {name for name, each in catalogue.models.items() if each.is_own}
        self.templates = Templates(catalogue, run.settings)
        self._models: dict[tuple[str, int], Model] = {}
        self._reads: dict[str, dict[str, Source]] = {}

    def model(self, name: str, year: int | None = None) -> Model:
        """The model as it is in `year`, or in the first year in which it runs."""
        year = self._years(name)[0] if year is None else year
        if (name, year) not in self._models:
            template, earlier = self.catalogue.models[name], self._models.get((name, year - 1))
            self._models[name, year] = render_model(template, self.templates, year, earlier)
        return self._models[name, year]

    def reads(self, name: str) -> dict[str, Source]:
        """What the model reads in any year, since a template may branch on the year."""
        if name not in self._reads:
            years = self._years(name) if self.is_on(name) else self._years(name)[:1]
            shapes = {(model := self.model(name, year)).source.shape: model for year in years}
            self._reads[name] = {
                table: source for model in shapes.values() for table, source in model.reads.items()
            }
        return self._reads[name]

    def serves_this_method(self, name: str) -> bool:
        """A file in a method's folder serves that method alone."""
        folder = self.catalogue.models[name].folder
        return folder == self.run.method or folder not in self.catalogue.methods

    def is_on(self, name: str) -> bool:
        """Whether the run has the inputs and settings that the model's header `needs`."""
        model = self.model(name)
        needs = [need for need in model.header.needs if need not in model.header.needs_rows_in]
        return all(any(self._has(term, model) for term in need.split(" or ")) for need in needs)

    def carried_model(self, table: str, reader: str) -> str:
        """The model whose last year or round is `previous.X`."""
        own = schema_of(reader)
        for schema in ONCE if own in ONCE else (self.run.method, own):
            name = table.replace("previous", schema, 1)
            if name in self.catalogue.models and self.model(name).header.seed:
                return name
        others = (name.replace(own, "previous", 1) for name in self.catalogue.in_schema(own))
        place, hint = self.model(reader).source.place_of(table), did_you_mean(table, set(others) - {table})
        raise EthsqlError(f"{place}: {table} needs a model of that name with a seed.{hint}")

    def _has(self, term: str, model: Model) -> bool:
        settings, (key, _, value) = self.run.settings, term.partition(" = ")
        if key.startswith("input."):
            return key.removeprefix("input.") in settings["supplied"]
        if key not in settings:
            place = model.source.place_of(key)
            raise EthsqlError(f"{place}: '{key}' is not a setting.{did_you_mean(key, settings)}")
        if key == "changes" and value:
            return any(change["assumption"] == value for change in settings[key])
        return str(settings[key]) == value if value else bool(settings[key])

    def _years(self, name: str) -> range:
        first = self.run.base_year + (schema_of(name) not in ONCE)
        return range(first, first + 1 if first == self.run.base_year else max(first, self.run.end_year) + 1)
