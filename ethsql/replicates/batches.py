"""The two uses of many runs: replicates for intervals, and a sweep over settings."""

import json
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from ethsql.errors import EthsqlError, listing
from ethsql.models.steps import Steps
from ethsql.progress import Progress
from ethsql.project.config import Project
from ethsql.project.intervals import Intervals
from ethsql.project.settings import Run, resolve_run
from ethsql.replicates.parcel import Parcel, pack
from ethsql.replicates.workers import Workers
from ethsql.run.analysis import create_analysis_views, refresh_views_and_comments
from ethsql.warehouse.attachments import attach_to_run
from ethsql.warehouse.data_folder import with_its_files
from ethsql.warehouse.freshness import out_of_date
from ethsql.warehouse.provenance import runs_read_by
from ethsql.warehouse.runs import stored_run, stored_tables
from ethsql.warehouse.sql import Connection, column, literal

_KEYS = "year integer, area varchar, ethnic_group varchar, sex varchar, age integer, persons double"
_WORDS = {
    "results.replicates": "replicates",
    "results.sweeps": "sweep",
    "results.backtest_coverage": "backtest of its limits",
}
_SETTINGS_COMMENT = "How each run's replicates were drawn"
_SWEEP_COMMENT = "The population under each combination of settings in the last sweep of a run"


class Batch:
    """Many variants of one stored run. Their summaries are kept with it, all of them or none."""

    def __init__(
        self, connection: Connection, project: Project, name: str, workers: Workers, progress: Progress
    ) -> None:
        self._connection, self._project = connection, with_its_files(connection, project)
        self._workers, self._progress = workers, progress
        self._stored = stored_run(connection, name)
        self.replaced: list[str] = []
        if reason := out_of_date(connection, project, name):
            declared = self._stored.declared_as
            again = name if name == declared else f"{declared} --as {name}"
            raise EthsqlError(
                f"run '{name}' is out of date, because {reason}. Its variants would not match it, so first"
                f" make it again, with `ethsql run {again}` and any --set or --to that it had."
            )

    def replicate(self, options: Intervals) -> None:
        connection, stored = self._connection, self._stored
        if "base.population" not in stored_tables(connection, stored.stored_in):
            raise EthsqlError(
                f"run '{stored.name}' does not step on from a census, so replicates would not show its error."
                " They suit the methods ons, gla and ethpop."
            )
        runs = [
            Run(f"replicate {number}", stored.settings | {"replicate": number, "random_seed": options.seed})
            for number in range(1, options.replicates + 1)
        ]
        # The draws read the views of the model's error, which an earlier release may have made.
        create_analysis_views(connection, self._project.catalogue, self._project.config.intervals)
        # Replicates differ only in their number, so one of them shows what all of them read.
        parcel = self._pack(runs[:1], options.ages)
        connection.execute(f"create temporary table kept (replicate integer, {_KEYS})")
        for position in self._summaries(parcel, runs):
            known = runs[position].settings | dict(options) | {"stored_run": stored.name}
            steps = Steps(self._project.catalogue, "replicates", known)
            steps.execute(connection, "with_model_error", "insert into kept")
        settings = options.model_dump() | {"ages": parcel.ages}
        self._keep(
            {
                "results.replicates": ("from kept", steps.purpose("with_model_error")),
                "results.interval_settings": (
                    f"select {literal(json.dumps(settings))}::json as settings",
                    _SETTINGS_COMMENT,
                ),
            },
            outdated=["results.backtest_coverage"],
        )

    def sweep(self, varied: Mapping[str, Sequence[Any]], ages: Sequence[int]) -> int:
        """Gives the number of combinations."""
        stored = self._stored
        choices = [dict(zip(varied, values, strict=True)) for values in product(*varied.values())]
        runs = [self._varied(choice) for choice in choices]
        if any(runs_read_by(run) != runs_read_by(stored.run) for run in runs):
            raise EthsqlError(
                "--vary cannot change which stored runs are read. Use `ethsql run --as` for that."
            )
        self._connection.execute(f"create temporary table kept (scenario varchar, settings json, {_KEYS})")
        for position in self._summaries(self._pack(runs, ages), runs):
            labels = [runs[position].name, json.dumps(choices[position])]
            self._connection.execute("insert into kept select ?, ?, * from replicates.summary", labels)
        self._keep({"results.sweeps": ("from kept order by all", _SWEEP_COMMENT)})
        return len(runs)

    def _varied(self, choice: dict[str, Any]) -> Run:
        try:
            run = resolve_run(self._project, self._stored.declared_as, self._stored.overrides | choice)
        except EthsqlError as error:
            raise EthsqlError(str(error).replace("--set", "--vary")) from error
        return Run(_label(choice), run.settings)

    def _pack(self, runs: Sequence[Run], ages: Sequence[int]) -> Parcel:
        starts = "select distinct age from results.population where run = ? and age is not null order by age"
        known = column(self._connection, starts, self._stored.name) if ages else []
        if absent := [age for age in ages if age and age not in known]:
            last = f" The last starts at {known[-1]}." if known else ""
            raise EthsqlError(
                f"ages: no band of run '{self._stored.name}' starts at {listing(absent)}.{last}"
            )
        return pack(self._connection, self._project, runs, ages)

    def _summaries(self, parcel: Parcel, runs: Sequence[Run]) -> Iterator[int]:
        """Gives each run's position, while its summary is the table `replicates.summary`."""
        connection = self._connection
        connection.execute(f"attach ':memory:' as replicates; create table replicates.summary ({_KEYS})")
        self._progress("starting", 0, len(runs))
        for done, (position, summary) in enumerate(self._workers.summaries(parcel, runs), start=1):
            connection.register("returned", summary)
            connection.execute("truncate replicates.summary; insert into replicates.summary from returned")
            connection.unregister("returned")
            yield position
            self._progress(f"{done:,} of {len(runs):,}", done, len(runs))

    def _keep(self, tables: Mapping[str, tuple[str, str]], outdated: Sequence[str] = ()) -> None:
        before = stored_tables(self._connection, self._stored.stored_in)
        attach_to_run(self._connection, self._stored, tables, outdated)
        self.replaced = [
            words for name, words in _WORDS.items() if name in before and name in (*tables, *outdated)
        ]
        refresh_views_and_comments(self._connection, self._project)


def _label(choice: Mapping[str, Any]) -> str:
    return ", ".join(
        f"{key}={value if isinstance(value, str) else json.dumps(value)}" for key, value in choice.items()
    )
