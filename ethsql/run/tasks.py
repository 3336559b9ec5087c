"""The two kinds of work on a model: building it, and running its checks and notes. Each gives its log."""

import time
from collections.abc import Mapping, Sequence

from ethsql.models.model import Model
from ethsql.run.checks import measure, require, require_grain, take_notes
from ethsql.run.log import Built, Log, Note
from ethsql.run.workspace import Workspace


def build(workspace: Workspace, models: Sequence[Model], year: int | None, kept_as: Mapping[str, str]) -> Log:
    """One model, or all those of a fit, whose head comes last.

    A fit that runs out of rounds gives a warning. Its checks decide whether it is near enough.
    """
    head, log = models[-1], Log()
    seconds = dict.fromkeys((model.name for model in models), 0.0)
    most = min(2, head.header.iterate) if workspace.dry else head.header.iterate
    for rounds in range(1, max(most, 1) + 1):
        if most:
            workspace.fill(f"previous.{head.table}", f"from {head.name if rounds > 1 else head.header.seed}")
        for model in models:
            started = time.perf_counter()
            workspace.build(model, kept_as.get(model.name))
            seconds[model.name] += time.perf_counter() - started
        tests = [measure(workspace, head, test, year) for test in head.until]
        seconds[head.name] += sum(test.seconds for test in tests)
        if tests and all(test.passed for test in tests):
            break
    for test in (test for test in tests if not test.passed):
        message = f"{head.name} stopped after {most} rounds, short of {test.name}."
        log.notes.append(Note(year, "warning", head.name, message, test.worst_gap))
    log.models += [Built(year, model.name, rounds, seconds[model.name], model.source.sql) for model in models]
    return log


def inspect(workspace: Workspace, model: Model, year: int | None, with_grain: bool) -> Log:
    log = Log()
    log.checks += [require_grain(workspace, model, check, year) for check in model.grain_checks * with_grain]
    log.checks += [require(workspace, model, check, year) for check in model.checks]
    log.notes += [row for note in model.notes for row in take_notes(workspace, model, note, year)]
    return log
