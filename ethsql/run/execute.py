"""One run, from the warehouse's inputs to its stored results."""

from ethsql.errors import EthsqlError
from ethsql.models.library import Library
from ethsql.models.plan import Plan, plan_run
from ethsql.project.config import Project
from ethsql.project.settings import Run
from ethsql.run.engine import Engine, Progress
from ethsql.run.log import Log
from ethsql.run.workspace import given_tables, open_workspace
from ethsql.warehouse.runs import storing
from ethsql.warehouse.sql import Connection


def execute_run(
    connection: Connection, project: Project, run: Run, progress: Progress = lambda *_: None
) -> Log:
    """Replaces the stored run of this name, or fails and leaves it as it was."""
    given = given_tables(connection)
    plan = plan_run(Library(project.resources, run), given)
    require_inputs(project, plan)
    with storing(connection) as store:
        with open_workspace(connection, given) as workspace:
            engine = Engine(plan, workspace, store.append, progress)
            engine.run()
            classification = engine.classification()
        store.publish(run, classification, project.config.project.synthetic, engine.log.rows())
    return engine.log


def require_inputs(project: Project, plan: Plan) -> None:
    absent = [
        f"  [[inputs.{name}]]  {table.description}\n      {table.sources}"
        for name, table in project.loaders.tables.items()
        if table.required and name in plan.inputs and not project.config.inputs.get(name)
    ]
    if absent:
        opening = f"{project.file}: run '{plan.library.run.name}' needs a file for each of these tables:"
        raise EthsqlError("\n".join([opening, *absent]))
