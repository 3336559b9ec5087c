"""Runs a whole method, with its checks and notes, on input rows that a test supplies."""

import csv
from contextlib import ExitStack
from functools import cache

import pandas as pd

from ethsql.models.library import Library
from ethsql.models.plan import plan_run
from ethsql.project.catalogue import built_in
from ethsql.project.declarations import Loaders
from ethsql.project.resources import Resources
from ethsql.project.settings import default_run
from ethsql.run.engine import Engine
from ethsql.run.workspace import given_tables, open_workspace
from ethsql.warehouse.file import empty_warehouse
from ethsql.warehouse.inputs import create_input_tables
from ethsql.warehouse.reference import build_reference

# Two boroughs of Inner London, one of Outer London, and a city elsewhere.
CAMDEN, HACKNEY, BARNET, LEEDS = "E09000007", "E09000012", "E09000003", "E08000035"
INNER, OUTER, LONDON = "E13000001", "E13000002", "E12000007"
SIX_GROUPS = ["WHITE", "IND", "PAK", "BAN", "CHI", "OTH"]
_open_for_ever = ExitStack()


@cache
def _warehouse():
    """Building one takes longer than most runs, so the tests share it."""
    connection = _open_for_ever.enter_context(empty_warehouse())
    build_reference(connection, Resources())
    create_input_tables(connection, Loaders.find(Resources()).tables)
    connection.execute(
        "insert into ref.classifications values ('six', 'Six groups');"
        " insert into ref.ethnic_groups select 'six', ethnic_group, name, broad_group, position"
        f" from ref.ethnic_groups where classification = '1991' and ethnic_group in {SIX_GROUPS}"
    )
    return connection


def table(columns, rows, **constants):
    return pd.DataFrame(list(rows), columns=columns.split()).assign(**constants)


def published(shared_data, name):
    with (shared_data.parent / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


class Trial:
    """`tables` holds what the run would store, and `notes` its messages."""

    def __init__(self, method, inputs, **settings):
        connection = _warehouse()
        run = default_run(Resources(), "trial", method=method, supplied=list(inputs), **settings)
        self.tables = {}

        def store(name, query, *_):
            self.tables[name] = connection.execute(query).df()

        try:
            for name, frame in inputs.items():
                connection.register("frame", frame)
                connection.execute(
                    f"insert into input.{name} by name select *, 'f' as file from frame;"
                    " insert into input.files (input_table, file, position, sha256, fingerprint, layout,"
                    f" cells, subtotals, total, notes) values ('{name}', 'f', 0, '', '', '', 0, 0, 0, [])"
                )
            given = given_tables(connection)
            given |= {f"stored.{name}": f"warehouse.results.{name}" for name in ("runs", "population")}
            with open_workspace(connection, given) as workspace:
                engine = Engine(plan_run(Library(built_in(), run), given), workspace, store)
                engine.run()
                self.classification = engine.classification()
        finally:
            for name in [*inputs, "files"]:
                connection.execute(f"delete from input.{name}")
        self.notes = engine.log.notes

    def values(self, name, keys, value="persons", **where):
        """A stored table's column, summed by its keys."""
        frame = self.tables[name]
        for column, wanted in where.items():
            frame = frame[frame[column] == wanted]
        keys = keys.split()
        return frame.groupby(keys if keys[1:] else keys[0], observed=True)[value].sum().to_dict()

    def population(self, keys, **where):
        return self.values("results.population", keys, **where)

    def note(self, words):
        [note] = [note for note in self.notes if words in note.message]
        return note
